package check

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"sl-lsp/check/internal/spelling"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/text/ast"
	"sl-lsp/internal/text/diag"
	"sl-lsp/internal/text/source"
)

// mostCompared bounds the fields that one diagnostic looks at, or
// many small cells beside one huge one would cost their product.
const mostCompared = 64

func (u cellUse) describe() string {
	if u.atom.isCell() {
		return "the cell at " + u.checker.quote(u.atom.node.Kids[0].Span) + " has " + u.String()
	}
	return "the cells of " + diag.Quote(u.atom.node.Text) + " have " + u.String()
}

func describeStruct(s *unit) string {
	return "the struct " + diag.Quote(s.outline.decl.Name().Text) + " has " + s.layouts[0].String()
}

// relate points from a diagnostic about u to other, if that is in the same declaration.
func (u cellUse) relate(d diag.Diagnostic, other cellUse) diag.Diagnostic {
	if u.checker != other.checker {
		return d
	}
	return d.WithRelated(other.atom.span, "the fields are taken from here")
}

// wrongSort describes a use that has the field names of wanted, but not its sorts.
func (u cellUse) wrongSort(wanted *layout, described string) diag.Diagnostic {
	const rule = "a field has one sort in all cells with the same field names"
	if !u.atom.isCell() {
		return diag.New(diag.Fields, u.atom.node.Kids[0].Span, "%s, but %s; %s", u.describe(), described, rule)
	}
	fields := fieldsOf(u.atom.node)
	field := fields[slices.IndexFunc(fields, func(f *ast.Node) bool { return u.sorts[f.Text] != wanted.sorts[f.Text] })]
	return diag.New(diag.Fields, field.Last().Span, "the field %s holds %s here, but %s; %s",
		u.checker.quote(field.Kids[0].Span), only(u.sorts[field.Text]), described, rule)
}

// without returns the first fields of l that other lacks.
func (l *layout) without(other *layout) []*logic.Var {
	var rest []*logic.Var
	for i := 0; i < len(l.fields) && len(rest) < mostCompared; i++ {
		if _, has := other.sorts[l.fields[i].Name]; !has {
			rest = append(rest, l.fields[i])
		}
	}
	return rest
}

// misspelling describes a cell with a field whose name is nearly one that it lacks.
func (u cellUse) misspelling(kinds []cellUse, usual cellUse) (diag.Diagnostic, bool) {
	if !u.atom.isCell() {
		return diag.Diagnostic{}, false
	}
	for _, other := range append([]cellUse{usual}, kinds[:min(len(kinds), 8)]...) {
		if other.kind != usual.kind && !other.lookUpStruct().declared {
			continue
		}
		missing := spelling.New()
		for _, field := range other.without(u.layout) {
			missing.Add(field.Name)
		}
		for _, extra := range u.without(other.layout) {
			if meant := missing.Nearest(extra.Name, func(name string) bool { return other.sorts[name] == extra.Sort }); meant != "" {
				name := u.fieldName(extra)
				d := diag.New(diag.Fields, name, "this cell has a field %s, but %s", u.checker.quote(name), other.describe())
				return u.relate(suggest(d, meant, name), other), true
			}
		}
	}
	return diag.Diagnostic{}, false
}

// fieldName returns where a cell names one of its fields.
func (u cellUse) fieldName(field *logic.Var) diag.Span {
	return fieldsOf(u.atom.node)[slices.Index(u.fields, field)].Kids[0].Span
}

// otherKind describes a use whose field names are not the usual ones.
func (u cellUse) otherKind(usual cellUse, undeclared []cellUse) diag.Diagnostic {
	const rule = "cells with different fields may meet only if a `struct` declares each kind"
	c, node := u.checker, u.atom.node
	var d diag.Diagnostic
	switch extra, missing := u.without(usual.layout), usual.without(u.layout); {
	case !u.atom.isCell():
		d = c.offerStructs(diag.New(diag.Fields, node.Kids[0].Span, "%s, but %s; %s", u.describe(), usual.describe(), rule), undeclared)
	case len(extra) == 0:
		var names []string
		var added strings.Builder
		for _, field := range missing {
			names = append(names, field.Name)
			added.WriteString(", " + field.Name + ": " + blankValues[field.Sort])
		}
		d = c.offerStructs(diag.New(diag.Fields, node.Span, "this cell lacks %s: %s, and %s", list(names), usual.describe(), rule).
			WithFix("Add "+list(names), replace(after(node.Last().Span), added.String())), undeclared)
	default:
		name := u.fieldName(extra[0])
		d = c.offerStructs(diag.New(diag.Fields, name, "this cell has a field %s, but %s; %s", c.quote(name), usual.describe(), rule), undeclared)
	}
	return u.relate(d, usual)
}

var blankValues = map[logic.Sort]string{logic.SortLoc: "nil", logic.SortInt: "0"}

// offerStructs adds the fix that declares kinds of cell just above the declaration.
func (c *checker) offerStructs(d diag.Diagnostic, kinds []cellUse) diag.Diagnostic {
	if c.structsFix == nil {
		c.structsFix = c.declareStructs(kinds)
	}
	return d.WithFix(c.structsFix.Title, c.structsFix.Edits...)
}

func (c *checker) declareStructs(kinds []cellUse) *diag.Fix {
	newline, taken := source.LineEnding(c.decl.Text), map[string]bool{}
	var structs strings.Builder
	for _, use := range kinds {
		structs.WriteString("struct " + c.freshStructName(use.layout, taken) + fieldList(use.fields) + newline)
	}
	title := "Declare a `struct` for each kind of cell"
	if len(kinds) == 1 {
		title = "Declare a `struct` for this kind of cell"
	}
	at := c.startOfDocumentation()
	return &diag.Fix{Title: title, Edits: []diag.Edit{replace(diag.Span{Start: at, End: at}, structs.String()+newline)}}
}

// freshStructName names a struct after its first field.
func (c *checker) freshStructName(l *layout, taken map[string]bool) string {
	letters := []rune(strings.TrimRight(l.fields[0].Name, "'"))
	letters[0] = unicode.ToUpper(letters[0])
	stem := string(letters) + "Cell"
	name := stem
	for n := 2; taken[name] || c.lookUp(reference{structName, name}, diag.Span{}).declared; n++ {
		name = stem + strconv.Itoa(n)
	}
	taken[name] = true
	return name
}

// startOfDocumentation returns the address where the declaration starts, with the comments just above it.
func (c *checker) startOfDocumentation() int {
	start := c.decl.Locate(c.decl.Root.Span).Start
	at := start
	for _, comment := range slices.Backward(c.decl.Comments) {
		if comment.End <= at && strings.Count(c.decl.Text[comment.End:at], "\n") <= 1 {
			at = comment.Start
		} else if comment.End <= at {
			break
		}
	}
	return c.decl.Root.Span.Start - (start - at)
}
