package brute

import (
	"fmt"
	"slices"

	"sl-lsp/internal/logic"
)

// Step is what a step rule says of one set parameter and the argument passed
// in its place, with the definedness of the data fields.
type Step struct {
	from, to *logic.Var
	atoms    []*logic.Expr
	next     map[string][]Set
}

// StepOf returns the step of the set parameter pred.Source[position].
func StepOf(pred *logic.Pred, position int) *Step {
	s := &Step{from: pred.Source[position], to: pred.Next[position], next: map[string][]Set{}}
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
	return World{}.all(s.atoms, Env{s.from: {Set: from}, s.to: {Set: to}})
}

// Lengths is a set of numbers of steps, one bit for each.
type Lengths uint64

// Reach returns the sets to which at most limit steps within the world lead,
// each under its Key with the numbers of steps that do. A Step serves one world.
func (s *Step) Reach(w World, from Set, limit int) map[string]Lengths {
	reached, frontier := map[string]Lengths{from.Key(): 1}, []Set{from}
	for n := 1; n <= limit; n++ {
		var next []Set
		for _, set := range frontier {
			for _, target := range s.successors(w, set) {
				if key := target.Key(); reached[key]>>n == 0 {
					reached[key], next = reached[key]|1<<n, append(next, target)
				}
			}
		}
		frontier = next
	}
	return reached
}

func (s *Step) successors(w World, from Set) []Set {
	key := from.Key()
	if _, known := s.next[key]; !known {
		s.next[key] = slices.DeleteFunc(slices.Clone(w.Sets), func(to Set) bool { return !s.Allows(from, to) })
	}
	return s.next[key]
}

// Key returns a text that only equal sets share.
func (s Set) Key() string { return fmt.Sprint([]int(s)) }

// IsUnlinked reports whether some set parameter has no set equation.
func IsUnlinked(pred *logic.Pred) bool {
	for i, source := range pred.Source {
		if source.Sort == logic.SortSet && !StepOf(pred, i).Linked() {
			return true
		}
	}
	return false
}
