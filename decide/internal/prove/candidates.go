package prove

import (
	"slices"

	"sl-lsp/decide/internal/base/affine"
	"sl-lsp/decide/internal/proof"
	"sl-lsp/decide/internal/pure"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
)

// maxGivens is how many of the latest assumptions are tried as invariants.
const maxGivens = 24

// generalGivens returns each assumption about an argument, said of its variable instead.
func (inv *invariant) generalGivens(s *search, g goal) (givens []*logic.Expr) {
	renaming := inv.renaming()
	for _, given := range slices.Backward(logic.And(g.givens...).Conjuncts()) {
		given = s.Resolve(given)
		if given.Op == logic.OpEq && logic.Same(s.Term(given.Args[0]), s.Term(given.Args[1])) {
			continue
		}
		if general := renaming.Expr(given); general != given && len(givens) < maxGivens {
			givens = append(givens, general)
		}
	}
	return givens
}

func (inv *invariant) add(candidates ...*logic.Expr) {
	for _, f := range candidates {
		if !logic.Among(f, inv.candidates) {
			inv.candidates = append(inv.candidates, f)
		}
	}
}

// propose makes the strongest invariant of the forms that list and tree algorithms
// need. If it is to insist on the assumptions, it reports whether there are any.
func (in *induction) propose(s *search, g goal, insist bool) bool {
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
	ofLeft := proof.Substitution{}
	for _, a := range in.slots {
		// An argument on the right that is a term over those on the left may stay that term.
		if mapped := ofLeft.Expr(a.initial); a.side > 0 && mapped != a.initial {
			in.add(equal(a.v, mapped))
		} else if a.side == 0 && a.initial.Op == logic.OpVar && a.v.Sort() != logic.SortLoc && !a.isSize {
			ofLeft[a.initial.Var] = a.v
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
	if !insist {
		in.add(in.generalGivens(s, g)...)
		return true
	}
	in.insisted = in.generalGivens(s, g)
	if size := in.leftSize(); len(in.insisted) == 0 && s.Implies(atLeast(size.initial, constant(1)), pure.Quick) {
		in.insisted = []*logic.Expr{atLeast(size.v, constant(1))}
	}
	return len(in.insisted) > 0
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
