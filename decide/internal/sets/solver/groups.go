package solver

import (
	"sl-lsp/decide/internal/sets/setmodel"
	"sl-lsp/internal/core/logic"
)

// group is facts that share sets with each other and with no other fact that
// the candidate relies on, so that it can be completed or refined alone.
type group struct {
	facts []*fact
	sets  []*logic.Var
}

func (s *Solver) groups(facts []*fact) []*group {
	leader := make([]int, len(s.variables)+len(s.compounds))
	for i := range leader {
		leader[i] = i
	}
	find := func(v *logic.Var) int {
		i := s.variables[v].id
		for ; leader[i] != i; i = leader[i] {
			leader[i] = leader[leader[i]]
		}
		return i
	}
	for _, f := range facts {
		s.read(f)
		for _, v := range f.sets {
			leader[find(v)] = find(f.sets[0])
		}
	}
	var groups []*group
	led, placed := make([]*group, len(leader)), make([]bool, len(leader))
	for _, f := range facts {
		if len(f.sets) == 0 {
			groups = append(groups, &group{facts: []*fact{f}})
			continue
		}
		g := &led[find(f.sets[0])]
		if *g == nil {
			*g = &group{facts: make([]*fact, 0, min(len(facts), 32)), sets: make([]*logic.Var, 0, 8)}
			groups = append(groups, *g)
		}
		(*g).facts = append((*g).facts, f)
		for _, v := range f.sets {
			if id := s.variables[v].id; !placed[id] {
				placed[id], (*g).sets = true, append((*g).sets, v)
			}
		}
	}
	return groups
}

// read finds a fact's variables and shape, the first time that it is relied on.
func (s *Solver) read(f *fact) {
	if f.id > 0 {
		return
	}
	s.budget.Charge(512)
	s.factsRead++
	f.id = s.factsRead
	for _, v := range f.Formula.FreeVars() {
		if v.Sort == logic.SortSet {
			s.varLists.Push(&f.sets, v)
		} else {
			s.pointLists.Push(&f.points, s.named[v])
		}
	}
	if !s.Exact && !f.isEndOfVariable {
		if f.shape = setmodel.Read(f.Formula); f.shape != nil && f.shape.IsGuess {
			f.shape, f.guess = nil, f.shape
		}
		f.readConstants()
	}
}
