package picture

import (
	"slices"

	"sl-lsp/internal/core/num"
	"sl-lsp/internal/core/state"
)

// place says which cell of which lane lies at an address.
type place struct {
	lane  *lane
	index num.Int
}

// heapIndex finds cells by address without listing the cells of long stretches.
type heapIndex struct {
	single map[string]place
	runs   []addressRun
}

// addressRun is the cells that one step of a stretch yields over its rounds.
type addressRun struct {
	place          // of the first
	at             state.Affine
	rounds, period num.Int
}

func indexHeap(lanes []*lane) *heapIndex {
	h := &heapIndex{single: map[string]place{}}
	for _, l := range lanes {
		start := num.Zero
		for _, stretch := range l.chunk.Stretches {
			for i, step := range stretch.Steps {
				first := place{l, start.Plus(i)}
				if stretch.Rounds.Is(1) {
					h.single[address(step.At.First)] = first
				} else if step.At.Stride.Sign() != 0 {
					h.runs = append(h.runs, addressRun{first, step.At, stretch.Rounds, num.Of(len(stretch.Steps))})
				}
			}
			start = start.Add(stretch.Len())
		}
	}
	return h
}

func (h *heapIndex) find(at num.Int) (place, bool) {
	if p, found := h.single[address(at)]; found {
		return p, true
	}
	for _, run := range h.runs {
		round := at.Sub(run.at.First).Div(run.at.Stride)
		if round.Sign() >= 0 && round.Less(run.rounds) && run.at.In(round).Equal(at) {
			return place{run.lane, run.index.Add(round.Mul(run.period))}, true
		}
	}
	return place{}, false
}

// nodeAt returns the box that stands for the cell at an address, or nil.
func (h *heapIndex) nodeAt(at num.Int) *node {
	p, allocated := h.find(at)
	if !allocated {
		return nil
	}
	i, _ := slices.BinarySearchFunc(p.lane.nodes, p.index, func(n *node, index num.Int) int { return n.last.Cmp(index) })
	return p.lane.nodes[i]
}
