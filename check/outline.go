package check

import (
	"slices"
	"strings"
	"sync"

	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/text/ast"
)

// outline is what must be known of a declaration before it is checked. It is
// read from the syntax alone, when it is first needed, and outlives edits elsewhere.
type outline struct {
	decl *ast.Draft

	namesOnce, fieldsOnce sync.Once
	names                 []string
	fields                []fieldUse
}

// fieldUse is a field whose sort the text shows.
type fieldUse struct {
	kind, name string
	sort       logic.Sort
}

// references returns the names that a def calls, or that a lemma has in `using`.
func (o *outline) references() []string {
	o.namesOnce.Do(func() {
		for _, name := range o.decl.Using() {
			o.names = append(o.names, name.Text)
		}
		o.decl.Root.Walk(func(n *ast.Node) bool {
			if n.Kind == ast.Call && (len(o.names) == 0 || o.names[len(o.names)-1] != n.Text) {
				o.names = append(o.names, n.Text)
			}
			return n.Kind != ast.Lemma
		})
		slices.Sort(o.names)
		o.names = slices.Compact(o.names)
	})
	return o.names
}

// fieldUses takes a variable to have the sort of the last binding of its name.
func (o *outline) fieldUses() []fieldUse {
	o.fieldsOnce.Do(func() {
		sorts := map[string]logic.Sort{}
		o.decl.Root.Walk(func(n *ast.Node) bool {
			switch n.Kind {
			case ast.Binding:
				for _, name := range n.Leading() {
					sorts[name.Text] = sortsByName[n.Last().Text]
				}
			case ast.PointsTo:
				o.addCell(n, sorts)
			}
			return true
		})
	})
	return o.fields
}

func (o *outline) addCell(cell *ast.Node, sorts map[string]logic.Sort) {
	kind := kindOfCell(cell)
	for _, field := range fieldsOf(cell) {
		sort := logic.SortInt
		switch value := field.Last().Unparen(); value.Kind {
		case ast.Name, ast.Bad:
			sort = sorts[value.Text]
		case ast.Nil:
			sort = logic.SortLoc
		}
		if sort == logic.SortLoc || sort == logic.SortInt {
			o.fields = append(o.fields, fieldUse{kind, field.Text, sort})
		}
	}
}

// kindOfCell is logic.Cell's Kind, for a cell as it is written.
func kindOfCell(cell *ast.Node) string {
	var names []string
	for _, field := range fieldsOf(cell) {
		names = append(names, field.Text)
	}
	slices.Sort(names)
	return strings.Join(names, ",")
}

// guessFieldSorts returns the sort that each field first has in the file or in
// one that it imports, both by its name and by fieldOfKind.
func (f *File) guessFieldSorts() map[string]logic.Sort {
	declarations := slices.Clone(f.declarations)
	for _, site := range f.scope.imports {
		declarations = append(declarations, site.file.declarations...)
	}
	sorts := map[string]logic.Sort{}
	for _, d := range slices.Backward(declarations) {
		for _, use := range slices.Backward(d.outline.fieldUses()) {
			sorts[use.name], sorts[fieldOfKind(use.name, use.kind)] = use.sort, use.sort
		}
	}
	return sorts
}

// fieldOfKind names a field of one kind of cell. It keeps only the start of a
// long kind, or a cell with many fields would cost their square.
func fieldOfKind(name, kind string) string { return name + " of " + kind[:min(len(kind), 200)] }
