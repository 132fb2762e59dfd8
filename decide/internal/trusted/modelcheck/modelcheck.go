// Package modelcheck says whether a concrete state satisfies a symbolic heap.
// It is given no unfolding, and must know nothing of how the state was found.
//
// The method is Earley deduction (Pereira and Warren, "Parsing as Deduction",
// 1983): each call is solved once, and its answers go to every rule that waits
// for them. That computes the least fixed point even where a rule uses no cell.
// What the heap leaves open of the existentials is a question for the solver.
package modelcheck

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"sl-lsp/decide/internal/base/budget"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/state"
)

// ErrUndecided is wrapped by the error of a check that cannot tell.
var ErrUndecided = errors.New("the model checker cannot tell")

// Values gives variables their values.
type Values = map[*logic.Var]state.Value

// Satisfies reports whether the cells, with these values for the free variables,
// satisfy one of the cases. A definition may have endlessly many calls to try,
// so the check gives up after the given number of budget steps.
func Satisfies(b *budget.Budget, steps int64, vars Values, cells []state.Cell, cases []*logic.Heap) (holds bool, err error) {
	c, err := newChecker(b, cells)
	if err != nil {
		return false, err
	}
	var irregular error
	stopped := b.Optionally(steps, func() {
		irregular = state.Guard(func() { holds = c.satisfies(vars, cases) })
	})
	if reason := errors.Join(stopped, irregular); reason != nil {
		return false, fmt.Errorf("%w: %w", ErrUndecided, reason)
	}
	return holds, nil
}

// Refutes returns nil if s is a counter-model of the lemma: each chunk satisfies
// its part of the left side, and the whole heap satisfies no case of the right
// side. s.Vars must have the left side's existentials as well as its parameters.
func Refutes(b *budget.Budget, steps int64, lemma *logic.Lemma, s *state.State) error {
	left, shares := lemma.Left, map[int][]state.Cell{}
	for _, v := range slices.Concat(left.Params, left.Exists) {
		if _, ok := s.Vars[v]; !ok {
			return fmt.Errorf("%s has no value", v.Name)
		}
	}
	for _, chunk := range s.Chunks {
		described := 0 <= chunk.Part && chunk.Part < len(left.Parts)
		if chunk.Unlisted.Sign() != 0 || !described && !left.Open {
			return errors.New("some cells are not listed, or belong to no part of the left side")
		}
		shares[chunk.Part] = slices.AppendSeq(shares[chunk.Part], chunk.Cells())
	}
	params := Values{}
	for _, v := range left.Params {
		params[v] = s.Vars[v]
	}
	switch holds, err := Satisfies(b, steps, params, slices.Collect(s.Cells()), lemma.Right); {
	case err != nil:
		return err
	case holds:
		return errors.New("the right side holds")
	}
	for i, part := range left.Parts {
		switch holds, err := Satisfies(b, steps, s.Vars, shares[i], []*logic.Heap{heapOf(part)}); {
		case err != nil:
			return err
		case !holds:
			return fmt.Errorf("part %d of the left side does not hold", i+1)
		}
	}
	return nil
}

func heapOf(part logic.Part) *logic.Heap {
	switch {
	case part.Cell != nil:
		return &logic.Heap{Cells: []*logic.Cell{part.Cell}}
	case part.Call != nil:
		return &logic.Heap{Calls: []*logic.Call{part.Call}}
	}
	return &logic.Heap{Pure: []*logic.Expr{part.Pure}}
}

func (c *checker) satisfies(vars Values, cases []*logic.Heap) bool {
	for _, h := range cases {
		known := Values{}
		maps.Copy(known, vars)
		for _, v := range h.Exists {
			delete(known, v)
		}
		c.push(item{known: known, pure: h.Pure, cells: h.Cells, calls: h.Calls, free: allFree(len(c.cells)), exact: !h.Open})
	}
	// First in, first out, so that an endless branch cannot hide a derivation.
	for len(c.agenda) > 0 {
		next := c.agenda[0]
		c.agenda = c.agenda[1:]
		if c.advance(next) {
			return true
		}
	}
	return false
}
