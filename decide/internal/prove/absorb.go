package prove

import (
	"fmt"
	"slices"

	"sl-lsp/decide/internal/proof"
	"sl-lsp/decide/internal/pure"
	"sl-lsp/internal/core/logic"
)

// endsOf maps each parameter that a segment starts with to the one that it ends
// with. They are equal when it is empty.
func (s *search) endsOf(pred *logic.Pred) map[int]int {
	sh := s.shapeOf(pred)
	if sh.ends == nil {
		sh.ends = s.findEnds(pred)
	}
	return sh.ends
}

func (s *search) findEnds(pred *logic.Pred) map[int]int {
	ends, sh := map[int]int{}, s.shapeOf(pred)
	if view := s.defs.Original(pred).Segment; view != nil {
		for i, source := range view.Source {
			if from, to := slices.Index(pred.Params, source), slices.Index(pred.Params, view.Dest[i]); from >= 0 && to >= 0 {
				ends[from] = to
			}
		}
		return ends
	}
	c := s.engine.NewContext()
	c.Assume(s.summaries.Of(pred).Invariant, equal(logic.Ref(pred.Params[len(pred.Params)-1]), constant(0)))
	starts := func(i int) bool {
		return slices.ContainsFunc(sh.anchors, func(a anchor) bool { return a.param == i }) || sh.recursive && sh.changing[i]
	}
	for from, a := range pred.Params {
		for to, b := range pred.Params {
			if a.Sort == b.Sort && starts(from) && !starts(to) && !c.PlainlyAbsurd() && c.Implies(equal(logic.Ref(a), logic.Ref(b)), pure.Quick) {
				ends[from] = to
			}
		}
	}
	return ends
}

// absorb lets the call on the right take up all of the call on the left, if that is a segment with the same start.
func (s *search) absorb(g goal, l, r int) proof.Step {
	have, want := g.left[l], g.right[r]
	ends := s.endsOf(have.Call.Pred)
	if len(ends) == 0 || s.defs.Cells([]proof.Atom{have.Atom, want.Atom}) == nil || s.same(have.Size(), want.Size()) {
		return nil
	}
	shared := s.sharedArguments(have.Atom, want.Atom, ends)
	if shared == nil {
		return nil
	}
	key := conjecture{have.Call.Pred, want.Call.Pred, fmt.Sprint(shared)}
	lemma := s.auxiliary(key, func() *proof.Sequent { return s.absorption(key, shared, ends) })
	if lemma == nil {
		return nil
	}
	args := slices.Concat(have.Call.Args, want.Call.Args[:len(shared)], []*logic.Expr{minus(want.Size(), have.Size())})
	avoidance := g.avoidance(have, proof.Bind(lemma.Vars, args).Exprs(lemma.Avoids[0]))
	g = s.reduce(g, r, lemma, args)
	g = s.cancel(g, l, len(g.right)-2)
	g.obligations = with(g.obligations, avoidance...)
	if s.ground(want.Size()) && !s.Implies(atLeast(want.Size(), have.Size()), pure.Quick) {
		s.hints = append(s.hints, atLeast(want.Size(), have.Size()))
		return nil
	}
	if !s.Implies(s.enoughCells(g), pure.Quick) {
		return nil
	}
	return s.attemptGuess(g)
}

// sharedArguments returns, for each argument of want but its size, the argument
// of have that it is, or -1. It is nil unless want starts as have does.
func (s *search) sharedArguments(have, want proof.Atom, ends map[int]int) []int {
	shared := make([]int, len(want.Call.Args)-1)
	isEnd := map[int]bool{}
	for _, to := range ends {
		isEnd[to] = true
	}
	for i := range shared {
		changing, arg := s.shapeOf(want.Call.Pred).changing[i], want.Call.Args[i]
		shared[i] = -1
		for j, other := range have.Call.Args[:len(have.Call.Args)-1] {
			_, isStart := ends[j]
			same := other.Sort() == arg.Sort() && s.same(other, arg) || !s.ground(arg) && changing && have.Call.Pred == want.Call.Pred && i == j
			if same && isStart == changing && !isEnd[j] && (shared[i] < 0 || j == i) {
				shared[i] = j
			}
		}
		if changing && shared[i] < 0 {
			return nil
		}
	}
	return shared
}

// absorption states the lemma Q(a; b) * P(b; c) ⊢ P(a; c), by which P takes up a segment Q in front of it.
func (s *search) absorption(key conjecture, shared []int, ends map[int]int) *proof.Sequent {
	own, other := s.fresh(key.left.Params...), s.fresh(key.right.Params...)
	segment := proof.Atom{Call: &logic.Call{Pred: key.left, Args: logic.Refs(own)}}
	rest, whole := logic.Refs(other), logic.Refs(other)
	for i, j := range shared {
		if j >= 0 {
			rest[i], whole[i] = logic.Ref(own[j]), logic.Ref(own[j])
		}
		if end, isStart := ends[j]; isStart {
			rest[i] = logic.Ref(own[end])
		}
	}
	whole[len(shared)] = plus(segment.Size(), rest[len(shared)])
	sequent := &proof.Sequent{
		Vars:   slices.Concat(own, other),
		Avoids: [][]*logic.Expr{nil},
		Left:   &logic.Heap{Calls: []*logic.Call{segment.Call, {Pred: key.right, Args: rest}}},
		Right:  []*logic.Heap{{Calls: []*logic.Call{{Pred: key.right, Args: whole}}}},
	}
	// A guard on the root must hold of each cell, and any other of the first.
	sh := s.shapeOf(key.right)
	for _, guard := range sh.guards {
		if root := slices.IndexFunc(guard[:], func(i int) bool { return slices.Contains(sh.anchors, anchor{i, ""}) }); root >= 0 && !sh.changing[guard[1-root]] {
			sequent.Avoids[0] = append(sequent.Avoids[0], whole[guard[1-root]])
		} else {
			sequent.Left.Pure = append(sequent.Left.Pure, logic.Or(equal(segment.Size(), constant(0)), logic.New(logic.OpNe, whole[guard[0]], whole[guard[1]])))
		}
	}
	return sequent
}
