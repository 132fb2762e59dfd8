package prove

import (
	"slices"

	"sl-lsp/decide/internal/proof"
	"sl-lsp/decide/internal/pure"
	"sl-lsp/internal/core/logic"
)

// plan prepares an induction on two calls that meet. It fixes how many cells the
// one on the right takes and what data it starts with, since an induction
// hypothesis cannot follow an existential that the rest of the goal constrains.
func (s *search) plan(g goal, l, r int) proof.Step {
	have, want := g.left[l], g.right[r]
	changing := s.shapeOf(want.Call.Pred).changing
	for i, arg := range slices.Backward(want.Call.Args) {
		unknowns := s.unknownsOf(arg)
		if !changing[i] || len(unknowns) == 0 {
			continue
		}
		if arg.Sort() == logic.SortLoc { // a back link, which is most likely that of the call on the left
			for _, a := range s.shapeOf(have.Call.Pred).backLinks {
				if step := s.first(func() proof.Step { return s.tryWitness(g, arg.Var, have.Call.Args[a.param]) }); step != nil {
					return step
				}
			}
			continue
		}
		v, isSize := unknowns[0], i == len(changing)-1
		if mentions(want.Size(), v) && !s.isConstrained(g, r, v) && !s.hasUnknownEnd(want.Atom) {
			continue
		}
		constraints, values := g.obligations, s.argumentsLike(have.Atom, arg)
		if whole := want.whole.Call; whole != nil && whole.Pred == want.Call.Pred && arg.Sort() == logic.SortSet {
			values = append(values, s.likeAtFirst(whole.Args[i], values)...)
		}
		if isSize {
			constraints, values = s.sizeConstraints(g), s.pathSizes(g, l, r)
		}
		var preferred []*logic.Expr
		for _, value := range values {
			if w, term := s.solve(s.Simplify(equal(arg, value)), nil); w == v {
				preferred = append(preferred, term)
			}
		}
		return s.first(
			func() proof.Step {
				if isSize && len(have.descent) == 0 && !s.isConstrained(g, r, v) && (s.endsByData(g, r) || s.endsByShape(g, l, r)) {
					return s.inductOnSlice(g, l, r, style{whole: true, insist: true})
				}
				return nil
			},
			func() proof.Step { return s.guess(g, v, constraints, preferred, s.prove) },
			func() proof.Step { return s.inductInStep(g, l, r) })
	}
	return s.inductInStep(g, l, r)
}

// isConstrained reports whether v occurs in the goal outside the call at r.
func (s *search) isConstrained(g goal, r int, v *logic.Var) bool {
	occurs := func(e *logic.Expr) bool { return mentions(e, v) }
	return slices.ContainsFunc(g.obligations, occurs) ||
		slices.ContainsFunc(without(g.right, r), func(other wanted) bool { return slices.ContainsFunc(other.Terms(), occurs) })
}

// endsByData reports whether a call on the right has an unknown end, and obligations on its data.
func (s *search) endsByData(g goal, r int) bool {
	want := g.right[r]
	var unknowns []*logic.Var
	for i, arg := range want.Call.Args {
		if arg.Sort() != logic.SortLoc && i < len(want.Call.Args)-1 {
			unknowns = append(unknowns, s.unknownsOf(arg)...)
		}
	}
	return s.hasUnknownLocation(want.Atom) && slices.ContainsFunc(g.obligations, func(f *logic.Expr) bool { return mentions(f, unknowns...) })
}

// endsByShape reports whether a call on the right stops short of a cell, at a
// point that no size names, since the steps of the call on the left vary in size.
func (s *search) endsByShape(g goal, l, r int) bool {
	return s.hasUnknownEnd(g.right[r].Atom) && slices.ContainsFunc(g.right, func(other wanted) bool { return other.Cell != nil }) &&
		slices.ContainsFunc(g.left[l].Call.Pred.Cases, func(c *logic.Heap) bool { return len(c.Calls) > 1 })
}

// likeAtFirst returns the term that a call had in the statement, such as A \ {k}, with each value for a variable of it.
func (s *search) likeAtFirst(term *logic.Expr, values []*logic.Expr) (terms []*logic.Expr) {
	for _, v := range term.FreeVars() {
		for _, value := range values {
			if term.Op != logic.OpVar && v.Sort == value.Sort() && s.ground(term) {
				terms = append(terms, term.Substitute(proof.Substitution{v: value}))
			}
		}
	}
	return terms
}

// argumentsLike returns the data that a call starts with, of the sort of a term.
func (s *search) argumentsLike(call proof.Atom, term *logic.Expr) (args []*logic.Expr) {
	for i, arg := range call.Call.Args[:len(call.Call.Args)-1] {
		if arg.Sort() == term.Sort() && s.shapeOf(call.Call.Pred).changing[i] {
			args = append(args, arg)
		}
	}
	return args
}

// sizeConstraints returns what is known of the ints on the right. The balance of
// cells is solved for another size, so that the bounds on that one show.
func (s *search) sizeConstraints(g goal) []*logic.Expr {
	constraints := slices.Clone(g.obligations)
	for _, want := range g.right {
		if want.Call != nil {
			constraints = append(constraints, s.necessary(want.Atom)...)
		}
	}
	balance := s.balance(g)
	if have, want := s.defs.Cells(g.leftAtoms()), s.defs.Cells(g.rightAtoms()); g.rightOpen && have != nil && want != nil {
		balance = atLeast(have, want)
	}
	return slices.DeleteFunc(s.simplifyAll(append(constraints, balance)), func(f *logic.Expr) bool {
		return s.ground(f) || slices.ContainsFunc(s.unknownsOf(f), func(v *logic.Var) bool { return v.Sort != logic.SortInt })
	})
}

// pathFrom returns the atoms on the left that follow each other from l on.
func (s *search) pathFrom(g goal, l int) (path []proof.Atom) {
	for seen := map[int]bool{}; l >= 0; {
		seen[l], path = true, append(path, g.left[l].Atom)
		last := g.left[l].Atom
		l = -1
		for next, atom := range g.left {
			if places := s.placesOf(atom.Atom); l < 0 && !seen[next] && len(places) > 0 && s.leadsTo(last, places[0].term) {
				l = next
			}
		}
	}
	return path
}

// shareAnEnd reports whether two atoms lead to one known location.
func (s *search) shareAnEnd(a, b proof.Atom) bool {
	return slices.ContainsFunc(a.Terms(), func(term *logic.Expr) bool {
		return term.Sort() == logic.SortLoc && s.leadsTo(a, term) && s.leadsTo(b, term)
	})
}

// sizeUpToCells returns the size of a call with an unknown end that only cells
// follow, up to a location that the path on the left reaches too. It is nil for any other call.
func (s *search) sizeUpToCells(g goal, l, r int) *logic.Expr {
	want := g.right[r].Atom
	if s.ground(want.Size()) || !s.hasUnknownEnd(want) || len(g.left[l].Call.Pred.Cases) != 2 || s.endsByShape(g, l, r) {
		return nil
	}
	last, cells := want, 0
	for taken := map[int]bool{}; ; cells++ {
		next := slices.IndexFunc(g.right, func(other wanted) bool {
			return other.Cell != nil && !taken[other.id] && !s.ground(other.Cell.Root) && s.leadsTo(last, other.Cell.Root)
		})
		if next < 0 {
			break
		}
		taken[g.right[next].id], last = true, g.right[next].Atom
	}
	path := s.pathFrom(g, l)
	end := slices.IndexFunc(path, func(atom proof.Atom) bool { return s.shareAnEnd(atom, last) })
	if cells == 0 || end < 0 || s.defs.Cells(path[:end+1]) == nil {
		return nil
	}
	if size := minus(s.defs.Cells(path[:end+1]), constant(cells)); s.Implies(atLeast(size, constant(0)), pure.Quick) {
		return size
	}
	return nil
}

// pathSizes returns sizes that the call at r may well have: those of the paths
// on the left from l on, and all the cells that the other atoms can spare.
func (s *search) pathSizes(g goal, l, r int) []*logic.Expr {
	var toItsEnd, others []*logic.Expr
	path := s.pathFrom(g, l)
	for i, last := range path {
		switch size := s.defs.Cells(path[:i+1]); {
		case size == nil:
			return nil
		case s.shareAnEnd(last, g.right[r].Atom):
			toItsEnd = append(toItsEnd, size)
		default:
			others = append(others, size)
		}
	}
	spare := s.defs.Cells(g.leftAtoms())
	if spare == nil {
		return append(toItsEnd, others...)
	}
	var lessCells []*logic.Expr
	for _, other := range without(g.right, r) {
		if other.Cell != nil {
			spare = minus(spare, constant(1))
			for _, size := range slices.Concat(toItsEnd, others) {
				lessCells = append(lessCells, minus(size, constant(1)))
			}
		} else if s.ground(other.Size()) {
			spare = minus(spare, other.Size())
		}
	}
	return slices.Concat(toItsEnd, []*logic.Expr{constant(0)}, others, []*logic.Expr{spare}, lessCells)
}
