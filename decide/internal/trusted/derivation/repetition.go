package derivation

import (
	"errors"
	"slices"

	"sl-lsp/decide/internal/trusted/replay"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
	"sl-lsp/internal/core/state"
)

// byRepetition checks the context in its first and its last round. That covers
// the rounds between them, because only ints change, each by a constant stride,
// and a linear comparison that has the same outcome at both ends of an interval
// has it throughout.
func (c *checker) byRepetition(d *state.Derivation) (claim, error) {
	if len(d.Premises) != 2 || d.Rounds.Sign() <= 0 || c.enclosing[d] {
		return claim{}, errors.New("a repetition is malformed")
	}
	c.enclosing[d] = true
	defer delete(c.enclosing, d)
	context, last := d.Premises[0], d.Rounds.Plus(-1)
	if !isInContext(context) || context.Pred != d.Pred {
		return claim{}, errors.New("a repetition has no context for its predicate")
	}
	rest, err := c.closed(d.Premises[1])
	if err != nil {
		return claim{}, err
	}
	if end, err := claimOf(d.Pred, context.ValuesIn(d.Rounds)); err != nil || !rest.isAbout(d.Pred, end.args) {
		return claim{}, errors.New("the rest of a repetition does not fit its last hole")
	}
	// The arguments that a hole may allocate must include those that the context
	// does, since each round fills the hole of the round before.
	allocated := slices.Clone(rest.allocated)
	for {
		first, err := c.round(context, num.Zero, allocated)
		if err != nil {
			return claim{}, err
		}
		stable := true
		for i, isCell := range first.allocated {
			stable = stable && (allocated[i] || !isCell)
			allocated[i] = allocated[i] || isCell
		}
		if !stable {
			continue
		}
		if _, err := c.round(context, last, allocated); err != nil {
			return claim{}, err
		}
		first.cells = first.cells.Mul(d.Rounds).Add(rest.cells)
		return first, c.steady(context, last)
	}
}

func isInContext(d *state.Derivation) bool {
	return d != nil && d.Pred != nil && d.Rule == state.ByCase && d.Strides != nil
}

// round checks a context in one round, assuming the next round for its hole.
// The result does not count the cells of the hole.
func (c *checker) round(context *state.Derivation, round num.Int, allocated []bool) (claim, error) {
	hole, err := claimOf(context.Pred, context.ValuesIn(round.Plus(1)))
	if err != nil {
		return claim{}, err
	}
	hole.allocated = allocated
	holes := 0
	var check func(*state.Derivation) (claim, error)
	check = func(d *state.Derivation) (claim, error) {
		c.budget.Check()
		switch {
		case isInContext(d):
			return c.byCase(d, d.ValuesIn(round), check)
		case d != nil && d.Rule == state.Hole:
			holes++
			return hole, nil
		}
		return c.closed(d)
	}
	result, err := check(context)
	if err == nil && holes != 1 {
		err = errors.New("a context must have one hole")
	}
	return result, err
}

var errUnsteady = errors.New("a condition may change between the rounds of a repetition")

// steady checks that the ints that change are used only in linear terms, and
// that each comparison of them has one outcome from round 0 to the last.
func (c *checker) steady(d *state.Derivation, last num.Int) error {
	if !isInContext(d) {
		return nil
	}
	changes := func(v *logic.Var) bool { return v.Sort == logic.SortInt && d.Strides[v].Sign() != 0 }
	steady, atEnd := true, d.ValuesIn(last)
	visit := func(e *logic.Expr) bool {
		switch {
		case !e.Mentions(changes):
			return false
		case e.ComparesInts():
			steady = steady && c.outcome(e, d.Values) == c.outcome(e, atEnd)
		case e.IsAtom() || e.Sort() == logic.SortSet || len(e.Bound) > 0:
			steady = false
		}
		return steady
	}
	body := d.Pred.Cases[d.Case]
	terms := slices.Clone(body.Pure)
	for _, cell := range body.Cells {
		for _, field := range cell.Fields {
			terms = append(terms, field.Value)
		}
	}
	for _, call := range body.Calls {
		terms = append(terms, call.Args...)
	}
	for _, term := range terms {
		term.Walk(visit)
	}
	if !steady {
		return errUnsteady
	}
	for _, premise := range d.Premises {
		if err := c.steady(premise, last); err != nil {
			return err
		}
	}
	return nil
}

// outcome divides the values of a comparison's two sides into convex classes,
// in each of which it has one truth value.
func (c *checker) outcome(comparison *logic.Expr, vars values) int {
	difference, _ := replay.Value(c.budget, logic.New(logic.OpSub, comparison.Args...), vars) // what is undefined is so in every round
	sign := difference.Int.Sign()
	switch comparison.Op {
	case logic.OpLe, logic.OpGt:
		return max(sign, 0)
	case logic.OpLt, logic.OpGe:
		return min(sign, 0)
	}
	return sign
}
