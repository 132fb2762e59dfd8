package smt

import (
	"encoding/binary"
	"slices"
)

// gateKey identifies a gate by its ordered inputs. Most have two, which costs no allocation.
type gateKey struct {
	first, second Lit
	rest          string
}

// gateBytes covers a gate's place in the table, with room to grow.
const gateBytes = 96

// And returns the literal of a conjunction.
func (s *Solver) And(lits ...Lit) Lit {
	s.lits = append(s.lits[:0], lits...)
	return s.conjunction()
}

// Or returns the literal of a disjunction.
func (s *Solver) Or(lits ...Lit) Lit {
	s.lits = s.lits[:0]
	for _, l := range lits {
		s.lits = append(s.lits, l.Not())
	}
	return s.conjunction().Not()
}

// Iff returns the literal that says that a and b have the same value.
func (s *Solver) Iff(a, b Lit) Lit { return s.And(s.Or(a.Not(), b), s.Or(a, b.Not())) }

// conjunction returns the literal of the conjunction of s.lits.
func (s *Solver) conjunction() Lit {
	slices.Sort(s.lits)
	inputs := slices.DeleteFunc(slices.Compact(s.lits), func(l Lit) bool { return l == True })
	for i, l := range inputs {
		if l == False || i > 0 && inputs[i-1] == l.Not() {
			return False
		}
	}
	switch len(inputs) {
	case 0:
		return True
	case 1:
		return inputs[0]
	}
	var rest []byte
	for _, l := range inputs[2:] {
		rest = binary.LittleEndian.AppendUint32(rest, uint32(l))
	}
	key := gateKey{inputs[0], inputs[1], string(rest)}
	gate, known := s.gates[key]
	if !known {
		s.budget.Charge(gateBytes + len(rest))
		gate = s.newGate(inputs)
		s.gates[key] = gate
	}
	return gate
}

// newGate defines a conjunction by its Tseitin clauses, and overwrites its inputs.
func (s *Solver) newGate(inputs []Lit) Lit {
	gate := s.name(s.sat.NewVar(), !slices.ContainsFunc(inputs, func(l Lit) bool { return !s.Holds(l) }))
	for i, l := range inputs {
		s.sat.Define(l, gate.Not())
		inputs[i] = l.Not()
	}
	s.lits = append(inputs, gate)
	s.sat.Define(s.lits...)
	return gate
}
