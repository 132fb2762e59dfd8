package outline

import (
	"slices"
	"strconv"
	"strings"

	"sl-lsp/decide/internal/proof"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
)

// writer prints the formulas of a proof, with a name of its own for each variable.
type writer struct {
	defs    *proof.Definitions
	named   proof.Substitution
	aliases proof.Substitution
	taken   map[string]bool
	sizes   map[*logic.Var]proof.Atom // the call that each is the size of
}

func newWriter(defs *proof.Definitions, params []*logic.Var) *writer {
	w := &writer{defs: defs, named: proof.Substitution{}, aliases: proof.Substitution{}, taken: map[string]bool{}, sizes: map[*logic.Var]proof.Atom{}}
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
		if strings.HasPrefix(name, "_") { // the language's own name for a value that is left open
			name = map[logic.Sort]string{logic.SortLoc: "p", logic.SortInt: "v", logic.SortSet: "S"}[v.Sort]
		}
		if call := w.sizes[v]; proof.IsSize(v) && call.Call != nil && !slices.ContainsFunc(w.defs.Unsized(call).Terms(), w.hasSize) {
			name = "cells(" + w.atom(call) + ")"
		} else if proof.IsSize(v) {
			name = "cells"
		}
		for stem, n := strings.TrimRight(name, "'0123456789"), 1; w.taken[name]; n++ {
			name = stem + strconv.Itoa(n)
		}
		w.taken[name], w.named[v] = true, logic.Ref(&logic.Var{Name: name, Sort: v.Sort})
	}
	return w.named.Expr(e)
}

// alias makes a variable show as a term from now on, and returns a function that undoes that.
func (w *writer) alias(v *logic.Var, term *logic.Expr) (undo func()) {
	before := w.aliases[v]
	w.aliases[v] = term
	return func() { w.aliases[v] = before }
}

func (w *writer) resolve(e *logic.Expr) *logic.Expr {
	return e.Rewrite(func(sub *logic.Expr) *logic.Expr {
		if term := w.aliases[sub.Var]; term != nil {
			return w.resolve(term)
		}
		return nil
	})
}

func (w *writer) hasSize(e *logic.Expr) bool { return w.resolve(e).Mentions(proof.IsSize) }

// show returns a term or a formula as the reader should see it.
func (w *writer) show(e *logic.Expr) *logic.Expr { return w.rename(tidy(w.resolve(e))) }

// tidy writes sums and comparisons of ints without negative coefficients where it can.
func tidy(e *logic.Expr) *logic.Expr {
	return e.Rewrite(func(sub *logic.Expr) *logic.Expr {
		isSum := sub.Sort() == logic.SortInt && len(sub.Args) > 0 && sub.Args[0].Sort() == logic.SortInt
		if !isSum && (!sub.ComparesInts() || sub.Args[1].Op != logic.OpConst) {
			return nil
		}
		sum := logic.Linearize(sub)
		var positive, negative []*logic.Expr
		for _, m := range sum.Terms {
			if m.Coeff.Sign() > 0 {
				positive = append(positive, logic.Scale(m.Coeff, m.Term))
			} else {
				negative = append(negative, logic.Scale(m.Coeff.Neg(), m.Term))
			}
		}
		if !isSum {
			return logic.New(sub.Op, total(positive, num.Zero), total(negative, sum.Const.Neg()))
		}
		if len(positive) == 0 {
			positive, sum.Const = []*logic.Expr{logic.Const(sum.Const)}, num.Zero
		}
		result := total(positive, num.Zero)
		for _, term := range negative {
			result = logic.New(logic.OpSub, result, term)
		}
		return logic.Shift(result, sum.Const)
	})
}

func total(terms []*logic.Expr, constant num.Int) *logic.Expr {
	if len(terms) == 0 {
		return logic.Const(constant)
	}
	result := terms[0]
	for _, term := range terms[1:] {
		result = logic.New(logic.OpAdd, result, term)
	}
	return logic.Shift(result, constant)
}

func (w *writer) formula(f *logic.Expr) string { return w.show(f).String() }

func (w *writer) atom(a proof.Atom) string {
	if a = w.defs.Unsized(a).Map(w.show); a.Cell != nil {
		return logic.Printer{}.Cell(a.Cell)
	}
	return logic.Printer{}.Call(a.Call)
}

// heap leaves out the sizes, and all that is said of them.
func (w *writer) heap(h *logic.Heap, bind bool) string {
	shown := &logic.Heap{Open: h.Open}
	w.noteSizes(proof.AtomsOf(h)...)
	for _, f := range logic.And(h.Pure...).Conjuncts() {
		if f = w.resolve(f); f.Op != logic.OpTrue && !f.Mentions(proof.IsSize) && !isTrivial(f) && !logic.Among(w.show(f), shown.Pure) {
			shown.Pure = append(shown.Pure, w.show(f))
		}
	}
	for _, atom := range proof.AtomsOf(h) {
		w.defs.Unsized(atom).Map(w.show).AddTo(shown)
	}
	for _, v := range h.Exists {
		if bind && !proof.IsSize(v) {
			shown.Exists = append(shown.Exists, w.rename(logic.Ref(v)).Var)
		}
	}
	return logic.Printer{}.Heap(shown)
}

// isTrivial reports whether f compares a term with itself, and says that they may be equal.
func isTrivial(f *logic.Expr) bool {
	if !slices.Contains([]logic.Op{logic.OpEq, logic.OpLe, logic.OpGe, logic.OpSubseteq, logic.OpSupseteq}, f.Op) {
		return false
	}
	if f.ComparesInts() {
		sum := logic.Linearize(f)
		return len(sum.Terms) == 0 && sum.Const.Sign() == 0
	}
	return logic.Same(f.Args[0], f.Args[1])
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
