package countermodel

import (
	"sl-lsp/decide/internal/base/budget"
	"sl-lsp/internal/core/logic"
)

// unfolding is a derivation written out as cells and constraints. Its first
// locations are those of the derivation's own rule.
type unfolding struct {
	tree  *derivation
	known aliasing
	cells []cell
	constraints
}

// cell is a points-to atom over the locations and the variables of an unfolding.
type cell struct {
	pointsTo
	atom int // which atom of the first rule it belongs to: its cells count first, then its calls
}

// constraints is a conjunction over ints and sets, with the variables that it introduces.
type constraints struct {
	vars  []*logic.Var
	facts []*logic.Expr
}

// scope gives the data variables of a rule their terms in one use of it.
// In the nil scope, which is the lemma's own, they stand for themselves.
type scope = map[*logic.Var]*logic.Expr

func (c *constraints) fresh(like *logic.Var) *logic.Expr {
	v := &logic.Var{Name: like.Name, Sort: like.Sort}
	c.vars = append(c.vars, v)
	return logic.Ref(v)
}

// name returns a variable or a constant that equals term. The equation that it
// may add also says that the term is defined.
func (c *constraints) name(term *logic.Expr, like *logic.Var) *logic.Expr {
	if len(term.Args) == 0 {
		return term
	}
	v := c.fresh(like)
	c.facts = append(c.facts, logic.New(logic.OpEq, v, term))
	return v
}

// enter returns the scope in which a call, made in the outer scope, uses a rule.
func (c *constraints) enter(atom *call, outer scope, r *rule) scope {
	if len(atom.data)+len(r.exists) == 0 {
		return nil
	}
	inner := make(scope, len(atom.data)+len(r.exists))
	for i, param := range atom.def.data {
		inner[param] = c.name(atom.data[i].Substitute(outer), param)
	}
	for _, v := range r.exists {
		inner[v] = c.fresh(v)
	}
	return inner
}

// unfold writes a derivation out. params has the data parameters of its rule.
func unfold(b *budget.Budget, tree *derivation, params []*logic.Var) *unfolding {
	u := &unfolding{tree: tree}
	u.vars = append(append(u.vars, params...), tree.rule.exists...)
	u.known.grow(1)
	u.add(b, tree, []int{0}, nil, -1)
	return u
}

var datum = &logic.Var{Name: "data", Sort: logic.SortInt}

// add adds a derivation whose parameters are at the given locations. It belongs
// to an atom of the first rule, or is that rule's own if atom is negative.
func (u *unfolding) add(b *budget.Budget, d *derivation, at []int, terms scope, atom int) {
	b.Charge(512)
	r := d.rule
	for len(at) < r.locations {
		at = append(at, len(u.known.parent))
		u.known.grow(1)
	}
	u.known.addRule(r, at)
	for _, fact := range r.facts {
		u.facts = append(u.facts, fact.Substitute(terms))
	}
	owner := func(i int) int {
		if atom < 0 {
			return i
		}
		return atom
	}
	for i, c := range r.cells {
		fields := make([]field, len(c.fields))
		for k, f := range c.fields {
			if fields[k] = (field{name: f.name, location: at[f.location]}); f.data != nil {
				fields[k].data = u.name(f.data.Substitute(terms), datum)
			}
		}
		u.cells = append(u.cells, cell{pointsTo{c.source, c.kind, at[c.root], fields}, owner(i)})
	}
	for i, child := range d.children {
		c := &r.calls[i]
		u.add(b, child, c.arguments(at, child.rule), u.enter(c, terms, child.rule), owner(len(r.cells)+i))
	}
}

// arguments returns where nil and the call's locations are, with room for the
// other locations of the rule that it is about to use.
func (c *call) arguments(at []int, r *rule) []int {
	args := make([]int, len(c.locations), r.locations)
	for i, location := range c.locations {
		args[i] = at[location]
	}
	return args
}
