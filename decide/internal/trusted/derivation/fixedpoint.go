package derivation

import (
	"fmt"
	"slices"

	"sl-lsp/decide/internal/base/budget"
	"sl-lsp/decide/internal/sets/bdd"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
	"sl-lsp/internal/core/state"
)

// relations evaluates definitions on the empty heap, over just two locations:
// nil and one other. A variable is then a bit, and a predicate is a binary
// decision diagram. Cases that have cells or data are left out, so every tuple
// that is found has a derivation, although it may be exponentially long.
type relations struct {
	*bdd.Algebra
	budget *budget.Budget
	of     map[*logic.Pred]*relation
	order  []*relation // callees first, as far as recursion allows
}

type relation struct {
	pred   *logic.Pred
	cases  []*logic.Heap
	tracks map[*logic.Var]int
	holds  bdd.Node // over the tracks of the parameters; it only grows
}

// Each variable has three neighbouring tracks. The second is for a parameter's
// value in a recursive call, and the third for its value between two calls.
const (
	inCall = 1 + iota
	between
	tracksPerVariable
)

func (c *checker) byFixedPoint(d *state.Derivation) (claim, error) {
	result, err := claimOf(d.Pred, d.Values)
	if err != nil {
		return claim{}, err
	}
	if c.relations == nil {
		c.relations = &relations{Algebra: bdd.NewAlgebra(c.budget), budget: c.budget, of: map[*logic.Pred]*relation{}}
	}
	r, other, isSet := c.relations.add(d.Pred), num.Zero, map[int]bool{}
	for i, v := range d.Pred.Params {
		if at := result.args[i].Int; at.Sign() != 0 {
			if other.Sign() != 0 && !other.Equal(at) {
				return claim{}, fmt.Errorf("%s is evaluated on more than two locations", d.Pred.Name)
			}
			other, isSet[r.tracks[v]] = at, true
		}
	}
	for c.relations.At(r.holds, func(track int) bool { return isSet[track] }) == 0 {
		if !c.relations.grow() {
			return claim{}, fmt.Errorf("%s does not hold of the empty heap", d.Pred.Name)
		}
	}
	return result, nil
}

func (rs *relations) add(pred *logic.Pred) *relation {
	if rs.of[pred] != nil {
		return rs.of[pred]
	}
	r := &relation{pred: pred, holds: bdd.False}
	rs.of[pred] = r
	for _, h := range pred.Cases {
		if isAboutLocationsOnly(pred, h) {
			r.cases = append(r.cases, h)
			for _, call := range h.Calls {
				rs.add(call.Pred)
			}
		}
	}
	rs.assignTracks(r)
	rs.order = append(rs.order, r)
	return r
}

func isAboutLocationsOnly(pred *logic.Pred, h *logic.Heap) bool {
	ok := len(h.Cells) == 0
	visit := func(e *logic.Expr) bool {
		ok = ok && e.Sort() <= logic.SortLoc && len(e.Bound) == 0
		return ok
	}
	for _, e := range slices.Concat(h.Pure, logic.Refs(pred.Params), logic.Refs(h.Exists)) {
		e.Walk(visit)
	}
	for _, call := range h.Calls {
		for _, arg := range call.Args {
			arg.Walk(visit)
		}
	}
	return ok
}

// grow applies every case to what is known so far, and reports whether that gave anything new.
func (rs *relations) grow() (grown bool) {
	for _, r := range rs.order {
		before, step := r.holds, bdd.False
		for _, h := range r.cases {
			if recursive := slices.IndexFunc(h.Calls, func(call *logic.Call) bool { return call.Pred == r.pred }); recursive >= 0 {
				step = rs.Or(step, rs.body(r, h, recursive))
			} else {
				r.holds = rs.Or(r.holds, rs.body(r, h, -1))
			}
		}
		rs.closeUnder(r, step)
		grown = grown || r.holds != before
	}
	return grown
}

// body returns the parameters for which a case holds. The call at index open, if
// there is one, is not evaluated: its arguments are put on the inCall tracks.
func (rs *relations) body(r *relation, h *logic.Heap, open int) bdd.Node {
	result := rs.formula(r, logic.And(h.Pure...))
	for i, call := range h.Calls {
		callee, args := rs.of[call.Pred], map[int]bdd.Node{}
		for j, v := range call.Pred.Params {
			if args[callee.tracks[v]] = rs.formula(r, call.Args[j]); i == open {
				result = rs.And(result, rs.iff(rs.Track(r.tracks[v]+inCall), args[r.tracks[v]]))
			}
		}
		if i != open {
			result = rs.And(result, rs.substitute(callee.holds, func(track int) bdd.Node { return args[track] }))
		}
	}
	bound := map[int]bool{}
	for _, v := range h.Exists {
		bound[r.tracks[v]] = true
	}
	return rs.exists(result, func(track int) bool { return bound[track] })
}

// closeUnder adds whatever reaches the relation by any number of steps. The
// step is composed with itself each time, so 2^n steps take n iterations: this is
// the iterative squaring of Burch, Clarke, McMillan, Dill and Hwang (LICS 1990).
func (rs *relations) closeUnder(r *relation, step bdd.Node) {
	move := func(n bdd.Node, from, to int) bdd.Node {
		return rs.substitute(n, func(track int) bdd.Node {
			if track%tracksPerVariable == from {
				track += to - from
			}
			return rs.Track(track)
		})
	}
	join := func(outer, inner bdd.Node) bdd.Node {
		both := rs.And(move(outer, inCall, between), move(inner, 0, between))
		return rs.exists(both, func(track int) bool { return track%tracksPerVariable == between })
	}
	for step != bdd.False {
		grown := rs.Or(r.holds, join(step, r.holds))
		if grown == r.holds {
			return
		}
		r.holds, step = grown, join(step, step)
	}
}

// formula returns the condition that a formula holds, or that a location is not nil.
func (rs *relations) formula(r *relation, e *logic.Expr) bdd.Node {
	args := make([]bdd.Node, len(e.Args))
	for i, arg := range e.Args {
		args[i] = rs.formula(r, arg)
	}
	switch e.Op {
	case logic.OpVar:
		return rs.Track(r.tracks[e.Var])
	case logic.OpNil, logic.OpFalse:
		return bdd.False
	case logic.OpTrue:
		return bdd.True
	case logic.OpEq, logic.OpIff:
		return rs.iff(args[0], args[1])
	case logic.OpNe:
		return rs.Without(bdd.True, rs.iff(args[0], args[1]))
	case logic.OpNot:
		return rs.Without(bdd.True, args[0])
	case logic.OpImplies:
		return rs.If(args[0], args[1], bdd.True)
	case logic.OpAnd, logic.OpOr:
		for _, arg := range args[1:] {
			if e.Op == logic.OpAnd {
				args[0] = rs.And(args[0], arg)
			} else {
				args[0] = rs.Or(args[0], arg)
			}
		}
		return args[0]
	}
	panic("derivation: a formula is not about locations only")
}

func (rs *relations) iff(a, b bdd.Node) bdd.Node { return rs.If(a, b, rs.Without(bdd.True, b)) }

func (rs *relations) substitute(n bdd.Node, image func(track int) bdd.Node) bdd.Node {
	return rs.Folder(bdd.Leaf, func(track int, low, high bdd.Node) bdd.Node { return rs.If(image(track), high, low) }).Fold(n)
}

func (rs *relations) exists(n bdd.Node, bound func(track int) bool) bdd.Node {
	return rs.Folder(bdd.Leaf, func(track int, low, high bdd.Node) bdd.Node {
		if bound(track) {
			return rs.Or(low, high)
		}
		return rs.Branch(track, low, high)
	}).Fold(n)
}
