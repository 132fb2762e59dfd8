package outline

import (
	"slices"
	"strconv"
	"strings"

	"sl-lsp/decide/internal/proof"
	"sl-lsp/internal/core/logic"
)

// writer prints the formulas of a proof, with a name of its own for each variable.
type writer struct {
	defs  *proof.Definitions
	named proof.Substitution
	taken map[string]bool
	sizes map[*logic.Var]proof.Atom // the call that each is the size of
}

func newWriter(defs *proof.Definitions, params []*logic.Var) *writer {
	w := &writer{defs: defs, named: proof.Substitution{}, taken: map[string]bool{}, sizes: map[*logic.Var]proof.Atom{}}
	w.rename(logic.New(logic.OpSetOf, logic.Refs(params)...))
	return w
}

func (w *writer) noteSizes(atoms ...proof.Atom) {
	for _, atom := range atoms {
		if atom.Call != nil && atom.Size().Op == logic.OpVar && w.sizes[atom.Size().Var].Call == nil {
			w.sizes[atom.Size().Var] = atom
		}
	}
}

func (w *writer) rename(e *logic.Expr) *logic.Expr {
	for _, v := range e.FreeVars() {
		if w.named[v] != nil {
			continue
		}
		name := v.Name
		if call := w.sizes[v]; proof.IsSize(v) && call.Call != nil && !w.defs.Unsized(call).Call.Args[0].Mentions(proof.IsSize) {
			w.named[v] = logic.Ref(&logic.Var{Name: "cells", Sort: v.Sort}) // in case an argument mentions it
			name = "cells(" + w.atom(call) + ")"
		} else if proof.IsSize(v) {
			name = "cells"
		}
		for stem, n := strings.TrimRight(name, "'0123456789"), 1; w.taken[name] || name == "_"; n++ {
			name = stem + strconv.Itoa(n)
		}
		w.taken[name], w.named[v] = true, logic.Ref(&logic.Var{Name: name, Sort: v.Sort})
	}
	return w.named.Expr(e)
}

func (w *writer) formula(f *logic.Expr) string { return w.rename(f).String() }

func (w *writer) atom(a proof.Atom) string {
	if a = w.defs.Unsized(a).Map(w.rename); a.Cell != nil {
		return logic.Printer{}.Cell(a.Cell)
	}
	return logic.Printer{}.Call(a.Call)
}

// heap leaves out the sizes, and all that is said of them.
func (w *writer) heap(h *logic.Heap, bind bool) string {
	shown := &logic.Heap{Open: h.Open}
	w.noteSizes(proof.AtomsOf(h)...)
	for _, f := range logic.And(h.Pure...).Conjuncts() {
		if f.Op != logic.OpTrue && !f.Mentions(proof.IsSize) {
			shown.Pure = append(shown.Pure, w.rename(f))
		}
	}
	for _, atom := range proof.AtomsOf(h) {
		w.defs.Unsized(atom).Map(w.rename).AddTo(shown)
	}
	for _, v := range h.Exists {
		if bind && !proof.IsSize(v) {
			shown.Exists = append(shown.Exists, w.rename(logic.Ref(v)).Var)
		}
	}
	return logic.Printer{}.Heap(shown)
}

func (w *writer) sequent(s *proof.Sequent) string {
	left, cases := w.heap(s.Left, false), []string{}
	for _, h := range s.Right {
		cases = append(cases, w.heap(h, true))
	}
	switch len(cases) {
	case 0:
		return left + " |- false"
	case 1:
		return left + " |- " + cases[0]
	}
	return left + " |- (" + strings.Join(cases, ") || (") + ")"
}

func code(text string) string { return "`" + text + "`" }

// enumerate joins items as English does.
func enumerate(items []string) string {
	if len(items) < 2 {
		return strings.Join(items, "")
	}
	return strings.Join(slices.Clip(items[:len(items)-1]), ", ") + " and " + items[len(items)-1]
}
