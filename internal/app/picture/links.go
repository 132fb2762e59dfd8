package picture

import (
	"slices"
	"strings"

	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/state"
)

// link is a field through which a definition reaches further cells, such as the
// `left` and `right` of a tree but not its `parent`.
type link struct {
	field  string
	nested bool // it leads to another predicate, as from a row to its items
}

// links holds the links of each kind of cell.
type links map[string][]link

// kindOf is logic.Cell.Kind for a cell of the heap.
func kindOf(cell state.Cell) string {
	names := make([]string, len(cell.Fields))
	for i, field := range cell.Fields {
		names[i] = field.Name
	}
	slices.Sort(names)
	return strings.Join(names, ",")
}

// linksOf reads the links from the predicates that a spec calls, directly or not.
func linksOf(spec *logic.Spec) links {
	all, seen := links{}, map[*logic.Pred]bool{}
	var visit func(p *logic.Pred)
	visit = func(p *logic.Pred) {
		if seen[p] {
			return
		}
		seen[p] = true
		if segment := p.Segment; segment != nil {
			for _, field := range segment.Fields {
				if field.Value.Var == segment.Next[0] {
					all.add((&logic.Cell{Fields: segment.Fields}).Kind(), link{field: field.Name})
				}
			}
			return
		}
		for _, heap := range p.Cases {
			all.addCase(p, heap)
			for _, call := range heap.Calls {
				visit(call.Pred)
			}
		}
	}
	for _, part := range spec.Parts {
		if part.Call != nil {
			visit(part.Call.Pred)
		}
	}
	return all
}

// addCase adds each field that holds an existential location at which the case goes on.
func (all links) addCase(p *logic.Pred, heap *logic.Heap) {
	isRecursive := func(call *logic.Call) bool { return call.Pred == p }
	for _, cell := range heap.Cells {
		for _, field := range cell.Fields {
			v := field.Value.Var
			if v == nil || v.Sort != logic.SortLoc || !slices.Contains(heap.Exists, v) {
				continue
			}
			calls := slices.DeleteFunc(slices.Clone(heap.Calls), func(call *logic.Call) bool {
				return !slices.ContainsFunc(call.Args, func(arg *logic.Expr) bool { return arg.Var == v })
			})
			if len(calls) > 0 || slices.ContainsFunc(heap.Cells, func(c *logic.Cell) bool { return c.Root.Var == v }) {
				nested := !slices.ContainsFunc(calls, isRecursive) && slices.ContainsFunc(heap.Calls, isRecursive)
				all.add(cell.Kind(), link{field.Name, nested})
			}
		}
	}
}

// add keeps a field nested only if it is so wherever it is a link: a tree with a
// hole calls the plain tree, but through the same fields as it calls itself.
func (all links) add(kind string, l link) {
	if i := slices.IndexFunc(all[kind], func(known link) bool { return known.field == l.field }); i >= 0 {
		all[kind][i].nested = all[kind][i].nested && l.nested
	} else {
		all[kind] = append(all[kind], l)
	}
}

func (all links) find(kind, field string) (link, bool) {
	for _, l := range all[kind] {
		if l.field == field {
			return l, true
		}
	}
	return link{}, false
}
