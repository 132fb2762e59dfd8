// Package smtlib reads SMT-LIB with SL-COMP's heaps and finite sets of integers
// into the terms of package logic, and answers its commands or writes them as
// .sl text. It refuses what it cannot translate faithfully.
package smtlib

import (
	"slices"

	"sl-lsp/internal/text/diag"
)

// Script is a well-formed SMT-LIB file.
type Script struct {
	Queries []Query
	// final is what a check-sat at the end of the file would ask.
	final   Query
	actions []action // one for each command
}

// Query is the question that one check-sat asks.
type Query struct {
	Span       diag.Span // of the command
	assertions *stack[assertion]
	status     string // what the script says the answer is, if it does

	heapSorts    []heapSort
	intAddresses bool
}

// assertion is the formula of an assert, or an assumption of a check-sat-assuming.
type assertion struct {
	formula *term
	written *sexpr
	name    string // what :named calls the whole formula, as it is written
	assumed bool
}

// stack is an immutable list, so that each query can keep the state that it was asked in.
type stack[T any] struct {
	top   T
	below *stack[T]
}

func (s *stack[T]) push(item T) *stack[T] { return &stack[T]{item, s} }

// items returns the stack from the bottom up.
func (s *stack[T]) items() (items []T) {
	for ; s != nil; s = s.below {
		items = append(items, s.top)
	}
	slices.Reverse(items)
	return items
}

func (q Query) formulas() (formulas []*term) {
	for _, a := range q.assertions.items() {
		formulas = append(formulas, a.formula)
	}
	return formulas
}

// Read parses a script and checks its names and sorts.
func Read(text string) (script *Script, fault *Fault) {
	r := newReader()
	r.text = text
	commands := scanner{text: text}
	var actions []action
	for !r.exited {
		act, fault := r.next(&commands)
		if fault != nil {
			return nil, fault
		}
		if act == nil {
			break
		}
		actions = append(actions, act)
	}
	final := r.query(diag.Span{})
	final.status = r.status
	return &Script{Queries: r.queries, final: final, actions: actions}, nil
}
