package prove

import (
	"slices"

	"sl-lsp/decide/internal/base/affine"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
)

// maxGivens is how many of the latest assumptions are tried as invariants.
const maxGivens = 24

// proposeGivens makes a candidate of each assumption about an argument, said of its variable instead.
func (inv *invariant) proposeGivens(s *search, g goal) {
	renaming := inv.renaming()
	count := 0
	for _, given := range slices.Backward(logic.And(g.givens...).Conjuncts()) {
		given = s.Resolve(given)
		if given.Op == logic.OpEq && logic.Same(s.Term(given.Args[0]), s.Term(given.Args[1])) {
			continue
		}
		if general := renaming.Expr(given); general != given && count < maxGivens {
			inv.add(general)
			count++
		}
	}
}

func (inv *invariant) add(candidates ...*logic.Expr) {
	for _, f := range candidates {
		if !logic.Among(f, inv.candidates) {
			inv.candidates = append(inv.candidates, f)
		}
	}
}

// propose makes the strongest invariant of the forms that list and tree algorithms need.
func (in *induction) propose(s *search, g goal) {
	in.hull = affine.Through(make([]num.Int, len(in.distances())))
	for i, b := range in.slots {
		for _, a := range in.slots[:i] {
			if a.v.Sort() == logic.SortLoc && b.v.Sort() == logic.SortLoc {
				in.add(equal(b.v, a.v))
			} else if a.side != b.side && !a.follows && !b.follows && a.isSize == b.isSize {
				in.proposeBetween(a, b)
			}
		}
	}
	for _, a := range in.slots {
		switch {
		case a.v.Sort() == logic.SortLoc:
			in.add(equal(a.v, a.initial))
		case a.v.Sort() == logic.SortSet:
			in.add(logic.New(logic.OpSubseteq, a.v, a.initial), logic.New(logic.OpSupseteq, a.v, a.initial), logic.New(logic.OpNe, a.v, logic.Empty))
		case !a.follows:
			in.add(atLeast(a.v, a.initial), atLeast(a.initial, a.v), atLeast(a.v, constant(0)), atLeast(a.v, constant(1)))
		}
	}
	if in.inStep {
		args := in.partner.Call.Args
		for _, guard := range s.shapeOf(in.partner.Call.Pred).guards {
			if apart := logic.New(logic.OpNe, args[guard[0]], args[guard[1]]); s.ground(apart) {
				in.add(apart, logic.Or(apart, equal(in.call.Size(), constant(0))))
			}
			for _, i := range guard {
				isRoot := slices.Contains(s.shapeOf(in.partner.Call.Pred).anchors, anchor{i, ""})
				if args[i].Sort() == logic.SortLoc && in.isVariable(args[i]) && !isRoot {
					in.outside = append(in.outside, args[i])
				}
			}
		}
		in.add(slices.DeleteFunc(s.necessary(in.partner), func(f *logic.Expr) bool { return !s.ground(f) })...)
	}
	in.proposeGivens(s, g)
}

// proposeBetween relates data of the call on the left to data of the call on the right.
func (inv *invariant) proposeBetween(left, right slot) {
	a, b := left.v, right.v
	switch sorts := [2]logic.Sort{a.Sort(), b.Sort()}; sorts {
	case [2]logic.Sort{logic.SortInt, logic.SortInt}:
		inv.add(equal(b, a), atLeast(a, b), atLeast(b, a))
		if !left.isSize {
			inv.add(logic.New(logic.OpLt, a, b), logic.New(logic.OpLt, b, a), atLeast(left.moved(), right.moved()), atLeast(right.moved(), left.moved()))
		}
	case [2]logic.Sort{logic.SortSet, logic.SortSet}:
		inv.add(equal(b, a))
		if logic.Same(left.initial, right.initial) {
			return
		}
		if mapped := right.initial.Rewrite(func(e *logic.Expr) *logic.Expr {
			if logic.Same(e, left.initial) {
				return a
			}
			return nil
		}); mapped != right.initial {
			inv.add(equal(b, mapped))
			return
		}
		gained, lost := logic.New(logic.OpDiff, right.initial, left.initial), logic.New(logic.OpDiff, left.initial, right.initial)
		inv.add(equal(b, logic.New(logic.OpUnion, a, gained)), equal(b, logic.New(logic.OpDiff, a, lost)))
		for _, rest := range unionOperands(right.initial) {
			inv.add(equal(b, logic.New(logic.OpUnion, a, rest)))
		}
		inv.add(logic.New(logic.OpSubseteq, a, b), logic.New(logic.OpSubseteq, b, a))
	case [2]logic.Sort{logic.SortSet, logic.SortInt}:
		inv.proposeBounds(a, b)
	case [2]logic.Sort{logic.SortInt, logic.SortSet}:
		inv.proposeBounds(b, a)
	}
}

func unionOperands(set *logic.Expr) []*logic.Expr {
	if set.Op != logic.OpUnion {
		return nil
	}
	return append(unionOperands(set.Args[0]), set.Args...)
}

func (inv *invariant) proposeBounds(set, n *logic.Expr) {
	empty := equal(set, logic.Empty)
	least, greatest := logic.New(logic.OpMin, set), logic.New(logic.OpMax, set)
	inv.add(equal(n, least), equal(n, greatest))
	for _, op := range []logic.Op{logic.OpLt, logic.OpLe} {
		inv.add(logic.Or(empty, logic.New(op, n, least)), logic.Or(empty, logic.New(op, greatest, n)))
	}
}
