package prove

import (
	"cmp"
	"slices"

	"sl-lsp/decide/internal/proof"
	"sl-lsp/decide/internal/pure"
	"sl-lsp/internal/core/logic"
)

// option is a goal after one case on the right has been chosen.
type option struct {
	goal
	guard *logic.Expr // over universal variables, and needed for the case to be right
	// An option is the likelier the lower its rank: 0 if the left side has its cells, 1 if it has none, and else 2.
	rank    int
	misfits int // how badly its calls fit the left side
	tried   bool
}

type caseFilter bool

const (
	anyCase  caseFilter = false
	baseCase caseFilter = true // only cases without a cell or a recursive call
)

// maxIdleFolds bounds the folds in a row that use up nothing of the left side.
const maxIdleFolds = 12

func (s *search) foldCase(g goal, r int, filter caseFilter) proof.Step {
	id := g.right[r].id
	return s.pick(g, s.optionsFor(g, r, filter), func(g goal) proof.Step {
		// A guard may have settled which atoms are empty or meet.
		if r := g.rightIndex(id); filter == baseCase {
			return s.foldCase(g, r, filter)
		}
		return s.prove(g)
	})
}

func (s *search) chooseCase(g goal) proof.Step {
	var options []*option
	for c := range g.cases {
		options = s.addOption(options, g, s.choose(g, c), nil, logic.True)
	}
	return s.pick(g, options, s.prove)
}

func (s *search) optionsFor(g goal, r int, filter caseFilter) (options []*option) {
	want := g.right[r]
	if g.idleFolds > maxIdleFolds {
		return nil
	}
	for c, body := range want.Call.Pred.Cases {
		isBase := len(body.Cells) == 0 && len(s.recursiveCalls(want.Call.Pred, body)) == 0
		if filter == baseCase && !isBase {
			continue
		}
		next := s.fold(g, r, c)
		switch {
		case len(body.Cells)+len(body.Calls) == 0:
			next.idleFolds = g.idleFolds
		case len(body.Cells) == 0 && !isBase: // it can be repeated without end
			next.idleFolds += maxIdleFolds / 3
		}
		options = s.addOption(options, g, next, want.Call.Pred, atLeast(want.Size(), constant(len(body.Cells))))
	}
	return options
}

// addOption takes the forced steps after a choice, and notes what they need.
func (s *search) addOption(options []*option, before, after goal, parent *logic.Pred, need *logic.Expr) []*option {
	if !s.advance(&after) {
		return options
	}
	if s.level < patientLevel && parent != nil && s.defs.Reaches(parent, parent) { // of the structures that hang off a recursive one
		after = s.withoutTwins(after, func(want wanted) bool {
			return before.rightIndex(want.id) < 0 && !s.defs.Reaches(want.Call.Pred, parent)
		})
		if !s.advance(&after) {
			return options
		}
	}
	o := &option{goal: after, rank: 1}
	if len(after.left) < len(before.left) {
		o.rank = 0
	}
	needs := with(after.obligations, need)
	for _, want := range after.right {
		switch {
		case before.rightIndex(want.id) >= 0:
		case want.Call != nil:
			needs, o.misfits = append(needs, s.necessary(want.Atom)...), o.misfits+s.misfit(after, want)
		case s.misfit(after, want) > 1:
			o.rank = 2
		case o.rank == 1:
			o.rank = 0
		}
	}
	if balance := s.balance(after); s.ground(balance) {
		needs = append(needs, balance)
	}
	needs = s.simplifyAll(slices.DeleteFunc(needs, func(f *logic.Expr) bool { return !s.ground(f) }))
	if o.guard = logic.And(needs...); o.guard.Op == logic.OpFalse {
		return options
	}
	return append(options, o)
}

// misfit is 0 if an atom meets its like on the left, 1 if it meets another, and more if it meets none.
func (s *search) misfit(g goal, want wanted) int {
	places, misfit := s.placesOf(want.Atom), 2
	if want.Cell != nil && s.ground(want.Cell.Root) {
		places = places[:1]
	}
	for _, have := range g.left {
		if s.isFrozen(g, have.id) || !slices.ContainsFunc(s.offeredBy(have), func(p place) bool { return slices.ContainsFunc(places, p.is) }) {
			continue
		}
		inStep := func(in *induction) bool {
			return in.inStep && have.Call.Pred == in.call.Call.Pred && want.Call.Pred == in.partner.Call.Pred && slices.Contains(want.descent, in)
		}
		if misfit = 1; have.Call != nil && want.Call != nil && (have.Call.Pred == want.Call.Pred || slices.ContainsFunc(have.descent, inStep)) {
			return 0
		}
	}
	return misfit
}

// tryCertain goes on with each option whose guard holds, and reports whether there was one.
func (s *search) tryCertain(options []*option) (step proof.Step, tried bool) {
	slices.SortStableFunc(options, func(a, b *option) int { return cmp.Or(a.rank-b.rank, a.misfits-b.misfits) })
	for _, o := range options {
		if s.Implies(o.guard, pure.Quick) {
			if len(options) > 1 {
				s.speculate(&o.goal)
			}
			if step := s.prove(o.goal); step != nil {
				return step, true
			}
			o.tried, tried = true, true
		}
	}
	return nil, tried
}

// pick tries the options whose guards hold. If there is none, it splits on a guard.
func (s *search) pick(g goal, options []*option, again continuation) proof.Step {
	if len(options) == 1 {
		return s.prove(options[0].goal)
	}
	if step, taken := s.splitOnRemainder(g, options, again); taken {
		return step
	}
	step, tried := s.tryCertain(options)
	if step != nil {
		return step
	}
	options = slices.DeleteFunc(options, func(o *option) bool { return o.tried || !s.isPossible(o.guard) })
	if len(options) == 1 && !tried {
		return s.prove(options[0].goal)
	}
	for _, o := range options {
		conditions := o.guard.Conjuncts()
		i := slices.IndexFunc(conditions, func(f *logic.Expr) bool { return !s.Implies(f, pure.Thorough) })
		switch {
		case i < 0:
			s.speculate(&o.goal)
			if step := s.prove(o.goal); step != nil {
				return step
			}
		case tried:
			s.hints = append(s.hints, conditions[i])
		default:
			return s.split(g, conditions[i], again)
		}
	}
	return nil
}

// splitOnRemainder decides between options that differ in the remainders that
// their sizes may leave, such as lists of even and of odd length.
func (s *search) splitOnRemainder(g goal, options []*option, again continuation) (step proof.Step, taken bool) {
	for _, o := range options {
		for _, want := range o.right {
			if want.Call == nil || g.rightIndex(want.id) >= 0 || s.defs.Original(want.Call.Pred).Segment != nil {
				continue
			}
			for _, c := range s.summaries.Of(want.Call.Pred).Congruences {
				term := s.Term(proof.Bind(want.Call.Pred.Params, want.Call.Args).Expr(c.Term))
				if !s.ground(term) {
					continue
				}
				mark, divided := s.Mark(), g
				_, remainder := s.divide(&divided, term, c.Modulus)
				fits := equal(remainder, logic.Const(c.Remainder))
				switch {
				case !s.isPossible(fits):
					o.guard = logic.False
				case s.isPossible(logic.And(o.guard, logic.Not(fits))):
					return s.split(divided, fits, again), true
				}
				s.Undo(mark)
			}
		}
	}
	return nil, false
}
