package brute

import (
	"encoding/binary"
	"slices"

	"sl-lsp/internal/core/logic"
)

// Step is what a step rule says of one set or int parameter and the argument passed
// in its place, with the definedness of the data fields. An int is given to its
// methods, and to those of its graph, as the set of that one number.
type Step struct {
	from, to *logic.Var
	atoms    []*logic.Expr
	env      Env
}

// StepOf returns the step of the parameter pred.Source[position].
func StepOf(pred *logic.Segment, position int) *Step {
	s := &Step{from: pred.Source[position], to: pred.Next[position], env: Env{}}
	atoms := slices.Clone(pred.Constraint)
	for _, field := range pred.Fields {
		atoms = append(atoms, logic.New(logic.OpEq, field.Value, field.Value))
	}
	s.atoms = slices.DeleteFunc(atoms, func(atom *logic.Expr) bool { return needs([]*logic.Var{s.from, s.to}, atom) == 0 })
	return s
}

// Linked reports whether a set equation ties the two sets.
func (s *Step) Linked() bool {
	return slices.ContainsFunc(s.atoms, func(atom *logic.Expr) bool {
		return atom.Args[0].Sort() == logic.SortSet && needs([]*logic.Var{s.from}, atom)+needs([]*logic.Var{s.to}, atom) == 2
	})
}

// Allows reports whether one step can lead from one set to another.
func (s *Step) Allows(from, to Set) bool {
	s.env[s.from], s.env[s.to] = s.Value(from), s.Value(to)
	return World{}.all(s.atoms, s.env)
}

// Value returns the value of the parameter that a set stands for.
func (s *Step) Value(set Set) Value {
	if s.from.Sort == logic.SortInt {
		return Value{Int: set[0]}
	}
	return Value{Set: set}
}

// Numbers returns the world in which the steps of an int parameter stay between low and high.
func Numbers(low, high int) World {
	w := Among(nil, low, high)
	for x := low; x <= high; x++ {
		w.Sets = append(w.Sets, Set{x})
	}
	return w
}

// Lengths is a set of numbers of steps, one bit for each.
type Lengths uint64

// Graph is the steps between the sets of one world.
type Graph struct {
	step  *Step
	sets  []Set
	limit int
	nodes map[string]*node
}

type node struct {
	set     Set
	index   int // in the order in which nodes were made
	next    []*node
	known   bool      // next has been computed
	reached []Lengths // by the index of the other node
}

// Graph returns the graph in which paths of at most limit steps count.
func (s *Step) Graph(w World, limit int) *Graph {
	return &Graph{step: s, sets: w.Sets, limit: limit, nodes: map[string]*node{}}
}

// Lengths returns the numbers of steps that lead from one set to another.
func (g *Graph) Lengths(from, to Set) Lengths {
	start, end := g.node(from), g.node(to)
	if start.reached == nil {
		start.reached = make([]Lengths, len(g.nodes)+len(g.sets)) // steps lead only to g.sets
		start.reached[start.index] = 1
		for n, frontier := 1, []*node{start}; n <= g.limit; n++ {
			frontier = g.advance(frontier, start.reached, n)
		}
	}
	if end.index >= len(start.reached) {
		return 0
	}
	return start.reached[end.index]
}

func (g *Graph) advance(frontier []*node, reached []Lengths, n int) (next []*node) {
	for _, from := range frontier {
		for _, to := range g.successors(from) {
			if reached[to.index]>>n == 0 {
				reached[to.index] |= 1 << n
				next = append(next, to)
			}
		}
	}
	return next
}

func (g *Graph) successors(from *node) []*node {
	if !from.known {
		from.known = true
		for _, to := range g.sets {
			if g.step.Allows(from.set, to) {
				from.next = append(from.next, g.node(to))
			}
		}
	}
	return from.next
}

func (g *Graph) node(s Set) *node {
	key := make([]byte, 0, 32)
	for _, x := range s {
		key = binary.AppendVarint(key, int64(x))
	}
	if g.nodes[string(key)] == nil {
		g.nodes[string(key)] = &node{set: s, index: len(g.nodes)}
	}
	return g.nodes[string(key)]
}

// IsUnlinked reports whether some set parameter has no set equation.
func IsUnlinked(pred *logic.Segment) bool {
	for i, source := range pred.Source {
		if source.Sort == logic.SortSet && !StepOf(pred, i).Linked() {
			return true
		}
	}
	return false
}
