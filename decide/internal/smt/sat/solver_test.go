package sat

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"sl-lsp/decide/internal/base/budget"
	"sl-lsp/internal/testutil/testenv"
)

// noTheory suits a solver that has no atoms.
type noTheory struct{}

func (noTheory) Assert(Lit)      {}
func (noTheory) Push()           {}
func (noTheory) Backtrack(int)   {}
func (noTheory) Check() []Lit    { return nil }
func (noTheory) Complete() []Lit { return nil }
func (noTheory) Holds(Var) bool  { return false }
func (noTheory) Moved() []Lit    { return nil }

func run(t testing.TB, work func(*Solver)) {
	t.Helper()
	if err := budget.Run(context.Background(), 1<<30, func(b *budget.Budget) { work(New(b, noTheory{})) }); err != nil {
		t.Fatal(err)
	}
}

func newVars(s *Solver, n int) (vars []Var) {
	for range n {
		vars = append(vars, s.NewVar())
	}
	return vars
}

func anyLits(r *rand.Rand, vars []Var, n int) (lits []Lit) {
	for range n {
		lits = append(lits, vars[r.IntN(len(vars))].Lit(r.IntN(2) == 0))
	}
	return lits
}

// A world is an assignment, with one bit for each variable.
type world uint32

func (w world) holds(l Lit) bool { return (w>>l.Var()&1 == 1) == l.Positive() }

func (w world) holdsAll(lits []Lit) bool {
	return !slices.ContainsFunc(lits, func(l Lit) bool { return !w.holds(l) })
}

func worldOf(model []bool) (w world) {
	for v, value := range model {
		if value {
			w |= 1 << v
		}
	}
	return w
}

func TestAgainstBruteForce(t *testing.T) {
	answers := map[bool]int{}
	for round := range testenv.Rounds(1000) {
		r := testenv.Rand(round)
		run(t, func(s *Solver) {
			vars, worlds := []Var{True.Var()}, []world{worldOf(s.Model())}
			var assumptions []Lit
			for len(worlds) > 0 && len(vars) < 14 {
				v := s.NewVar()
				vars = append(vars, v)
				for _, w := range worlds {
					worlds = append(worlds, w|1<<v)
				}
				for range r.IntN(len(vars)/2 + 1) {
					clause := anyLits(r, vars, 2+r.IntN(4))
					s.Add(clause...)
					worlds = slices.DeleteFunc(worlds, func(w world) bool { return !slices.ContainsFunc(clause, w.holds) })
				}
				if r.IntN(2) == 0 {
					assumptions = anyLits(r, vars, r.IntN(5))
				}
				solved := s.Solve(assumptions...)
				if answers[solved]++; !isRight(s, solved, assumptions, worlds) {
					t.Fatalf("round %d: wrong answer %v with %d variables", round, solved, len(vars))
				}
			}
		})
	}
	t.Logf("%d models and %d cores", answers[true], answers[false])
}

// isRight checks a model or a core against all the models of the clauses.
func isRight(s *Solver, solved bool, assumptions []Lit, worlds []world) bool {
	if solved {
		model := worldOf(s.Model())
		return slices.Contains(worlds, model) && model.holdsAll(assumptions)
	}
	return !slices.ContainsFunc(s.Core(), func(l Lit) bool { return !slices.Contains(assumptions, l) }) &&
		!slices.ContainsFunc(worlds, func(w world) bool { return w.holdsAll(s.Core()) })
}

// These take enough conflicts to restart and to forget. A planted model shows
// that nothing false was learnt.
func TestPlantedModelsAreFound(t *testing.T) {
	planted := func(l Lit) bool { return l.Positive() == (l.Var()%2 == 0) }
	forgot := false
	for round := range testenv.Rounds(6) {
		r := testenv.Rand(round)
		run(t, func(s *Solver) {
			s.learntLimit = 50
			vars := newVars(s, 180)
			var clauses [][]Lit
			for len(clauses) < 800 {
				// The opposite model is planted too, so that signs give no hint.
				if c := anyLits(r, vars, 3); planted(c[0]) != planted(c[1]) || planted(c[0]) != planted(c[2]) {
					clauses = append(clauses, c)
					s.Add(c...)
				}
			}
			if !s.Solve() || slices.ContainsFunc(clauses, func(c []Lit) bool { return !slices.ContainsFunc(c, s.holds) }) {
				t.Fatalf("round %d: no model, or a wrong one", round)
			}
			forgot = forgot || s.learntLimit > 50
		})
	}
	if !forgot {
		t.Error("no search was long enough to forget a clause")
	}
}

// pigeonhole returns an assumption for each pigeon that gives it a hole of its own.
func pigeonhole(s *Solver, holes int) (housed []Lit) {
	var earlier [][]Var
	for range holes + 1 {
		places := newVars(s, holes)
		clause := []Lit{s.NewVar().Lit(false)}
		for hole, v := range places {
			clause = append(clause, v.Lit(true))
			for _, other := range earlier {
				s.Add(v.Lit(false), other[hole].Lit(false))
			}
		}
		s.Add(clause...)
		earlier, housed = append(earlier, places), append(housed, clause[0].Not())
	}
	return housed
}

func TestPigeonholeNeedsEveryPigeon(t *testing.T) {
	run(t, func(s *Solver) {
		housed := pigeonhole(s, 7)
		if s.Solve(housed...) || !slices.Equal(s.Core(), housed) {
			t.Errorf("the core is %v, not %v", s.Core(), housed)
		}
		if !s.Solve(housed[1:]...) {
			t.Error("seven pigeons do not fit seven holes")
		}
	})
}

func TestLuby(t *testing.T) {
	for i, want := range []int{1, 1, 2, 1, 1, 2, 4, 1, 1, 2, 1, 1, 2, 4, 8, 1} {
		if got := luby(i + 1); got != want {
			t.Errorf("luby(%d) = %d, not %d", i+1, got, want)
		}
	}
}

func BenchmarkPigeonhole(b *testing.B) {
	for b.Loop() {
		run(b, func(s *Solver) { s.Solve(pigeonhole(s, 7)...) })
	}
}
