package check

import (
	"cmp"
	"strconv"

	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/symbols"
	"sl-lsp/internal/text/ast"
)

const wildcard = "_"

func (c *checker) isWildcard(n *ast.Node) bool {
	n = n.Unparen()
	return n.Kind == ast.Name && n.Text == wildcard && c.visible[wildcard] == nil
}

// evaluateSlot checks an argument or the value of a field, where an undeclared
// `_` is a fresh existential. That of a field is a loc until settleWildcards.
func (c *checker) evaluateSlot(n *ast.Node, want sorts) operand {
	if !c.isWildcard(n) {
		return c.evaluate(n, want)
	}
	sort := logic.SortLoc
	for !want.has(sort) {
		sort++
	}
	v := &variable{Symbol: symbols.Symbol{
		Kind: symbols.Variable, Name: wildcard, Sort: sort, Role: symbols.Existential,
		Var: &logic.Var{Name: c.wildcardName(), Sort: sort}, Definition: n.Span,
	}}
	if c.addExistential(v); c.resolved != nil {
		c.resolved[n.Unparen()] = v
	}
	if want != only(sort) {
		if c.wildcards == nil {
			c.wildcards = map[*logic.Var]*variable{}
		}
		c.wildcards[v.Var] = v
	}
	return operand{n.Span, logic.Ref(v.Var)}
}

// wildcardName numbers the wildcards, so that a proof can tell them apart.
func (c *checker) wildcardName() string {
	for {
		c.wildcardCount++
		if name := wildcard + strconv.Itoa(c.wildcardCount); c.visible[name] == nil {
			return name
		}
	}
}

// settleWildcards gives each `_` in a field of a group's cells the sort that
// the field has in its struct, or else in the group, or else in the file.
func settleWildcards(group []*checker) {
	var known map[string]logic.Sort
	for _, c := range group {
		for _, atom := range c.atoms {
			if atom.Cell == nil || len(c.wildcards) == 0 {
				continue
			}
			if known == nil {
				known = knownFieldSorts(group)
			}
			c.settleCell(atom, known)
		}
	}
}

func (c *checker) settleCell(atom part, known map[string]logic.Sort) {
	kind := atom.Cell.Kind()
	declared := c.lookUp(reference{cellKind, kind}, atom.span).unit
	inFile := func(name string) logic.Sort { return c.lookUp(reference{fieldSort, name}, atom.span).sort }
	for _, field := range atom.Cell.Fields {
		if field.Value == nil || c.wildcards[field.Value.Var] == nil {
			continue
		}
		v, key := c.wildcards[field.Value.Var], fieldOfKind(field.Name, kind)
		switch {
		case declared != nil:
			v.Sort = declared.layouts[0].sorts[field.Name]
		case known[key] != logic.SortBool:
			v.Sort = known[key]
		default:
			v.Sort = cmp.Or(inFile(key), inFile(field.Name), usualSort(field.Name))
		}
		v.Var.Sort = v.Sort
	}
}

// usualSort is for a field of which nothing is ever said. Either sort then gives the same verdicts.
func usualSort(field string) logic.Sort {
	switch field {
	case "data", "key", "val", "value":
		return logic.SortInt
	}
	return logic.SortLoc
}

// knownFieldSorts returns, by fieldOfKind, the sorts that a group's cells and calls show.
func knownFieldSorts(group []*checker) map[string]logic.Sort {
	known, seen := map[string]logic.Sort{}, map[*layout]bool{}
	for _, c := range group {
		for _, atom := range c.atoms {
			for _, l := range c.layoutsOfCall(atom) {
				if !seen[l] {
					seen[l] = true
					for _, field := range l.fields {
						known[fieldOfKind(field.Name, l.kind)] = field.Sort
					}
				}
			}
			if atom.Cell == nil {
				continue
			}
			kind := atom.Cell.Kind()
			for _, field := range atom.Cell.Fields {
				if key := fieldOfKind(field.Name, kind); field.Value != nil && c.wildcards[field.Value.Var] == nil {
					known[key] = cmp.Or(known[key], field.Value.Sort())
				}
			}
		}
	}
	return known
}
