package check

import (
	"cmp"
	"slices"

	"sl-lsp/internal/text/ast"
)

// checkAll checks each declaration after those that it refers to. Declarations
// that refer to one another are checked, and kept from the previous state of
// the file, together.
func (f *File) checkAll(previous *File) {
	for _, kind := range []ast.Kind{ast.Struct, ast.Pred, ast.Def, ast.Spec, ast.Lemma} {
		order := components{file: f, emit: func(group []*declaration) { f.checkGroup(group, previous) }}
		for i, d := range f.declarations {
			switch {
			case d.placed.Kind() != kind:
			case kind == ast.Def || kind == ast.Lemma:
				order.visit(d)
			default:
				f.checkGroup(f.declarations[i:i+1], previous)
			}
		}
		if kind == ast.Struct {
			f.declareKinds()
		}
	}
}

func (f *File) checkGroup(group []*declaration, previous *File) {
	if !f.reuse(group, previous) {
		f.checkAfresh(group, previous)
	}
	for _, d := range group {
		f.units[d.placed.Draft] = d.unit
		for _, found := range d.unit.diagnostics {
			f.report(found.Shift(d.placed.Offset))
		}
		if d.unit.syntaxFix != nil {
			f.attachSyntaxFix(d)
		}
	}
}

// reuse gives a group its previous units, and reports whether they all still hold.
func (f *File) reuse(group []*declaration, previous *File) bool {
	for i, d := range group {
		d.unit = previous.units[d.placed.Draft]
		if d.unit == nil || len(d.unit.group) != len(group) || group[0].unit.group[i] != d.unit {
			return false
		}
	}
	return !slices.ContainsFunc(group, func(d *declaration) bool { return !d.unit.holdsIn(&f.scope) })
}

func (f *File) checkAfresh(group []*declaration, previous *File) {
	checkers, units := make([]*checker, len(group)), make([]*unit, len(group))
	suspected := suspects{}
	for i, d := range group {
		checkers[i] = newChecker(d, &f.scope)
		units[i], d.unit = checkers[i].unit, checkers[i].unit
		d.unit.group, d.unit.suspects = units, suspected
	}
	for i, c := range checkers {
		c.recall(f.earlierMemory(group[i], previous))
	}
	switch c := checkers[0]; c.kind {
	case ast.Struct:
		c.checkStruct()
	case ast.Pred:
		c.checkPred()
	case ast.Def:
		checkDefs(checkers)
	case ast.Spec:
		c.checkSpec()
	default:
		for _, member := range checkers {
			member.checkLemma()
		}
	}
	var cause *unit
	for _, c := range checkers {
		c.finish()
		cause = cmp.Or(cause, c.cause)
	}
	for _, u := range units {
		u.cause = cmp.Or(u.cause, cause)
	}
	setKeys(units)
}

// components finds the strongly connected components among a file's defs, or
// among its lemmas, and emits each after those that it refers to. The algorithm
// is from Tarjan, "Depth-first search and linear graph algorithms" (1972).
type components struct {
	file  *File
	emit  func([]*declaration)
	index map[*declaration]int // on the stack, or emitted
	stack []*declaration
}

// visit returns the lowest index on the stack that can be reached from d.
func (s *components) visit(d *declaration) int {
	const emitted = 1 << 30
	if index, seen := s.index[d]; seen {
		return index
	}
	if s.index == nil {
		s.index = map[*declaration]int{}
	}
	index := len(s.stack)
	s.index[d], s.stack = index, append(s.stack, d)
	lowest, names := index, s.file.scope.namespaceOf(d)
	for _, name := range d.outline.references() {
		if e := names.entries[name]; e.decl != nil && e.via == nil && !e.ambiguous && e.decl.placed.Kind() == d.placed.Kind() {
			lowest = min(lowest, s.visit(e.decl))
		}
	}
	if lowest < index {
		return lowest
	}
	group := s.stack[index:]
	s.stack = s.stack[:index]
	for _, member := range group {
		s.index[member] = emitted
	}
	// By name, so that keys do not depend on the order of the text.
	slices.SortFunc(group, func(a, b *declaration) int { return cmp.Compare(a.Name(), b.Name()) })
	s.emit(group)
	return emitted
}
