package automata

import (
	"errors"
	"fmt"
	"slices"

	"sl-lsp/decide/internal/sets/bdd"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
)

// ErrFragment is the error of an atom that no automaton over positions expresses.
var ErrFragment = errors.New("outside the decidable fragment")

// atomCompiler names each compound int term of one atom by a bound track. The
// track of an undefined term has no content, which makes the atom false.
type atomCompiler struct {
	*compiler
	source      *logic.Expr
	named       []*logic.Expr
	bound       []binding // one for each of named
	definitions []*DFA
}

func (c *compiler) atom(f *logic.Expr) *DFA {
	a := &atomCompiler{compiler: c, source: f}
	if f.Args[0].Sort() == logic.SortSet && f.Op != logic.OpSucc {
		return a.finish(a.setComparison(f.Op, a.set(f.Args[0]), a.set(f.Args[1])))
	}
	if direct := a.extremeEquation(); direct != nil {
		return a.finish(direct)
	}
	switch f.Op {
	case logic.OpIn:
		return a.finish(a.member(a.position(f.Args[0]), a.set(f.Args[1])))
	case logic.OpNotIn:
		return a.finish(a.member(a.position(f.Args[0]), a.set(f.Args[1])).complement())
	case logic.OpSucc:
		return a.finish(a.neighbours(a.set(f.Args[0]), a.position(f.Args[1]), a.position(f.Args[2])))
	}
	return a.finish(a.intComparison(f.Op, a.linearize(f)))
}

func (a *atomCompiler) finish(relation *DFA) *DFA {
	return a.eliminate(a.bound, append(a.definitions, relation))
}

func (a *atomCompiler) refuse() {
	a.budget.GiveUp(fmt.Errorf("`%s` is %w", a.source, ErrFragment))
}

// extremeEquation compiles the most common atom, x = min(S), without a projection.
func (a *atomCompiler) extremeEquation() *DFA {
	x, term := a.source.Args[0], a.source.Args[1]
	if a.source.Op != logic.OpEq || x.Op != logic.OpVar || term.Op != logic.OpMin && term.Op != logic.OpMax {
		return nil
	}
	return a.extreme(a.position(x), term)
}

func (a *atomCompiler) extreme(track int, term *logic.Expr) *DFA {
	if term.Op == logic.OpMin {
		return a.least(track, a.set(term.Args[0]))
	}
	return a.greatest(track, a.set(term.Args[0]))
}

// set returns the letters whose position is in a set term.
func (a *atomCompiler) set(term *logic.Expr) bdd.Node {
	switch term.Op {
	case logic.OpVar:
		return a.letters.Track(a.position(term))
	case logic.OpSetOf:
		in := bdd.False
		for _, item := range slices.Backward(term.Args) { // so that each step adds one node on top
			in = a.letters.Or(in, a.letters.Track(a.position(item)))
		}
		return in
	}
	left, right := a.set(term.Args[0]), a.set(term.Args[1])
	switch term.Op {
	case logic.OpUnion:
		return a.letters.Or(left, right)
	case logic.OpInter:
		return a.letters.And(left, right)
	}
	return a.letters.Without(left, right)
}

// position returns the track of a variable or of an int term.
func (a *atomCompiler) position(term *logic.Expr) int {
	if term.Op == logic.OpCard || term.Sort() == logic.SortLoc {
		a.refuse()
	}
	if term.Op == logic.OpVar {
		return a.track(term.Var)
	}
	for i, known := range a.named {
		if logic.Same(known, term) {
			return a.bound[i].track
		}
	}
	track := a.freshTrack()
	definition := a.define(track, term)
	a.named = append(a.named, term)
	a.bound = append(a.bound, binding{track, logic.SortInt})
	a.definitions = append(a.definitions, definition)
	return track
}

func (a *atomCompiler) define(track int, term *logic.Expr) *DFA {
	if term.Op == logic.OpMin || term.Op == logic.OpMax {
		return a.extreme(track, term)
	}
	sum := a.linearize(term)
	if len(sum.Terms) != 1 || !sum.Terms[0].Coeff.Is(1) {
		a.refuse()
	}
	return a.exactly(track, a.position(sum.Terms[0].Term), sum.Const)
}

// linearize names every min and max, which must be defined even if it cancels.
func (a *atomCompiler) linearize(e *logic.Expr) logic.Linear {
	e.Walk(func(term *logic.Expr) bool {
		if term.Op == logic.OpMin || term.Op == logic.OpMax || term.Op == logic.OpCard {
			a.position(term)
			return false
		}
		return true
	})
	return logic.Linearize(e)
}

func (a *atomCompiler) setComparison(op logic.Op, left, right bdd.Node) *DFA {
	onlyLeft, onlyRight := a.letters.Without(left, right), a.letters.Without(right, left)
	switch op {
	case logic.OpEq:
		return a.never(a.letters.Or(onlyLeft, onlyRight))
	case logic.OpNe:
		return a.setComparison(logic.OpEq, left, right).complement()
	case logic.OpSubseteq:
		return a.never(onlyLeft)
	case logic.OpSubset:
		return a.combine(a.never(onlyLeft), a.never(onlyRight).complement(), both)
	}
	return a.setComparison(op.Converse(), right, left)
}

// intComparison returns the automaton of "sum op 0", for a sum k·(x − y) + c or a constant.
func (a *atomCompiler) intComparison(op logic.Op, sum logic.Linear) *DFA {
	switch op {
	case logic.OpNe:
		return a.intComparison(logic.OpEq, sum).complement()
	case logic.OpGt:
		return a.intComparison(logic.OpLe, sum).complement()
	case logic.OpGe:
		return a.intComparison(logic.OpLt, sum).complement()
	case logic.OpLt:
		sum.Const = sum.Const.Plus(1)
	}
	if len(sum.Terms) == 0 {
		return constant(a.budget, sum.Const.Sign() == 0 || op != logic.OpEq && sum.Const.Sign() < 0)
	}
	x, y, factor := a.difference(sum)
	bound := sum.Const.Neg().Div(factor)
	switch {
	case op != logic.OpEq:
		return a.atMost(x, y, bound)
	case sum.Const.Mod(factor).Sign() != 0:
		return constant(a.budget, false)
	}
	return a.exactly(x, y, bound)
}

// difference reads the terms of a sum as factor·(x − y), with a positive factor.
func (a *atomCompiler) difference(sum logic.Linear) (x, y int, factor num.Int) {
	if len(sum.Terms) != 2 || !sum.Terms[0].Coeff.Equal(sum.Terms[1].Coeff.Neg()) {
		a.refuse()
	}
	plus, minus := sum.Terms[0], sum.Terms[1]
	if plus.Coeff.Sign() < 0 {
		plus, minus = minus, plus
	}
	return a.position(plus.Term), a.position(minus.Term), plus.Coeff
}
