package check

import (
	"fmt"
	"slices"
	"strings"

	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/symbols"
	"sl-lsp/internal/text/ast"
	"sl-lsp/internal/text/diag"
)

// rewrite turns a step rule into an equivalent one, in the hope that it meets C1 to C6.
type rewrite struct {
	*step
	body      *ast.Node   // of the step's one `exists`
	conjuncts []*ast.Node // of body
	// printed holds the pure conjuncts by the standard form of their text.
	printed map[string]*ast.Node

	dropped   map[*ast.Node]bool
	replaced  map[*variable]string // by a term
	added     []string             // bindings
	equations []string
	edits     []diag.Edit
	titles    []string
}

// rewriteStep returns a fix that keeps a faulty predicate a pred, if it finds one.
func (s *step) rewriteStep() (diag.Fix, bool) {
	const mostBytes = 10_000 // the search is quadratic, and the result is checked anew
	if !s.call.sound || !s.cell.sound || len(s.decl.Text) > mostBytes {
		return diag.Fix{}, false
	}
	binder := s.decl.Step().Last().Unparen()
	if binder.Kind != ast.Exists || slices.ContainsFunc(s.exists, func(v *variable) bool { return v.Name != wildcard && v.Scope != scopeOf(binder) }) {
		return diag.Fix{}, false
	}
	r := &rewrite{step: s, body: binder.Last(), printed: map[string]*ast.Node{}, dropped: map[*ast.Node]bool{}, replaced: map[*variable]string{}}
	r.readConjuncts()
	r.dropRootIsNotNil()
	r.nameArguments()
	r.replaceNamedEnds()
	if len(r.titles) == 0 {
		return diag.Fix{}, false
	}
	fix := diag.Fix{Title: strings.Join(r.titles, ", and "), Edits: r.allEdits(binder)}
	fix.Title = strings.ToUpper(fix.Title[:1]) + fix.Title[1:]
	preds := Text(fix.Apply(s.decl.Text)).Preds()
	return fix, len(preds) == 1 && preds[0].Logic() != nil
}

func (r *rewrite) readConjuncts() {
	if r.body.Kind == ast.And {
		r.conjuncts = r.body.Kids
	}
	for _, p := range r.where(part.isPure) {
		if i := slices.IndexFunc(r.conjuncts, func(n *ast.Node) bool { return n.Span == p.span }); i >= 0 && p.Pure != nil {
			r.printed[standardForm(p.Pure)] = r.conjuncts[i]
		}
	}
}

// standardForm prints a formula, and calls the one variable of a forall `?`.
func standardForm(e *logic.Expr) string {
	if e.Op != logic.OpForall || len(e.Bound) != 1 {
		return e.String()
	}
	return e.Args[0].Substitute(map[*logic.Var]*logic.Expr{e.Bound[0]: logic.Ref(&logic.Var{Name: "?", Sort: e.Bound[0].Sort})}).String()
}

// find returns the first conjunct that has one of the forms, or nil. In a
// form, $1 stands for the first of the names, and so on.
func (r *rewrite) find(names []string, forms ...string) *ast.Node {
	var pairs []string
	for i, name := range names {
		pairs = append(pairs, fmt.Sprint("$", i+1), name)
	}
	for _, form := range forms {
		if conjunct := r.printed[strings.NewReplacer(pairs...).Replace(form)]; conjunct != nil {
			return conjunct
		}
	}
	return nil
}

// dropRootIsNotNil drops what the cell at the root implies.
func (r *rewrite) dropRootIsNotNil() {
	if conjunct := r.find([]string{r.source[0].Name}, "$1 != nil", "nil != $1"); conjunct != nil {
		r.dropped[conjunct] = true
		r.titles = append(r.titles, "remove "+r.quote(conjunct.Span))
	}
}

// nameArguments passes a new existential in place of each int or set term.
func (r *rewrite) nameArguments() {
	taken := map[string]bool{}
	for _, v := range r.declared {
		taken[v.Name] = true
	}
	for i, arg := range arguments(r.call.node)[:len(r.source)] {
		source := r.source[i]
		if v := r.variableAt(arg); source.Sort == logic.SortLoc || v != nil && v.Role == symbols.Existential {
			continue
		}
		name := source.Name + "'"
		for taken[name] {
			name += "'"
		}
		taken[name] = true
		r.added = append(r.added, name+": "+source.Sort.String())
		r.equations = append(r.equations, name+" = "+r.decl.Source(arg)+r.symbol(" && ", " ∧ "))
		r.edits = append(r.edits, replace(arg.Span, name))
		r.titles = append(r.titles, "pass "+r.quote(arg.Span)+" as a new variable "+diag.Quote(name))
	}
}

// replaceNamedEnds finds each int existential that is the min or max of a set parameter.
func (r *rewrite) replaceNamedEnds() {
	args := arguments(r.call.node)
	for i, source := range r.source {
		next := r.variableAt(args[i])
		if source.Sort != logic.SortSet || next == nil {
			continue
		}
		for _, v := range r.exists {
			passed := slices.ContainsFunc(r.usesIn(args...), func(u use) bool { return u.variable == v })
			if v.Sort == logic.SortInt && !passed {
				r.replaceEnd(v, []string{v.Name, source.Name, next.Name, "min", "<", ">"})
				r.replaceEnd(v, []string{v.Name, source.Name, next.Name, "max", ">", "<"})
			}
		}
	}
}

// replaceEnd replaces v by one end of a set, if the constraint says that it is
// that. The names are v, the set, the rest of the set, the end, and how that
// end compares with the other elements, from either side.
func (r *rewrite) replaceEnd(v *variable, names []string) {
	if r.replaced[v] != "" {
		return
	}
	implied := r.find(names, "$1 = $4($2)", "$4($2) = $1")
	if implied == nil {
		if r.find(names, "$2 = $3 union {$1}", "$2 = {$1} union $3", "$3 union {$1} = $2", "{$1} union $3 = $2") == nil {
			return
		}
		implied = r.find(names, "? in $3 ==> $1 $5= ?", "? in $3 ==> ? $6= $1", "$3 = {} || $1 $5= $4($3)", "$3 = {} || $4($3) $6= $1")
		if implied == nil && r.find(names, "$1 $5= $4($3)", "$1 $5 $4($3)", "$4($3) $6= $1", "$4($3) $6 $1") == nil {
			return
		}
	}
	if implied != nil {
		// Another use must remain, to say that the set has such an end.
		if !slices.ContainsFunc(r.usesIn(r.body), func(u use) bool { return u.variable == v && !implied.Span.Touches(u.span.Start) }) {
			return
		}
		r.dropped[implied] = true
	}
	r.replaced[v] = names[3] + "(" + names[1] + ")"
	r.titles = append(r.titles, "write "+diag.Quote(r.replaced[v])+" in place of "+r.quote(v.Definition))
}

func (r *rewrite) allEdits(binder *ast.Node) []diag.Edit {
	var edits []diag.Edit
	if len(r.added)+len(r.replaced) > 0 {
		edits = append(edits, replace(binder.Kids[0].Span.To(afterBindings(binder)), r.bindings(binder)))
	}
	if len(r.equations) > 0 {
		edits = append(edits, replace(before(r.body.Span), strings.Join(r.equations, "")))
	}
	lastKept := -1
	for i, conjunct := range r.conjuncts {
		if !r.dropped[conjunct] {
			lastKept = i
		}
	}
	for i, conjunct := range r.conjuncts {
		switch {
		case !r.dropped[conjunct]:
			for _, u := range r.usesIn(conjunct) {
				if term := r.replaced[u.variable]; term != "" {
					edits = append(edits, replace(u.span, term))
				}
			}
		case i < lastKept:
			edits = append(edits, replace(conjunct.Span.To(before(r.conjuncts[i+1].Span)), ""))
		default:
			edits = append(edits, replace(after(r.conjuncts[i-1].Span).To(conjunct.Span), ""))
		}
	}
	return append(edits, r.edits...)
}

// bindings returns the text of the quantifier's bindings after the rewrite.
func (r *rewrite) bindings(binder *ast.Node) string {
	var bindings []string
	for _, binding := range binder.Leading() {
		var names []string
		for _, name := range binding.Leading() {
			if !slices.ContainsFunc(r.exists, func(v *variable) bool { return v.Definition == name.Span && r.replaced[v] != "" }) {
				names = append(names, r.decl.Source(name))
			}
		}
		if len(names) > 0 {
			bindings = append(bindings, strings.Join(names, ", ")+": "+binding.Last().Text)
		}
	}
	return strings.Join(append(bindings, r.added...), ", ")
}
