package decide_test

import (
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"sl-lsp/internal/testutil/testenv"
)

// faults make one evaluator of quantifiers accept everything, if the
// environment names it. They go into a copy of the source, never into the product.
var faults = []struct{ name, file, function, result string }{
	{"replay", "decide/internal/trusted/replay/eval.go", "quantifier", "yes"},
	{"solver", "decide/internal/sets/seteval/seteval.go", "Evaluate", "Result{Known: true, Holds: true}"},
}

// buildWithFaults compiles testdata/printverdict against the faulty copies.
func buildWithFaults(t *testing.T) (program string) {
	dir, replace := t.TempDir(), map[string]string{}
	write := func(name string, text []byte) string {
		path := filepath.Join(dir, name)
		if err := os.WriteFile(path, text, 0o600); err != nil {
			t.Fatal(err)
		}
		return path
	}
	for _, fault := range faults {
		path := testenv.Path(t, fault.file)
		text, err := os.ReadFile(path)
		header := regexp.MustCompile(`(?m)^func (\(.*?\) )?` + fault.function + `\(.*\{$`)
		if err != nil || !header.Match(text) {
			t.Fatalf("%s has no function %s (%v)", path, fault.function, err)
		}
		text = header.ReplaceAll(text, []byte(`$0 if env.Getenv("`+fault.name+`") != "" { return `+fault.result+` }`))
		text = regexp.MustCompile(`(?m)^package \w+$`).ReplaceAll(text, []byte(`$0; import env "os"`))
		replace[path] = write(fault.name+".go", text)
	}
	overlay, err := json.Marshal(map[string]any{"Replace": replace})
	if err != nil {
		t.Fatal(err)
	}
	program = filepath.Join(dir, "verdict.exe")
	build := exec.CommandContext(t.Context(), "go", "build", "-overlay", write("overlay.json", overlay), "-o", program, "./testdata/printverdict")
	if output, err := build.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	return program
}

// The solver and the replay evaluate formulas separately, so it takes a fault
// in both to accept a false model.
func TestOneFaultyEvaluatorGivesNoWrongVerdict(t *testing.T) {
	const infinite = "spec s(A: set) { 0 in A && (forall x: int. x in A ==> (exists y: int. y in A && y > x)) }"
	program := buildWithFaults(t)
	for faulty, want := range map[string]string{"": "unsat", "replay=1": "unsat", "solver=1": "unknown", "replay=1 solver=1": "sat"} {
		run := exec.CommandContext(t.Context(), program, infinite)
		run.Env = append(os.Environ(), strings.Fields(faulty)...)
		if got, err := run.Output(); err != nil || string(got) != want {
			t.Errorf("with the faults %q, got %s (%v), want %s", faulty, got, err, want)
		}
	}
}
