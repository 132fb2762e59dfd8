package decide_test

import (
	"slices"
	"testing"

	"sl-lsp/decide"
)

func TestStatsCountWhatHappened(t *testing.T) {
	spec := parseSpec(t, "spec s(x, y, z: loc) { x = y && y = z && x != z }")
	if result := decide.Decide(t.Context(), spec, decide.Options{}); result.Stats != nil {
		t.Errorf("stats were recorded unasked: %v", result.Stats)
	}
	stats := decide.Decide(t.Context(), spec, decide.Options{Stats: true}).Stats
	if !slices.ContainsFunc(stats.Phases, func(p decide.PhaseTime) bool { return p.Name == "SMT core" }) {
		t.Errorf("no time went to the SMT core: %v", stats.Phases)
	}
	if !slices.Contains(stats.Counts, decide.Count{Name: "lemmas: location equality", Value: 1}) {
		t.Errorf("transitivity took other than one lemma: %v", stats.Counts)
	}
	if twice := stats.Add(stats).Add(nil); !slices.Contains(twice.Counts, decide.Count{Name: "lemmas: location equality", Value: 2}) {
		t.Errorf("the sum of two decisions has the counts %v", twice.Counts)
	}
}
