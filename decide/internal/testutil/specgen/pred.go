package specgen

import (
	"fmt"
	"slices"

	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
)

// Layout is how many fields of each sort all cells of one spec have.
type Layout struct{ Links, Data int }

// Layout returns a random layout.
func (g *Generator) Layout() Layout {
	return Layout{Links: pick(g, 1, 1, 1, 2, 2, 2, 3, 4), Data: pick(g, 0, 1, 1, 2)}
}

func (l Layout) name(i int) string {
	if i >= l.Links {
		return []string{"data", "key"}[i-l.Links]
	}
	return []string{"next", "prev", "up", "down"}[i]
}

// Pred returns a predicate that meets C1 to C6, with so many set parameters.
func (g *Generator) Pred(name string, layout Layout, sets int) *logic.Segment {
	p := &logic.Segment{Name: name}
	next := exists(p, "X", logic.SortLoc)
	param(p, "E", next)
	values := []*logic.Expr{logic.Ref(next)}
	for len(values) < layout.Links {
		values = append(values, g.links(p, len(values), layout.Links-len(values))...)
	}
	for i := range p.Source {
		if g.chance(15) {
			p.Guards = append(p.Guards, i)
		}
	}
	var holders []*logic.Var
	for i := range sets {
		to := exists(p, fmt.Sprint("T", i), logic.SortSet)
		from := param(p, fmt.Sprint("S", i), to)
		p.Constraint = append(p.Constraint, g.constraint(logic.Ref(from), logic.Ref(to))...)
		holders = append(holders, from, to)
	}
	for i := 0; g.Ints && (i == 0 || i == 1 && g.chance(30)); i++ {
		to := exists(p, fmt.Sprint("w", i), logic.SortInt)
		from := param(p, fmt.Sprint("v", i), to)
		p.Constraint = append(p.Constraint, g.intConstraint(logic.Ref(from), logic.Ref(to))...)
		holders = append(holders, from, to)
	}
	g.Shuffle(len(holders), func(i, j int) { holders[i], holders[j] = holders[j], holders[i] })
	for i := range layout.Data {
		switch {
		case i < len(holders) && g.chance(70):
			held := logic.Ref(holders[i])
			if held.Sort() == logic.SortSet {
				held = g.end(held)
			}
			values = append(values, plus(held, pick(g, 0, 0, 0, 1, -2)))
		case g.chance(50):
			values = append(values, logic.Ref(exists(p, fmt.Sprint("d", i), logic.SortInt)))
		default:
			values = append(values, constant(g.between(-1, 3)))
		}
	}
	for i, value := range values {
		p.Fields = append(p.Fields, logic.Field{Name: layout.name(i), Value: value})
	}
	return p
}

func exists(p *logic.Segment, name string, sort logic.Sort) *logic.Var {
	p.Exists = append(p.Exists, &logic.Var{Name: name, Sort: sort})
	return p.Exists[len(p.Exists)-1]
}

// param adds a source, its destination, and what the step passes in its place.
func param(p *logic.Segment, name string, next *logic.Var) *logic.Var {
	source := &logic.Var{Name: name, Sort: next.Sort}
	p.Source, p.Next = append(p.Source, source), append(p.Next, next)
	p.Dest = append(p.Dest, &logic.Var{Name: name + "'", Sort: next.Sort})
	return source
}

// links adds a use for one or two of the link fields that are left, and returns their values.
func (g *Generator) links(p *logic.Segment, index, room int) []*logic.Expr {
	switch root := p.Source[0]; {
	case !slices.Contains(p.Next, root) && g.chance(65):
		return []*logic.Expr{logic.Ref(param(p, "P", root))}
	case room >= 2 && g.chance(60):
		next := exists(p, fmt.Sprint("Y", index), logic.SortLoc)
		return []*logic.Expr{logic.Ref(param(p, fmt.Sprint("Q", index), next)), logic.Ref(next)}
	case g.chance(50):
		p.Static = append(p.Static, &logic.Var{Name: fmt.Sprint("B", index), Sort: logic.SortLoc})
		return []*logic.Expr{logic.Ref(p.Static[len(p.Static)-1])}
	case g.chance(50):
		return []*logic.Expr{logic.Ref(exists(p, fmt.Sprint("Z", index), logic.SortLoc))}
	}
	return []*logic.Expr{logic.Nil}
}

// constraint returns the atoms about one set parameter.
func (g *Generator) constraint(from, to *logic.Expr) (atoms []*logic.Expr) {
	large, small := from, to
	if g.chance(30) {
		large, small = to, from
	}
	minimum := func(set *logic.Expr) *logic.Expr { return logic.New(logic.OpMin, set) }
	maximum := func(set *logic.Expr) *logic.Expr { return logic.New(logic.OpMax, set) }
	low, high := g.chance(65), g.chance(50)
	if !g.Unlinked || g.chance(50) {
		atoms = append(atoms, g.equation(large, small, low, high))
		if g.chance(4) {
			atoms = append(atoms, g.equation(large, small, g.chance(70), g.chance(70)))
		} else if g.chance(2) {
			atoms = append(atoms, g.equation(small, large, g.chance(50), g.chance(50)))
		}
	}
	if low || g.chance(3) {
		atoms = append(atoms, g.gap(minimum(small), minimum(large))...)
	}
	if high || g.chance(3) {
		atoms = append(atoms, g.gap(maximum(large), maximum(small))...)
	}
	for g.chance(25) { // a width
		upper, lower := maximum(pick(g, from, to)), minimum(pick(g, from, to))
		atoms = append(atoms, pick(g,
			g.bound(upper, pick(g, logic.OpGe, logic.OpGt), lower, g.distance(-1, 4)),
			g.bound(upper, pick(g, logic.OpLe, logic.OpLt), lower, g.distance(0, 9))))
	}
	if g.chance(7) { // anything, which often kills the step
		atoms = append(atoms, g.bound(g.end(pick(g, from, to)), pick(g, logic.OpLe, logic.OpEq, logic.OpGt), g.end(pick(g, from, to)), g.distance(-3, 3)))
	}
	g.Shuffle(len(atoms), func(i, j int) { atoms[i], atoms[j] = atoms[j], atoms[i] })
	return atoms
}

// intConstraint returns the atoms about one int parameter.
func (g *Generator) intConstraint(from, to *logic.Expr) []*logic.Expr {
	atoms := pick(g, g.gap(to, from), g.gap(from, to), g.gap(plus(to, g.distance(0, 3)), from))
	for g.chance(40) {
		op := pick(g, logic.OpLe, logic.OpLt, logic.OpGe, logic.OpGt, logic.OpLe, logic.OpGe, logic.OpEq)
		term := logic.Scale(num.Of(pick(g, 1, 1, 1, 1, 2, -1)), pick(g, from, to))
		atoms = append(atoms, logic.New(op, term, constant(g.distance(-5, 5))))
	}
	return atoms
}

func (g *Generator) equation(large, small *logic.Expr, low, high bool) *logic.Expr {
	var ends []*logic.Expr
	if low {
		ends = append(ends, logic.New(logic.OpMin, large))
	}
	if high {
		ends = append(ends, logic.New(logic.OpMax, large))
	}
	if g.chance(3) {
		ends = append(ends, g.end(small))
	}
	union := small
	if len(ends) > 0 {
		union = logic.New(logic.OpUnion, small, logic.New(logic.OpSetOf, ends...))
	}
	return pick(g, logic.New(logic.OpEq, large, union), logic.New(logic.OpEq, large, union), logic.New(logic.OpEq, union, large))
}

// gap bounds a − b from below, above, both sides or neither.
func (g *Generator) gap(a, b *logic.Expr) []*logic.Expr {
	least := pick(g, 0, 1, 1, 1, 2, 2, 3) * (1 + g.Stretch)
	atLeast := pick(g, g.bound(a, logic.OpGe, b, least), g.bound(a, logic.OpGt, b, least-1))
	atMost := g.bound(a, logic.OpLe, b, least+g.distance(1, 2))
	exactly := g.bound(a, logic.OpEq, b, max(least, 1))
	return pick(g, [][]*logic.Expr{nil, {atLeast}, {atMost}, {atLeast, atMost}, {atLeast, atMost}, {exactly}, {exactly}}...)
}
