package smtlib_test

import (
	"cmp"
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

// mislabelled has the problems that are published as valid and have a counter-model:
// docs/performance.md gives each.
var mislabelled = map[string]string{
	"shidlia_entl/ls_plen_get_last.sb.smt2":      "sat",
	"shidlia_entl/ls_plen_get_two_lasts.sb.smt2": "sat",
	"shidlia_entl/ls_ubnd_dlen_get_last.sb.smt2": "sat",
	"shidlia_entl/tseg_size_split-1.sb.smt2":     "sat",
	"shidlia_entl/tseg_size_split-2.sb.smt2":     "sat",
}

// shares says how many in a hundred of a division must get their published answer, where that is not all.
var shares = map[string]int{"qf_shid_entl": 97, "shid_entl": 97, "qf_shidlia_entl": 97, "shidlia_entl": 93, "qf_shid_sat": 90}

// TestPublishedEntailmentsAndDefinitions demands that each problem is read and
// converted, and that neither form of it gets a wrong answer.
func TestPublishedEntailmentsAndDefinitions(t *testing.T) {
	brief := decide.Options{VerdictOnly: true, Timeout: 50 * time.Millisecond}
	unhurried := decide.Options{VerdictOnly: true, Timeout: time.Minute}
	total, right := map[string]int{}, map[string]int{}
	for _, p := range publishedProblems(t, "more.tsv") {
		script, problem := p.read(t)
		converted, fault := script.Convert()
		if fault != nil {
			t.Fatalf("%s: %s", p.path, fault.Message)
		}
		options, want := unhurried, p.want
		if corrected, disputed := mislabelled[p.path]; disputed {
			options.Timeout, want = 2*time.Second, corrected
		}
		answer := string(problem.Decide(t.Context(), options).Verdict)
		total[path.Dir(p.path)]++
		if answer == "unknown" {
			checkConverted(t, converted)
			continue
		}
		again := decideConverted(t, converted, brief)
		accepted := strings.Split(want, "|")
		if !slices.Contains(accepted, answer) || !slices.Contains(append(accepted, "unknown"), again[len(again)-1]) {
			t.Errorf("%s: got %s, and %v once converted; want %s", p.path, answer, again, want)
		} else if want == p.want {
			right[path.Dir(p.path)]++
		}
	}
	t.Logf("right: %v\nof: %v", right, total)
	for division, count := range total {
		if share := cmp.Or(shares[division], 100); 100*right[division] < share*count {
			t.Errorf("%s: %d of %d are right, which is under %d%%", division, right[division], count, share)
		}
	}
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
