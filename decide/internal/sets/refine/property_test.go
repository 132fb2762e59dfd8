package refine

import (
	"testing"

	"sl-lsp/decide/internal/smt"
	"sl-lsp/decide/internal/testutil/msogen"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
	"sl-lsp/internal/core/state"
	"sl-lsp/internal/testutil/testenv"
)

// pool is random formulas, each with a fact for it and one for its negation, and some counts.
type pool struct {
	*harness
	scope  msogen.Scope
	signed [][]Fact
	counts []Fact
}

func newPool(h *harness, round int) *pool {
	p := &pool{harness: h, scope: msogen.New(testenv.Rand(round), 2+round%3+round%7/6*2, 2+round%2)}
	s := p.scope
	for _, v := range s.Ints {
		h.sum(v)
	}
	if round%4 == 0 { // a region of fixed width
		h.meaning[s.Ints[1]] = h.meaning[s.Ints[0]].Plus(s.IntN(4))
	}
	for range 3 + s.IntN(5) {
		least := 1 + s.IntN(3)
		formula := []*logic.Expr{
			s.Atom(), s.Formula(2, logic.SortInt), msogen.Gaps(s.Set(0), least, least+s.IntN(2)),
			logic.New(logic.OpEq, s.Point(), logic.New(logic.OpMin, s.Set(0))),
			logic.New(logic.OpEq, s.Point(), logic.New(logic.OpMax, s.Set(0))),
		}[s.IntN(5)]
		p.signed = append(p.signed, h.state(formula, logic.Not(formula)))
	}
	for range s.IntN(3) {
		p.counts = append(p.counts, h.state(count(s.Set(1), &logic.Var{Name: "k", Sort: logic.SortInt}))...)
	}
	return p
}

func count(set *logic.Expr, k *logic.Var) *logic.Expr {
	return logic.New(logic.OpEq, logic.New(logic.OpCard, set), logic.Ref(k))
}

func (p *pool) pin(v *logic.Var, value num.Int) smt.Lit {
	return p.core.Eq(p.meaning[v], smt.Const(value))
}

// planted returns the facts that are true at random values, and those values as literals.
func (p *pool) planted() (facts []Fact, pins []smt.Lit, values map[*logic.Var]state.Value) {
	values = p.scope.Values(1 + p.scope.IntN(5))
	if offset := p.meaning[p.scope.Ints[1]].Sub(p.meaning[p.scope.Ints[0]]); len(offset.Terms) == 0 {
		values[p.scope.Ints[1]] = state.Value{Int: values[p.scope.Ints[0]].Int.Add(offset.Const)}
	}
	for _, v := range p.scope.Ints {
		pins = append(pins, p.pin(v, values[v].Int))
	}
	for _, pair := range p.signed {
		if p.holds(pair[0].Formula, values) {
			facts = append(facts, pair[0])
		} else {
			facts = append(facts, pair[1])
		}
	}
	for _, f := range p.counts {
		k := f.Formula.Args[1].Var
		for values[k] = (state.Value{}); !p.holds(f.Formula, values); {
			values[k] = state.Value{Int: values[k].Int.Plus(1)}
		}
		facts, pins = append(facts, f), append(pins, p.pin(k, values[k].Int))
	}
	return facts, pins, values
}

// provoke asks for facts at values that seldom fit them, some far apart, and some left to the core.
func (p *pool) provoke(facts []Fact) bool {
	var pins []smt.Lit
	scale := 1
	if len(p.counts) == 0 && p.scope.IntN(3) == 0 {
		scale = 1001
	}
	for _, v := range p.scope.Ints[1:] {
		if p.scope.IntN(4) > 0 {
			pins = append(pins, p.pin(v, num.Of(scale*(p.scope.IntN(13)-6))))
		}
	}
	for _, f := range p.counts {
		if p.scope.IntN(4) > 0 {
			pins = append(pins, p.pin(f.Formula.Args[1].Var, num.Of(scale*p.scope.IntN(6))))
		}
	}
	return p.solve(facts, pins...)
}

// All sets that come back are evaluated, and no amount of lemmas may exclude a true model.
func TestLemmasAreValidAndSetsFit(t *testing.T) {
	var models, schemas, flows int
	provoked := map[bool]int{}
	for round := range testenv.Rounds(100) {
		withHarness(t, func(h *harness) {
			p := newPool(h, round)
			if round%5 == 1 {
				h.clauseLimit = 0
			}
			for range 12 {
				facts, pins, values := p.planted()
				provoked[p.provoke(facts)]++
				provoked[p.provoke(facts)]++
				if models++; !p.solve(facts, pins...) {
					t.Fatalf("round %d: lemmas exclude %s for %v", round, describe(values), facts)
				}
			}
			for _, l := range h.schemas {
				if schemas++; l.image != nil {
					flows++
				}
			}
		})
	}
	t.Logf("%d true models kept; other questions by answer: %v; %d schemas, %d with a flow", models, provoked, schemas, flows)
	if provoked[true] == 0 || provoked[false] == 0 || flows == 0 || flows == schemas {
		t.Error("the cases are one-sided")
	}
}
