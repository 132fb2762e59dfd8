// Package derivation checks that a derivation follows the cases of the
// definitions as they are written, and returns the state that it describes. It
// must know nothing of how the derivation was found.
package derivation

import (
	"errors"
	"fmt"
	"slices"

	"sl-lsp/decide/internal/base/budget"
	"sl-lsp/decide/internal/trusted/replay"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
	"sl-lsp/internal/core/state"
)

type values = map[*logic.Var]state.Value

// claim is what a checked derivation establishes: some heap satisfies the call
// with these arguments.
type claim struct {
	pred *logic.Pred
	args []state.Value
	// allocated marks at least the arguments that are cells of the heap.
	allocated []bool
	cells     num.Int
}

type checker struct {
	budget    *budget.Budget
	claims    map[*state.Derivation]claim
	enclosing map[*state.Derivation]bool // the nodes that are being checked, to detect a cycle
	relations *relations
}

// Check returns the state that d describes, if d shows that it satisfies spec.
// Otherwise the error names what fails, or wraps replay.ErrUndecided. A shared
// premise is checked once, and a repetition in time independent of its rounds.
func Check(b *budget.Budget, spec *logic.Spec, d *state.Derivation) (*state.State, error) {
	c := &checker{budget: b, claims: map[*state.Derivation]claim{}, enclosing: map[*state.Derivation]bool{}}
	body := spec.Heap()
	body.Exists = slices.Concat(spec.Params, spec.Exists)
	_, cells, err := c.body(body, d.Values, d.Premises, c.closed)
	if err != nil {
		return nil, err
	}
	return c.stateOf(spec, d, cells), nil
}

// closed checks a derivation that has no hole of its own.
func (c *checker) closed(d *state.Derivation) (result claim, err error) {
	if known, ok := c.claims[d]; ok {
		return known, nil
	}
	if d == nil || d.Pred == nil {
		return claim{}, errors.New("a call has no derivation")
	}
	c.budget.Charge(256 + 64*len(d.Pred.Params))
	switch d.Rule {
	case state.ByCase:
		result, err = c.byCase(d, d.Values, c.closed)
	case state.BySegment:
		result, err = c.bySegment(d)
	case state.ByRepetition:
		result, err = c.byRepetition(d)
	case state.ByFixedPoint:
		result, err = c.byFixedPoint(d)
	default:
		err = errors.New("a hole is outside a context")
	}
	if err == nil {
		c.claims[d] = result
	}
	return result, err
}

// claimOf returns the claim about the parameters' values, with nothing allocated.
func claimOf(pred *logic.Pred, vars values) (claim, error) {
	result := claim{pred: pred, allocated: make([]bool, len(pred.Params))}
	for _, v := range pred.Params {
		result.args = append(result.args, vars[v])
	}
	return result, allHaveValues(pred.Params, vars)
}

func allHaveValues(list []*logic.Var, vars values) error {
	for _, v := range list {
		if _, ok := vars[v]; !ok {
			return fmt.Errorf("%s has no value", v.Name)
		}
	}
	return nil
}

func (r claim) markAllocated(isCell func(num.Int) bool) {
	for i, v := range r.pred.Params {
		r.allocated[i] = v.Sort == logic.SortLoc && isCell(r.args[i].Int)
	}
}

func (c *checker) byCase(d *state.Derivation, vars values, premise func(*state.Derivation) (claim, error)) (claim, error) {
	if d.Case < 0 || d.Case >= len(d.Pred.Cases) {
		return claim{}, fmt.Errorf("%s has no case %d", d.Pred.Name, d.Case+1)
	}
	if c.enclosing[d] {
		return claim{}, errors.New("a derivation is its own premise")
	}
	c.enclosing[d] = true
	defer delete(c.enclosing, d)
	result, err := claimOf(d.Pred, vars)
	if err != nil {
		return claim{}, err
	}
	taken, cells, err := c.body(d.Pred.Cases[d.Case], vars, d.Premises, premise)
	result.cells = cells
	result.markAllocated(func(at num.Int) bool { return taken[key(at)] })
	return result, err
}

// key makes a location fit for a map, where == would tell large equal numbers apart.
func key(at num.Int) string { return at.String() }

// body checks a symbolic heap, and returns the named locations that it allocates
// and the number of its cells.
func (c *checker) body(h *logic.Heap, vars values, premises []*state.Derivation, premise func(*state.Derivation) (claim, error)) (taken map[string]bool, cells num.Int, err error) {
	if len(premises) != len(h.Calls) {
		return nil, cells, errors.New("the premises do not follow the calls")
	}
	if err := c.pure(h, vars); err != nil {
		return nil, cells, err
	}
	var allocated []num.Int
	for _, cell := range h.Cells {
		allocated = append(allocated, vars[cell.Root.Var].Int)
		cells = cells.Plus(1)
	}
	for i, call := range h.Calls {
		established, err := premise(premises[i])
		if err != nil {
			return nil, cells, err
		}
		own, err := c.use(established, call, vars)
		if err != nil {
			return nil, cells, err
		}
		allocated, cells = append(allocated, own...), cells.Add(established.cells)
	}
	taken = map[string]bool{}
	for _, at := range allocated {
		if at.Sign() == 0 || taken[key(at)] {
			return nil, cells, errors.New("a cell is at nil, or two cells share an address")
		}
		taken[key(at)] = true
	}
	return taken, cells, nil
}

// pure checks the pure formulas, and that every field is defined.
func (c *checker) pure(h *logic.Heap, vars values) error {
	if err := allHaveValues(h.Exists, vars); err != nil {
		return err
	}
	if _, ok := vars[nil]; ok {
		return errors.New("nil has a value")
	}
	for _, formula := range h.Pure {
		switch holds, err := replay.Holds(c.budget, formula, vars); {
		case err != nil:
			return err
		case !holds:
			return fmt.Errorf("%v is false", formula)
		}
	}
	for _, cell := range h.Cells {
		for _, field := range cell.Fields {
			if _, defined := replay.Value(c.budget, field.Value, vars); !defined {
				return fmt.Errorf("%v is undefined", field.Value)
			}
		}
	}
	return nil
}

// use checks that a claim is about a call, and returns the caller's locations that it allocates.
func (c *checker) use(established claim, call *logic.Call, vars values) ([]num.Int, error) {
	args := make([]state.Value, len(call.Args))
	for i, arg := range call.Args {
		var defined bool
		if args[i], defined = replay.Value(c.budget, arg, vars); !defined {
			return nil, fmt.Errorf("%v is undefined", arg)
		}
	}
	if !established.isAbout(call.Pred, args) {
		return nil, fmt.Errorf("a premise does not match its call of %s", call.Pred.Name)
	}
	var allocated []num.Int
	for i, arg := range args {
		if established.allocated[i] && !slices.ContainsFunc(allocated, arg.Int.Equal) {
			allocated = append(allocated, arg.Int)
		}
	}
	return allocated, nil
}

// isAbout reports whether args are the claim's, up to a one-to-one renaming of
// locations that keeps nil.
func (r claim) isAbout(pred *logic.Pred, args []state.Value) bool {
	if r.pred != pred {
		return false
	}
	nowhere := key(num.Zero)
	forward, backward := map[string]string{nowhere: nowhere}, map[string]string{nowhere: nowhere}
	for i, v := range pred.Params {
		switch own, other := r.args[i], args[i]; v.Sort {
		case logic.SortSet:
			if !own.Set.Equal(other.Set) {
				return false
			}
		case logic.SortInt:
			if !own.Int.Equal(other.Int) {
				return false
			}
		default:
			from, to := key(own.Int), key(other.Int)
			if forward[from] == "" && backward[to] == "" {
				forward[from], backward[to] = to, from
			}
			if forward[from] != to {
				return false
			}
		}
	}
	return true
}

func (c *checker) bySegment(d *state.Derivation) (claim, error) {
	result, err := claimOf(d.Pred, d.Values)
	if err != nil || d.Pred.Segment == nil {
		return claim{}, fmt.Errorf("%s is no segment, or lacks an argument", d.Pred.Name)
	}
	chunk := state.Chunk{Stretches: d.Stretches}
	alone := &logic.Spec{Params: d.Pred.Params, Parts: []logic.Part{{Call: &logic.Call{Pred: d.Pred, Args: logic.Refs(d.Pred.Params)}}}}
	if err := replay.Check(c.budget, alone, &state.State{Vars: d.Values, Chunks: []state.Chunk{chunk}}); err != nil {
		return claim{}, err
	}
	result.cells = chunk.Len()
	result.markAllocated(chunk.HasCellAt)
	return result, nil
}
