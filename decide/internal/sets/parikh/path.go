package parikh

import (
	"slices"

	"sl-lsp/internal/core/num"
)

// Run is a stretch of a path: indices of edges, taken so many times over.
type Run struct {
	Edges  []int
	Rounds num.Int
}

// cycle is a simple cycle of the flow, or the one simple path from Source to Sink.
type cycle struct {
	links  []*link
	rounds num.Int
	taken  bool
}

// Path returns a path with the sums of the solver's model. Connect must have found nothing to add.
//
// The flow is a simple path and a few simple cycles, each with a multiplicity.
// Each cycle is spliced in where the path first touches it.
func (im *Image) Path() []Run {
	flow := im.flow()
	flowing := func(l *link) bool { return flow[l].Sign() > 0 }
	_, via := im.search(Sink, im.in, flowing)
	spine := &cycle{rounds: num.One}
	for node := Source; node != Sink; node = via[node].to {
		spine.links = append(spine.links, via[node])
		flow[via[node]] = flow[via[node]].Plus(-1)
	}
	s := splicer{through: make([][]*cycle, len(im.in))}
	for node := range im.in {
		for c := im.takeCycle(node, flow); c != nil; c = im.takeCycle(node, flow) {
			for _, l := range c.links {
				s.through[l.from] = append(s.through[l.from], c)
			}
		}
	}
	s.splice(spine, Source)
	return s.runs
}

// takeCycle follows a circulation from a node until it closes, and subtracts
// that cycle as often as it can. It returns nil if nothing flows from the node.
func (im *Image) takeCycle(node int, flow map[*link]num.Int) *cycle {
	var trail []*link
	left := map[int]int{} // where in the trail each node was left
	for {
		im.budget.Check()
		if since, closed := left[node]; closed {
			trail = trail[since:]
			break
		}
		links := slices.Concat(im.loops[node], im.out[node])
		i := slices.IndexFunc(links, func(l *link) bool { return flow[l].Sign() > 0 })
		if i < 0 {
			return nil
		}
		left[node] = len(trail)
		trail, node = append(trail, links[i]), links[i].to
	}
	c := &cycle{links: trail, rounds: flow[trail[0]]}
	for _, l := range trail {
		c.rounds = num.Min(c.rounds, flow[l])
	}
	for _, l := range trail {
		flow[l] = flow[l].Sub(c.rounds)
	}
	return c
}

type splicer struct {
	through [][]*cycle // for each node
	runs    []Run
}

// splice goes round a cycle from one of its nodes: first once with detours, then the other rounds.
func (s *splicer) splice(c *cycle, node int) {
	c.taken = true
	first := slices.IndexFunc(c.links, func(l *link) bool { return l.from == node })
	var round []int
	for _, l := range slices.Concat(c.links[first:], c.links[:first]) {
		for _, detour := range s.through[l.from] {
			if !detour.taken {
				s.splice(detour, l.from)
			}
		}
		s.runs = append(s.runs, Run{l.edges(nil), num.One})
		round = l.edges(round)
	}
	if !c.rounds.Is(1) {
		s.runs = append(s.runs, Run{round, c.rounds.Plus(-1)})
	}
}
