package proof

import (
	"slices"

	"sl-lsp/internal/core/logic"
)

// Atom is a cell or a call. Exactly one field is set.
type Atom struct {
	Cell *logic.Cell
	Call *logic.Call
}

// AtomsOf returns the cells of a heap and then its calls.
func AtomsOf(h *logic.Heap) []Atom {
	atoms := make([]Atom, 0, len(h.Cells)+len(h.Calls))
	for _, cell := range h.Cells {
		atoms = append(atoms, Atom{Cell: cell})
	}
	for _, call := range h.Calls {
		atoms = append(atoms, Atom{Call: call})
	}
	return atoms
}

// AddTo adds the atom to a heap.
func (a Atom) AddTo(h *logic.Heap) {
	if a.Cell != nil {
		h.Cells = append(h.Cells, a.Cell)
	} else {
		h.Calls = append(h.Calls, a.Call)
	}
}

// Terms returns a call's arguments, or a cell's root and then its fields.
func (a Atom) Terms() []*logic.Expr {
	if a.Call != nil {
		return a.Call.Args
	}
	terms := append(make([]*logic.Expr, 0, 1+len(a.Cell.Fields)), a.Cell.Root)
	for _, field := range a.Cell.Fields {
		terms = append(terms, field.Value)
	}
	return terms
}

// Size returns the last argument of a call of a sized predicate.
func (a Atom) Size() *logic.Expr { return a.Call.Args[len(a.Call.Args)-1] }

// Map returns the atom with change applied to each of its terms.
func (a Atom) Map(change func(*logic.Expr) *logic.Expr) Atom {
	if a.Call != nil {
		args := make([]*logic.Expr, len(a.Call.Args))
		for i, arg := range a.Call.Args {
			args[i] = change(arg)
		}
		return Atom{Call: &logic.Call{Pred: a.Call.Pred, Args: args}}
	}
	fields := slices.Clone(a.Cell.Fields)
	for i := range fields {
		fields[i].Value = change(fields[i].Value)
	}
	return Atom{Cell: &logic.Cell{Root: change(a.Cell.Root), Fields: fields}}
}

// Equations returns what makes two atoms the same, or false if they are of
// different predicates or kinds of cell.
func Equations(a, b Atom) ([]*logic.Expr, bool) {
	var others []*logic.Expr
	switch {
	case a.Call != nil && b.Call != nil && a.Call.Pred == b.Call.Pred:
		others = b.Call.Args
	case a.Cell != nil && b.Cell != nil && len(a.Cell.Fields) == len(b.Cell.Fields):
		others = append(others, b.Cell.Root)
		for _, field := range a.Cell.Fields {
			others = append(others, b.Cell.Field(field.Name))
		}
	default:
		return nil, false
	}
	equations := make([]*logic.Expr, len(others))
	for i, term := range a.Terms() {
		if others[i] == nil || others[i].Sort() != term.Sort() {
			return nil, false
		}
		equations[i] = logic.New(logic.OpEq, term, others[i])
	}
	return equations, true
}

// Substitution maps variables to terms.
type Substitution map[*logic.Var]*logic.Expr

// Bind returns the substitution of args for params.
func Bind(params []*logic.Var, args []*logic.Expr) Substitution {
	s := make(Substitution, len(params))
	for i, param := range params {
		s[param] = args[i]
	}
	return s
}

// Expr applies the substitution to a term or a formula.
func (s Substitution) Expr(e *logic.Expr) *logic.Expr { return e.Substitute(s) }

// Exprs applies the substitution to each of a list.
func (s Substitution) Exprs(list []*logic.Expr) []*logic.Expr {
	result := make([]*logic.Expr, len(list))
	for i, e := range list {
		result[i] = s.Expr(e)
	}
	return result
}

// Heap applies the substitution to a heap whose existentials it renames to vars.
// It extends s by that renaming.
func (s Substitution) Heap(h *logic.Heap, vars []*logic.Var) *logic.Heap {
	for i, v := range h.Exists {
		s[v] = logic.Ref(vars[i])
	}
	result := &logic.Heap{Exists: vars, Pure: s.Exprs(h.Pure), Open: h.Open}
	for _, atom := range AtomsOf(h) {
		atom.Map(s.Expr).AddTo(result)
	}
	return result
}
