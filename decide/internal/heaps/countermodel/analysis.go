package countermodel

import (
	"slices"

	"sl-lsp/internal/core/logic"
)

// analyse fills in what depends on the whole program.
func (p *program) analyse() {
	for _, d := range p.order {
		d.reaches = map[*definition]bool{}
		p.visit(d, d)
	}
	for changed := true; changed; {
		changed = false
		for _, d := range slices.Backward(p.order) {
			for _, r := range d.rules {
				p.budget.Check()
				if n := r.fewestCells(); n < d.fewest {
					d.fewest, changed = n, true
				}
			}
		}
	}
	for _, r := range p.rules {
		r.fewest, r.size = r.fewestCells(), len(r.cells)
	}
	for _, d := range p.order {
		d.branching = slices.ContainsFunc(d.rules, func(r *rule) bool { return len(r.calls) > 1 })
		for _, r := range d.recursiveRules() {
			r.size = max(r.size, 1)
		}
	}
}

func (p *program) visit(from, d *definition) {
	if from.reaches[d] {
		return
	}
	p.budget.Charge(32)
	from.reaches[d] = true
	for _, r := range d.rules {
		from.hasFacts = from.hasFacts || len(r.facts) > 0
		for _, c := range r.calls {
			p.visit(from, c.def)
		}
	}
}

func (r *rule) fewestCells() int {
	n := len(r.cells)
	for _, c := range r.calls {
		n = min(n+c.def.fewest, never)
	}
	return n
}

// terms returns the rule's facts, data fields and data arguments.
func (r *rule) terms() []*logic.Expr {
	terms := slices.Clone(r.facts)
	for _, cell := range r.cells {
		for _, f := range cell.fields {
			if f.data != nil {
				terms = append(terms, f.data)
			}
		}
	}
	for _, c := range r.calls {
		terms = append(terms, c.data...)
	}
	return terms
}

func (r *rule) hasData() bool        { return len(r.terms()) > 0 }
func (r *rule) countsElements() bool { return countsElements(r.terms()) }
