package check

import (
	"slices"
	"strings"

	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/symbols"
	"sl-lsp/internal/text/ast"
	"sl-lsp/internal/text/diag"
)

// layout is the names and sorts of a cell's fields.
type layout struct {
	fields []*logic.Var
	sorts  map[string]logic.Sort
	kind   string // as logic.Cell's Kind gives it
	key    string // equal for two layouts just when they differ at most in order
}

func newLayout(fields []*logic.Var) *layout {
	l := &layout{fields: fields, sorts: make(map[string]logic.Sort, len(fields))}
	names := make([]string, len(fields))
	for i, field := range fields {
		names[i], l.sorts[field.Name] = field.Name, field.Sort
	}
	slices.Sort(names)
	l.kind = strings.Join(names, ",")
	for i, name := range names {
		names[i] += ":" + l.sorts[name].String()
	}
	l.key = strings.Join(names, ",")
	return l
}

func layoutOf(cell *logic.Cell) *layout {
	fields := make([]*logic.Var, len(cell.Fields))
	for i, field := range cell.Fields {
		fields[i] = &logic.Var{Name: field.Name, Sort: field.Value.Sort()}
	}
	return newLayout(fields)
}

// describes reports whether l is the layout of a cell, with the fields in the same order.
func (l *layout) describes(cell *logic.Cell) bool {
	return slices.EqualFunc(l.fields, cell.Fields, func(v *logic.Var, f logic.Field) bool { return v.Name == f.Name && v.Sort == f.Value.Sort() })
}

// fieldList writes fields as a struct declares them.
func fieldList(fields []*logic.Var) string {
	typed := make([]string, len(fields))
	for i, field := range fields {
		typed[i] = field.Name + ": " + field.Sort.String()
	}
	return "(" + strings.Join(typed, ", ") + ")"
}

func (l *layout) String() string {
	const enough = 40
	return diag.Quote(fieldList(l.fields[:min(len(l.fields), enough)]))
}

func (c *checker) checkStruct() {
	c.mentionName(symbols.Struct)
	group := c.decl.Params().Child(ast.Group)
	if group == nil {
		return
	}
	var fields []*logic.Var
	seen := map[string]diag.Span{}
	for _, binding := range group.Kids {
		sort, _ := c.sortOf(binding.Last())
		if sort == logic.SortSet {
			c.reportf(diag.Sort, binding.Last().Span, "a field holds a loc or an int, not a set")
		}
		for _, name := range binding.Leading() {
			if name.Kind != ast.Name {
				continue
			}
			c.mention(&symbols.Symbol{Kind: symbols.Field, Name: name.Text, Sort: sort}, name.Span, true)
			if first, repeated := seen[name.Text]; repeated {
				c.report(diag.New(diag.Fields, name.Span, "this struct already has a field %s; rename or remove one of the two",
					c.quote(name.Span)).WithRelated(first, "first declared here"))
			}
			seen[name.Text], fields = name.Span, append(fields, &logic.Var{Name: name.Text, Sort: sort})
		}
	}
	if c.params = [][]*logic.Var{fields}; c.failures == 0 {
		c.layouts = []*layout{newLayout(fields)}
	}
}

// declareKinds enters the kinds of cell that the visible structs declare.
func (f *File) declareKinds() {
	f.scope.kinds = map[string]*declaration{}
	for _, site := range f.scope.imports {
		for _, s := range site.file.structs {
			f.declareKind(s, site.span)
		}
	}
	for _, s := range f.structs {
		f.scope.faultyStruct = f.scope.faultyStruct || s.unit.layouts == nil
		f.declareKind(s, s.NameSpan())
	}
}

func (f *File) declareKind(s *Struct, at diag.Span) {
	if s.unit.layouts == nil {
		return
	}
	own := s.unit.layouts[0]
	switch first := f.scope.kinds[own.kind]; {
	case first == nil:
		f.scope.kinds[own.kind] = &s.declaration
	case first.unit.layouts[0].key != own.key && (first.file != s.file || s.file == f):
		f.report(diag.New(diag.Fields, at, "%s has the fields %s, but %s has %s; cells with the same field names are of one kind, so the sorts must agree",
			diag.Quote(s.Name()), own, diag.Quote(first.Name()), first.unit.layouts[0]))
	}
}
