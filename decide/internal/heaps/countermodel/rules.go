package countermodel

import (
	"sl-lsp/decide/internal/base/budget"
	"sl-lsp/internal/core/logic"
)

// rule is a symbolic heap with its shape set apart from its data. Its locations
// are numbered: nil is 0, the parameters follow, and then the existentials.
type rule struct {
	id        int
	locations int
	exists    []*logic.Var // the ints and sets
	equal     []literal
	apart     []literal
	facts     []*logic.Expr // they mention no location
	cells     []pointsTo
	calls     []call
	open      bool

	fewest int // a lower bound on the number of cells
	// size is the number of cells, or 1 if there is none and the rule is
	// recursive. So there are only finitely many derivations of each size.
	size int
}

type pair struct{ a, b int }

// literal is an equality or a disequality of locations.
type literal struct {
	pair
	source *logic.Expr
}

type pointsTo struct {
	source *logic.Cell
	kind   string
	root   int
	fields []field // in the order of their names
}

// field holds a location, unless data is set.
type field struct {
	name     string
	location int
	data     *logic.Expr
}

type call struct {
	source    *logic.Call
	def       *definition
	locations []int // nil, and then the arguments
	data      []*logic.Expr
}

// definition is a predicate, or a pure formula that has a choice about locations.
type definition struct {
	pred    *logic.Pred
	formula *logic.Expr // what it stands for, if it is not a predicate of the lemma
	// locations counts nil and the location parameters. data has the others.
	locations int
	data      []*logic.Var
	rules     []*rule

	fewest    int // a lower bound on the number of cells, or never
	reaches   map[*definition]bool
	hasFacts  bool                   // it or a definition that it reaches constrains data
	branching bool                   // one of its rules has several calls
	bySize    map[pair][]*derivation // by size and limit
}

// never is the number of cells of a definition that has no derivation.
const never = 1 << 30

// program is the definitions that a lemma uses.
type program struct {
	budget *budget.Budget
	defs   map[*logic.Pred]*definition
	order  []*definition
	rules  []*rule
}

func (p *program) define(pred *logic.Pred) *definition {
	if d := p.defs[pred]; d != nil {
		return d
	}
	d := &definition{pred: pred, locations: 1, fewest: never, bySize: map[pair][]*derivation{}}
	p.defs[pred], p.order = d, append(p.order, d)
	for _, v := range pred.Params {
		if v.Sort == logic.SortLoc {
			d.locations++
		} else {
			d.data = append(d.data, v)
		}
	}
	for _, h := range pred.Cases {
		d.rules = append(d.rules, p.compile(pred.Params, h))
	}
	return d
}
