package brute

import (
	"math/rand/v2"
	"slices"

	"sl-lsp/internal/core/logic"
)

// maxCells bounds the length of a segment in a search.
const maxCells = 5

// Search looks for a model of a spec in a world, and gives up after trying so
// many values. What it finds is a model if the world is right about the spec's
// quantifiers. It returns the values of the parameters, or nil.
func (w World) Search(r *rand.Rand, spec *logic.Spec, tries int) Env {
	s := searcher{World: w, env: Env{}, graphs: map[*logic.Var]*Graph{}}
	var pure []*logic.Expr
	for _, part := range spec.Parts {
		if part.Pure != nil {
			pure = append(pure, part.Pure)
		} else {
			s.heap = append(s.heap, part)
		}
	}
	const restarts = 8 // a bad early choice would otherwise use up all tries
	for range restarts {
		s.vars, s.tries = slices.Clone(spec.Params), tries/restarts
		r.Shuffle(len(s.vars), func(i, j int) { s.vars[i], s.vars[j] = s.vars[j], s.vars[i] })
		s.due = schedule(s.vars, pure)
		r.Shuffle(len(s.Sets), func(i, j int) { s.Sets[i], s.Sets[j] = s.Sets[j], s.Sets[i] })
		if s.assign(0, 0) {
			return s.env
		}
		if s.tries > 0 {
			break // the whole world has been seen
		}
	}
	return nil
}

type searcher struct {
	World
	heap   []logic.Part
	vars   []*logic.Var
	due    [][]*logic.Expr
	env    Env
	tries  int
	graphs map[*logic.Var]*Graph
}

// assign gives values to the variables from the i-th on. The locations so far are 0 to top.
func (s *searcher) assign(i, top int) bool {
	if s.tries--; s.tries < 0 || !s.all(s.due[i], s.env) {
		return false
	}
	if slices.ContainsFunc(s.heap, func(part logic.Part) bool {
		return part.Call != nil && (i == 0 || s.vars[i-1].Sort != logic.SortLoc) && s.lengths(part.Call, i) == 0
	}) {
		return false
	}
	if i == len(s.vars) {
		return s.allocate(s.heap, Set{0}, top)
	}
	try := func(value Value, top int) bool {
		s.env[s.vars[i]] = value
		return s.assign(i+1, top)
	}
	switch s.vars[i].Sort {
	case logic.SortSet:
		return slices.ContainsFunc(s.Sets, func(set Set) bool { return try(Value{Set: set}, top) })
	case logic.SortInt:
		return some(s.Low-1, s.High+1, func(x int) bool { return try(Value{Int: x}, top) })
	}
	return some(0, top+1, func(x int) bool { return try(Value{Int: top + 1 - x}, max(top, top+1-x)) })
}

func some(low, high int, test func(int) bool) bool {
	for x := low; x <= high; x++ {
		if test(x) {
			return true
		}
	}
	return false
}

// lengths returns the lengths that a segment's data allow, as far as the first known variables tell.
func (s *searcher) lengths(call *logic.Call, known int) Lengths {
	allowed := Lengths(1<<(maxCells+1) - 1)
	for i, param := range call.Pred.Source {
		if param.Sort == logic.SortLoc || needs(s.vars, call.Source()[i], call.Dest()[i]) > known {
			continue
		}
		ends, defined := s.env.terms([]*logic.Expr{call.Source()[i], call.Dest()[i]})
		if !defined {
			return 0
		}
		world := s.World
		if param.Sort == logic.SortInt {
			ends[0].Set, ends[1].Set = Set{ends[0].Int}, Set{ends[1].Int}
		}
		if s.graphs[param] == nil {
			if param.Sort == logic.SortInt {
				world = Numbers(s.Low-maxCells, s.High+maxCells)
			}
			s.graphs[param] = StepOf(call.Pred.Segment, i).Graph(world, maxCells)
		}
		allowed &= s.graphs[param].Lengths(ends[0].Set, ends[1].Set)
	}
	return allowed
}

// allocate finds cells for heap atoms, at addresses other than the taken ones.
func (s *searcher) allocate(atoms []logic.Part, taken Set, top int) bool {
	if len(atoms) == 0 {
		return true
	}
	if cell := atoms[0].Cell; cell != nil {
		root, _ := s.env.Term(cell.Root)
		return taken.lacks(root.Int) && s.allocate(atoms[1:], append(taken, root.Int), top) &&
			!slices.ContainsFunc(cell.Fields, func(field logic.Field) bool {
				_, defined := s.env.Term(field.Value)
				return !defined
			})
	}
	call := atoms[0].Call
	sources, defined := s.env.terms(call.Source())
	dests, definedToo := s.env.terms(call.Dest())
	return defined && definedToo && s.unfold(atoms, sources, dests, s.lengths(call, len(s.vars)), taken, top)
}

// unfold follows the rules of atoms[0] on the locations. An existential one
// gets its destination or a fresh address: no other can do better.
func (s *searcher) unfold(atoms []logic.Part, sources, dests []Value, lengths Lengths, taken Set, top int) bool {
	pred, arrived := atoms[0].Call.Pred.Segment, true
	for i, param := range pred.Source {
		arrived = arrived && (param.Sort != logic.SortLoc || sources[i].Equal(dests[i]))
	}
	if lengths&1 != 0 && arrived && s.allocate(atoms[1:], taken, top) {
		return true
	}
	root := sources[0].Int
	if s.tries--; s.tries < 0 || lengths>>1 == 0 || taken.Has(root) ||
		slices.ContainsFunc(pred.Guards, func(i int) bool { return sources[i].Equal(dests[i]) }) {
		return false
	}
	// The next root may also be what a parameter that is passed the root must end as.
	roots := []int{top + 1}
	for i, next := range pred.Next {
		if i == 0 || next == pred.Source[0] {
			roots = append(roots, dests[i].Int)
		}
	}
	follow := func(nextRoot int, others []Value, rest Lengths) bool {
		next := slices.Clone(others)
		next[0].Int = nextRoot
		if i := slices.Index(pred.Next, pred.Source[0]); i >= 0 {
			next[i].Int = root
		}
		return rest != 0 && s.unfold(atoms, next, dests, rest, append(taken, root), top+2)
	}
	fresh := slices.Repeat([]Value{{Int: top + 2}}, len(dests))
	return follow(dests[0].Int, dests, lengths>>1&1) ||
		slices.ContainsFunc(roots, func(nextRoot int) bool { return follow(nextRoot, fresh, lengths>>1&^1) })
}
