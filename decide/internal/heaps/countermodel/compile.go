package countermodel

import (
	"slices"
	"strings"

	"sl-lsp/internal/core/logic"
)

// compiler makes one rule.
type compiler struct {
	*program
	*rule
	numbers map[*logic.Var]int // nil has the key nil
}

func (p *program) compile(params []*logic.Var, h *logic.Heap) *rule {
	p.budget.Charge(512)
	c := compiler{p, &rule{id: len(p.rules), locations: 1, open: h.Open}, map[*logic.Var]int{}}
	p.rules = append(p.rules, c.rule)
	c.declare(params)
	c.exists = nil
	c.declare(h.Exists)
	for _, cell := range h.Cells {
		c.cell(cell)
	}
	for _, atom := range h.Calls {
		c.call(atom)
	}
	for _, formula := range h.Pure {
		c.pure(formula, true)
	}
	return c.rule
}

func (c compiler) declare(vars []*logic.Var) {
	for _, v := range vars {
		if v.Sort == logic.SortLoc {
			c.numbers[v] = c.locations
			c.locations++
		} else {
			c.exists = append(c.exists, v)
		}
	}
}

func (c compiler) cell(source *logic.Cell) {
	cell := pointsTo{source: source, kind: source.Kind(), root: c.numbers[source.Root.Var]}
	for _, f := range source.Fields {
		if f.Value.Sort() == logic.SortLoc {
			cell.fields = append(cell.fields, field{name: f.Name, location: c.numbers[f.Value.Var]})
		} else {
			cell.fields = append(cell.fields, field{name: f.Name, data: f.Value})
		}
	}
	slices.SortFunc(cell.fields, func(a, b field) int { return strings.Compare(a.name, b.name) })
	for _, f := range cell.fields {
		if f.data != nil {
			cell.kind += ";" + f.name
		}
	}
	c.cells = append(c.cells, cell)
}

func (c compiler) call(source *logic.Call) {
	atom := call{source: source, def: c.define(source.Pred), locations: []int{0}}
	for _, arg := range source.Args {
		if arg.Sort() == logic.SortLoc {
			atom.locations = append(atom.locations, c.numbers[arg.Var])
		} else {
			atom.data = append(atom.data, arg)
		}
	}
	c.calls = append(c.calls, atom)
}

func comparesLocations(e *logic.Expr) bool { return e.IsAtom() && e.Args[0].Sort() == logic.SortLoc }

func firstLocationAtom(f *logic.Expr) (atom *logic.Expr) {
	f.Walk(func(e *logic.Expr) bool {
		if atom == nil && comparesLocations(e) {
			atom = e
		}
		return atom == nil && !e.IsAtom()
	})
	return atom
}

func signed(f *logic.Expr, holds bool) *logic.Expr {
	if holds {
		return f
	}
	return logic.Not(f)
}

// pure adds a formula or its negation. A disjunction that mentions locations
// becomes a call, so that the rest of the search sees only literals.
func (c compiler) pure(f *logic.Expr, holds bool) {
	c.budget.Check()
	atom, source := firstLocationAtom(f), signed(f, holds)
	switch {
	case source.Op == logic.OpTrue:
	case f.Op == logic.OpNot:
		c.pure(f.Args[0], !holds)
	case f.Op == logic.OpAnd && holds || f.Op == logic.OpOr && !holds:
		for _, arg := range f.Args {
			c.pure(arg, holds)
		}
	case atom == nil:
		c.facts = append(c.facts, source)
	case atom == f:
		l := literal{pair{c.numbers[f.Args[0].Var], c.numbers[f.Args[1].Var]}, source}
		if holds == (f.Op == logic.OpEq) {
			c.equal = append(c.equal, l)
		} else {
			c.apart = append(c.apart, l)
		}
	case f.Op == logic.OpExists && holds || f.Op == logic.OpForall && !holds:
		c.declare(f.Bound)
		c.pure(f.Args[0], holds)
	case f.Op == logic.OpAnd || f.Op == logic.OpOr:
		cases := make([]*logic.Expr, len(f.Args))
		for i, arg := range f.Args {
			cases[i] = signed(arg, holds)
		}
		c.choice(source, cases...)
	case f.Op == logic.OpImplies:
		c.pure(logic.Or(logic.Not(f.Args[0]), f.Args[1]), holds)
	default:
		given := func(truth *logic.Expr) *logic.Expr {
			return source.Rewrite(func(e *logic.Expr) *logic.Expr {
				if logic.Same(e, atom) {
					return truth
				}
				return nil
			})
		}
		c.choice(source, logic.And(atom, given(logic.True)), logic.And(logic.Not(atom), given(logic.False)))
	}
}

func (c compiler) choice(formula *logic.Expr, cases ...*logic.Expr) {
	pred := &logic.Pred{Params: formula.FreeVars()}
	for _, f := range cases {
		pred.Cases = append(pred.Cases, &logic.Heap{Pure: []*logic.Expr{f}})
	}
	c.call(&logic.Call{Pred: pred, Args: logic.Refs(pred.Params)})
	c.defs[pred].formula = formula
}
