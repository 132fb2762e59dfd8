package check

import (
	"slices"

	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/text/ast"
	"sl-lsp/internal/text/diag"
	"sl-lsp/internal/text/limits"
)

// cellUse is a cell, or one kind of the cells of a call.
type cellUse struct {
	checker *checker
	atom    *part
	*layout
}

// fieldCheck holds the cells of one formula to each other and to the structs.
// Defs that call one another count as one formula.
type fieldCheck struct {
	uses []cellUse
	// weights says, by key, how surely a layout is the intended one. A predicate
	// outweighs any number of cells, and then the majority wins.
	weights map[string]int
	// kinds holds the first use of the weightiest layout of each kind, in the order of the text.
	kinds    []cellUse
	declared map[string]bool // by kind
}

func checkFields(group []*checker) {
	f := &fieldCheck{weights: map[string]int{}, declared: map[string]bool{}}
	for _, c := range group {
		f.collect(c)
	}
	if len(f.uses) == 0 {
		return
	}
	f.checkSorts()
	if len(f.kinds) > limits.Kinds {
		extra := f.kinds[limits.Kinds]
		extra.checker.reportf(diag.Limit, extra.atom.span, "with this, the formula has more kinds of cell than the limit of %d", limits.Kinds)
		return
	}
	usual := f.usual()
	if len(f.kinds) > 1 {
		f.checkKinds(usual)
	}
	layouts := make([]*layout, len(f.kinds))
	for i, use := range f.kinds {
		layouts[i] = use.layout
	}
	for _, c := range group {
		c.layouts = layouts
		for _, atom := range c.atoms {
			if atom.isCell() && !atom.sound {
				c.inferFromFields(atom, usual.layout)
			}
		}
	}
}

// layoutsOfCall returns nothing for a cell, and for a call within the group.
func (c *checker) layoutsOfCall(atom part) []*layout {
	if atom.Call == nil || atom.Call.Pred == nil {
		return nil
	}
	return c.resolve(atom.node.Text, atom.span).unit.layouts
}

func (f *fieldCheck) collect(c *checker) {
	const weightOfCall = 1 << 30
	called := map[string]bool{}
	var last *layout // most cells are like the one before
	for i := range c.atoms {
		atom := &c.atoms[i]
		if atom.isCell() && atom.sound {
			if last == nil || !last.describes(atom.Cell) {
				last = layoutOf(atom.Cell)
			}
			f.add(cellUse{c, atom, last}, 1)
			continue
		}
		layouts := c.layoutsOfCall(*atom)
		for _, l := range layouts {
			if called[atom.node.Text] {
				f.weights[l.key] += weightOfCall
				continue
			}
			f.add(cellUse{c, atom, l}, weightOfCall)
			// Kinds that meet in a def were declared where it stands, perhaps out of sight of this file.
			f.declared[l.kind] = f.declared[l.kind] || len(layouts) > 1
		}
		called[atom.node.Text] = called[atom.node.Text] || layouts != nil
	}
}

func (f *fieldCheck) add(use cellUse, weight int) {
	f.uses = push(f.uses, use)
	f.weights[use.key] += weight
}

func (u cellUse) lookUpStruct() meaning {
	return u.checker.lookUp(reference{cellKind, u.kind}, u.atom.span)
}

// holdsSuspect reports whether a field holds a variable that took part in a sort error.
func (u cellUse) holdsSuspect() bool {
	return u.atom.Cell != nil && slices.ContainsFunc(u.atom.Cell.Fields, func(f logic.Field) bool { return u.checker.suspects[f.Value.Var] })
}

// checkSorts sees that a field has one sort in all cells of a kind, and fills kinds.
func (f *fieldCheck) checkSorts() {
	index := map[string]int{}
	for _, use := range f.uses {
		if i, seen := index[use.kind]; !seen {
			index[use.kind], f.kinds = len(f.kinds), append(f.kinds, use)
		} else if f.weights[use.key] > f.weights[f.kinds[i].key] {
			f.kinds[i] = use
		}
	}
	reported := map[string]bool{}
	for _, use := range f.uses {
		declared, usual := use.lookUpStruct().unit, f.kinds[index[use.kind]]
		f.declared[use.kind] = f.declared[use.kind] || declared != nil
		switch {
		case declared != nil && declared.layouts[0].key == use.key, declared == nil && usual.key == use.key:
			continue
		case reported[use.key] || use.holdsSuspect() || declared == nil && usual.holdsSuspect():
			use.checker.failures++
		case declared != nil:
			use.checker.report(use.wrongSort(declared.layouts[0], describeStruct(declared)))
		default:
			use.checker.report(use.relate(use.wrongSort(usual.layout, usual.describe()), usual))
		}
		reported[use.key] = true
	}
}

// usual returns the kind that the others are compared with.
func (f *fieldCheck) usual() cellUse {
	usual := f.kinds[0]
	for _, use := range f.kinds {
		if f.declared[use.kind] == f.declared[usual.kind] && f.weights[use.key] > f.weights[usual.key] ||
			f.declared[use.kind] && !f.declared[usual.kind] {
			usual = use
		}
	}
	return usual
}

// checkKinds reports the kinds of cell that meet another without a struct.
func (f *fieldCheck) checkKinds(usual cellUse) {
	undeclared := slices.DeleteFunc(slices.Clone(f.kinds), func(use cellUse) bool { return f.declared[use.kind] })
	reported := map[string]bool{}
	for _, use := range f.uses {
		c := use.checker
		if f.declared[use.kind] || use.kind == usual.kind {
			continue
		}
		switch d, misspelt := use.misspelling(f.kinds, usual); {
		case misspelt:
			c.report(d)
		case use.lookUpStruct().uncertain:
			c.failures++
		case !reported[use.kind]:
			reported[use.kind] = true
			c.report(use.otherKind(usual, undeclared))
		}
	}
}

func (c *checker) inferFromFields(cell part, usual *layout) {
	for _, field := range fieldsOf(cell.node) {
		if sort, known := usual.sorts[field.Text]; known && field.Last().Kind == ast.Name {
			c.infer(field.Last(), sort)
		}
	}
}
