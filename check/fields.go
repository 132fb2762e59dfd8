package check

import (
	"slices"
	"strings"

	"sl-lsp/check/internal/spelling"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/text/ast"
	"sl-lsp/internal/text/diag"
)

// layout is the fields that the cells of a heap atom have.
type layout struct {
	first  part // the first atom that has it
	fields []logic.Field
	sorts  map[string]logic.Sort
	count  int
}

// checkFields holds all cells of a spec to one layout. The odd one out is
// blamed: a predicate outweighs any number of cells, and then the majority wins.
func (c *checker) checkFields(body *formula) {
	layouts, byKey, byPred := make([]*layout, len(body.parts)), map[string]*layout{}, map[*logic.Pred]*layout{}
	var usual *layout
	for i, p := range body.parts {
		switch {
		case p.isCell() && p.sound:
			layouts[i] = layoutOf(p, p.Cell.Fields, byKey)
			layouts[i].count++
		case p.Call != nil && p.Call.Pred != nil:
			if byPred[p.Call.Pred] == nil {
				byPred[p.Call.Pred] = layoutOf(p, p.Call.Pred.Segment.Fields, byKey)
			}
			layouts[i] = byPred[p.Call.Pred]
			layouts[i].count += len(body.parts)
		}
	}
	for _, l := range layouts {
		if l != nil && (usual == nil || l.count > usual.count) {
			usual = l
		}
	}
	for i, p := range body.parts {
		switch {
		case usual == nil || layouts[i] == usual:
		case p.isCell() && p.sound:
			c.report(c.oddCell(p, layouts[i], usual).WithRelated(usual.first.span, "the fields are taken from here"))
		case p.isCell():
			c.inferFromFields(p, usual)
		case layouts[i] != nil && byPred[p.Call.Pred] != nil:
			delete(byPred, p.Call.Pred)
			c.report(diag.New(diag.Fields, p.node.Kids[0].Span, "the cells of %s have the fields %s, but %s; all cells of a spec need the same fields",
				diag.Quote(p.node.Text), layouts[i], c.describeLayout(usual)).WithRelated(usual.first.span, "the fields are taken from here"))
		}
	}
}

func layoutOf(p part, fields []logic.Field, byKey map[string]*layout) *layout {
	typed := typedNames(fields)
	slices.Sort(typed)
	key := strings.Join(typed, ",")
	if byKey[key] == nil {
		l := &layout{first: p, fields: fields, sorts: map[string]logic.Sort{}}
		for _, field := range fields {
			l.sorts[field.Name] = field.Value.Sort()
		}
		byKey[key] = l
	}
	return byKey[key]
}

func typedNames(fields []logic.Field) []string {
	typed := make([]string, len(fields))
	for i, field := range fields {
		typed[i] = field.Name + ": " + field.Value.Sort().String()
	}
	return typed
}

func (l *layout) String() string {
	const enough = 40
	return diag.Quote("(" + strings.Join(typedNames(l.fields[:min(len(l.fields), enough)]), ", ") + ")")
}

func (c *checker) describeLayout(l *layout) string {
	if l.first.isCell() {
		return "the cell at " + c.quote(l.first.node.Kids[0].Span) + " has " + l.String()
	}
	return "the cells of " + diag.Quote(l.first.node.Text) + " have " + l.String()
}

// oddCell describes the first way in which a cell differs from the usual layout.
func (c *checker) oddCell(p part, own, usual *layout) diag.Diagnostic {
	missing := usual.without(own)
	for _, field := range fieldsOf(p.node) {
		name := field.Kids[0].Span
		sort, known := usual.sorts[field.Text]
		if !known {
			d := diag.New(diag.Fields, name, "this cell has a field %s, but %s and all cells of a spec need the same fields", c.quote(name), c.describeLayout(usual))
			return suggest(d, meantField(field.Text, own.sorts[field.Text], missing), name)
		}
		if sort != own.sorts[field.Text] {
			return diag.New(diag.Fields, field.Last().Span, "the field %s holds %s here, but %s; a field has one sort in all cells of a spec",
				c.quote(name), only(own.sorts[field.Text]), c.describeLayout(usual))
		}
	}
	var names []string
	var added strings.Builder
	for _, field := range missing {
		names = append(names, field.Name)
		added.WriteString(", " + field.Name + ": " + blankValues[field.Value.Sort()])
	}
	return diag.New(diag.Fields, p.node.Span, "this cell lacks %s: %s, and all cells of a spec need the same fields", list(names), c.describeLayout(usual)).
		WithFix("Add "+list(names), replace(after(p.node.Last().Span), added.String()))
}

var blankValues = map[logic.Sort]string{logic.SortLoc: "nil", logic.SortInt: "0"}

// without returns the first fields of l that other lacks. It stops early, or
// many small cells beside one huge one would cost their product.
func (l *layout) without(other *layout) []logic.Field {
	const enough = 64
	var rest []logic.Field
	for i := 0; i < len(l.fields) && len(rest) < enough; i++ {
		if _, has := other.sorts[l.fields[i].Name]; !has {
			rest = append(rest, l.fields[i])
		}
	}
	return rest
}

// meantField returns the missing field that one of another name stands in for, or "".
func meantField(name string, sort logic.Sort, missing []logic.Field) string {
	var fitting []string
	for _, field := range missing {
		if field.Value.Sort() == sort {
			fitting = append(fitting, field.Name)
		}
	}
	if len(fitting) == 1 {
		return fitting[0]
	}
	return spelling.New(fitting...).Nearest(name, nil)
}

func (c *checker) inferFromFields(cell part, usual *layout) {
	for _, field := range fieldsOf(cell.node) {
		if sort, known := usual.sorts[field.Text]; known && field.Last().Kind == ast.Name {
			c.infer(field.Last(), sort)
		}
	}
}
