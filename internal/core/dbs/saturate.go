package dbs

import (
	"slices"

	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
)

// The rows and columns of Param.Bounds.
const (
	LargeMin = iota
	LargeMax
	SmallMin
	SmallMax
)

// Relation is a saturated φ_P. By C3 it is one independent relation for each
// set parameter and each int parameter.
type Relation struct {
	Dead   bool    // no step is possible
	Params []Param // the sets
	Ints   []IntParam
}

// The rows and columns of IntParam.Bounds.
const (
	Zero   = iota // the number 0, so that a bound by a constant is a difference too
	Before        // the parameter
	After         // the argument that the step passes in its place
)

// IntParam relates an int parameter to the argument that the step passes in its place.
type IntParam struct {
	Position int    // in Segment.Source
	Bounds   Matrix // in normal form
}

// Param relates a set parameter to the argument that the step passes in its
// place. Of the two, the large one is the superset. Without a set equation
// there is no superset, and the parameter is called large.
type Param struct {
	Position int  // in Pred.Source
	Linked   bool // a set equation ties the two
	Growing  bool // the argument is the large one

	// Ends are the ends of the large set that a nonempty small set may lack.
	Ends Ends
	// Bounds is in normal form, and holds whenever both sets are nonempty.
	Bounds Matrix
	// A set is surely nonempty when the step takes its min or max, or when the
	// equations pass that on from the other set.
	LargeNonempty, SmallNonempty bool
	// Vanishes says that a step may take a nonempty large set to the empty set.
	Vanishes bool
}

// Saturate extracts φ_P from the step rule and saturates it. φ_P includes that
// the cell's data fields are defined.
func Saturate(pred *logic.Segment) Relation {
	var relation Relation
	rule := readRule(pred)
	for i, source := range pred.Source {
		switch source.Sort {
		case logic.SortInt:
			param, alive := rule.saturateInt(i)
			relation.Ints = append(relation.Ints, param)
			relation.Dead = relation.Dead || !alive
		case logic.SortSet:
			param, alive := rule.saturate(i)
			relation.Params = append(relation.Params, param)
			relation.Dead = relation.Dead || !alive
		}
	}
	return relation
}

// rule is a step rule, indexed by its variables.
type rule struct {
	*logic.Segment
	atoms    map[*logic.Var][]*logic.Expr // of the constraint, by a variable that each mentions
	takesEnd map[*logic.Var]bool          // the constraint or the cell takes its min or max
}

func readRule(pred *logic.Segment) rule {
	r := rule{pred, map[*logic.Var][]*logic.Expr{}, map[*logic.Var]bool{}}
	terms := slices.Clone(pred.Constraint)
	for _, atom := range pred.Constraint {
		for _, v := range atom.FreeVars() {
			r.atoms[v] = append(r.atoms[v], atom)
		}
	}
	for _, field := range pred.Fields {
		terms = append(terms, field.Value)
	}
	for _, set := range logic.Defined(terms...).FreeVars() {
		r.takesEnd[set] = true
	}
	return r
}

func (r rule) saturate(position int) (p Param, alive bool) {
	large, small := r.Source[position], r.Next[position]
	var equations []equation
	var bounds []bound
	for _, atom := range slices.Concat(r.atoms[large], r.atoms[small]) { // an atom about both does no harm twice
		if eq, ok := readEquation(atom); ok && eq.large != eq.small {
			equations = append(equations, eq)
		}
		read, _ := readBounds(atom)
		bounds = append(bounds, read...)
	}
	p = Param{Position: position, Linked: len(equations) > 0}
	p.Growing = p.Linked && !slices.ContainsFunc(equations, func(eq equation) bool { return eq.large == large || eq.ends == 0 })
	if p.Growing {
		large, small = small, large
	}
	p.LargeNonempty, p.SmallNonempty = r.takesEnd[large], r.takesEnd[small]
	p.Bounds = matrixOf(bounds, large)
	if p.Linked {
		p.link(equations, large)
	}
	if !p.Bounds.Normalize() {
		return p, false
	}
	if p.Linked && p.Bounds[SmallMin][LargeMin] == AtMost(num.Zero) {
		p.Ends &^= MinEnd
	}
	if p.Linked && p.Bounds[LargeMax][SmallMax] == AtMost(num.Zero) {
		p.Ends &^= MaxEnd
	}
	return p, true
}

func (r rule) saturateInt(position int) (p IntParam, alive bool) {
	before, after := r.Source[position], r.Next[position]
	index := func(term *logic.Expr) int {
		switch {
		case term == nil:
			return Zero
		case term.Var == before:
			return Before
		}
		return After
	}
	p = IntParam{position, NewMatrix(3)}
	for _, atom := range slices.Concat(r.atoms[before], r.atoms[after]) {
		bounds, _ := readBounds(atom)
		for _, b := range bounds {
			p.Bounds.Tighten(index(b.plus), index(b.minus), AtMost(b.limit))
		}
	}
	return p, p.Bounds.Normalize()
}

func matrixOf(bounds []bound, large *logic.Var) Matrix {
	index := func(end *logic.Expr) int {
		i := LargeMin
		if end != nil && end.Args[0].Var != large {
			i = SmallMin
		}
		if end != nil && end.Op == logic.OpMax {
			i++
		}
		return i
	}
	m := NewMatrix(4)
	m.Tighten(LargeMin, LargeMax, AtMost(num.Zero))
	m.Tighten(SmallMin, SmallMax, AtMost(num.Zero))
	for _, b := range bounds {
		m.Tighten(index(b.plus), index(b.minus), AtMost(b.limit))
	}
	return m
}

// link adds what the set equations say about the ends.
func (p *Param) link(equations []equation, large *logic.Var) {
	equal := false
	p.Ends = BothEnds
	for _, eq := range equations {
		p.Ends &= eq.ends
		equal = equal || eq.ends == 0 || eq.large != large
	}
	if equal {
		p.Ends = 0
		p.LargeNonempty = p.LargeNonempty || p.SmallNonempty
		p.SmallNonempty = p.LargeNonempty
	}
	p.Vanishes = !equal && !p.SmallNonempty
	zero := AtMost(num.Zero)
	p.Bounds.Tighten(LargeMin, SmallMin, zero)
	p.Bounds.Tighten(SmallMax, LargeMax, zero)
	if p.Ends&MinEnd == 0 {
		p.Bounds.Tighten(SmallMin, LargeMin, zero)
	}
	if p.Ends&MaxEnd == 0 {
		p.Bounds.Tighten(LargeMax, SmallMax, zero)
	}
}
