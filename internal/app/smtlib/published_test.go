package smtlib_test

import (
	"path"
	"slices"
	"strings"
	"testing"
	"time"

	"sl-lsp/decide"
	"sl-lsp/internal/app/smtlib"
	"sl-lsp/internal/testutil/testenv"
)

// published is a line of a table of published problems.
type published struct{ path, want string }

func publishedProblems(t testing.TB, table string) (problems []published) {
	for line := range strings.Lines(readFile(t, testenv.Published(t, table))) {
		path, want, _ := strings.Cut(strings.TrimSpace(line), "\t")
		problems = append(problems, published{path, want})
	}
	return problems
}

// read returns the script, and the problem of its last check-sat.
func (p published) read(t testing.TB) (*smtlib.Script, smtlib.Problem) {
	script, fault := smtlib.Read(readFile(t, testenv.Published(t, p.path)))
	if fault != nil {
		t.Fatalf("%s: %s", p.path, fault.Message)
	}
	problem, fault := script.Queries[len(script.Queries)-1].Problem()
	if fault != nil {
		t.Fatalf("%s: %s", p.path, fault.Message)
	}
	return script, problem
}

func TestPublishedProblems(t *testing.T) {
	for _, p := range publishedProblems(t, "verdicts.tsv") {
		t.Run(p.path, func(t *testing.T) {
			answers, reason := solve(t, readFile(t, testenv.Published(t, p.path)))
			if got := answers[len(answers)-1]; !slices.Contains(strings.Split(p.want, "|"), got) {
				t.Errorf("got %s, want %s %s", got, p.want, reason)
			}
		})
	}
}

// TestPublishedEntailmentsAndDefinitions demands that each problem is read and
// converted, and that neither form of it gets a wrong answer in a short time.
func TestPublishedEntailmentsAndDefinitions(t *testing.T) {
	brief := decide.Options{VerdictOnly: true, Timeout: 50 * time.Millisecond}
	total, right := map[string]int{}, map[string]int{}
	for _, p := range publishedProblems(t, "more.tsv") {
		script, problem := p.read(t)
		converted, fault := script.Convert()
		if fault != nil {
			t.Fatalf("%s: %s", p.path, fault.Message)
		}
		answer := string(problem.Decide(t.Context(), brief).Verdict)
		total[path.Dir(p.path)]++
		if answer == "unknown" {
			checkConverted(t, converted)
			continue
		}
		again := decideConverted(t, converted, brief)
		accepted := strings.Split(p.want, "|")
		if !slices.Contains(accepted, answer) || !slices.Contains(append(accepted, "unknown"), again[len(again)-1]) {
			t.Errorf("%s: got %s, and %v once converted; want %s", p.path, answer, again, p.want)
			continue
		}
		right[path.Dir(p.path)]++
	}
	t.Logf("right: %v\nof: %v", right, total)
}

// BenchmarkReadPublished reads and translates every problem of the larger table.
func BenchmarkReadPublished(b *testing.B) {
	problems := publishedProblems(b, "more.tsv")
	for b.Loop() {
		for _, p := range problems {
			p.read(b)
		}
	}
	b.ReportMetric(float64(b.Elapsed().Microseconds())/float64(b.N*len(problems)), "µs/problem")
}
