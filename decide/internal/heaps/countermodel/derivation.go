package countermodel

import "slices"

// derivation is a complete unfolding of a rule. Derivations share their subtrees.
type derivation struct {
	rule     *rule
	children []*derivation // one for each call
	size     int
	base     aliasing // of the parameters
}

// How many derivations of one size a rule keeps. Where only the size matters, a few will do.
const (
	many = 1500
	few  = 2
)

const (
	maxVariedSize    = 12 // of derivations of which many are kept
	maxCheckedSize   = 32 // of trees whose data are checked
	feasibilitySteps = 50_000
	attemptsPerKept  = 16
)

// derivations returns derivations of a definition that have the given size and
// whose locations are consistent: at most limit for each of its rules.
func (p *program) derivations(d *definition, size, limit int) []*derivation {
	if size > maxVariedSize {
		limit = few
	}
	if known, ok := d.bySize[pair{size, limit}]; ok || size < d.fewest {
		return known
	}
	var found []*derivation
	for _, r := range d.rules {
		c, kept := p.combinations(r, size, limit), 0
		for attempts := attemptsPerKept * (limit + size); attempts > 0 && kept < limit && !c.done(); attempts-- {
			next := c.step(d.locations)
			// Lists are checked as part of the whole left side. Trees are so many
			// that it pays to drop one before larger ones are built on it.
			if next != nil && (!d.branching || !d.hasFacts || size > maxCheckedSize || p.feasible(d, next)) {
				p.budget.Charge(256)
				found = append(found, next)
				kept++
			}
		}
	}
	d.bySize[pair{size, limit}] = found
	return found
}

// feasible returns false if the data constraints of a derivation have no solution.
func (p *program) feasible(d *definition, tree *derivation) bool {
	feasible := true
	_ = p.optionally(feasibilitySteps, func() { // one that is too hard to judge is kept
		feasible = solve(p.budget, unfold(p.budget, tree, d.data).facts) != nil
	})
	return feasible
}

// combinations goes through the derivations of one size that start with a rule.
// It is a depth-first search that can be interrupted after any step.
type combinations struct {
	*program
	rule  *rule
	size  int
	limit int // on the derivations of each call
	stack []choicePoint
}

// choicePoint is the choice of a derivation for the next call.
type choicePoint struct {
	known       aliasing
	children    []*derivation
	spare       int // the size that is left, beyond what each remaining call needs at least
	extra, next int // how much of it this call takes, and which such derivation is next
}

func (p *program) combinations(r *rule, size, limit int) *combinations {
	c := &combinations{program: p, rule: r, size: size, limit: limit}
	first := choicePoint{spare: size - r.fewest - (r.size - len(r.cells))}
	if first.spare < 0 || first.spare > 0 && len(r.calls) == 0 {
		return c
	}
	first.known = r.aliasing()
	if first.known.consistent() {
		c.stack = append(c.stack, first)
	}
	return c
}

// aliasing returns what the rule says of its locations, without its calls.
func (r *rule) aliasing() (known aliasing) {
	known.grow(r.locations)
	known.addRule(r, slices.Clone(known.parent))
	return known
}

func (c *combinations) done() bool { return len(c.stack) == 0 }

// step tries one more choice, and returns the derivation that it completes, if
// any. The rule's first so many locations are its parameters.
func (c *combinations) step(params int) *derivation {
	c.budget.Check()
	top, below := &c.stack[len(c.stack)-1], c.stack[:len(c.stack)-1]
	i := len(top.children)
	if i == len(c.rule.calls) {
		c.stack = below
		return &derivation{c.rule, top.children, c.size, top.known.project(params)}
	}
	if i == len(c.rule.calls)-1 {
		top.extra = max(top.extra, top.spare)
	}
	if top.extra > top.spare {
		c.stack = below
		return nil
	}
	atom := c.rule.calls[i]
	options := c.derivations(atom.def, atom.def.fewest+top.extra, c.limit)
	if top.next == len(options) {
		top.extra, top.next = top.extra+1, 0
		return nil
	}
	first := 0
	if c.limit == few { // large derivations keep to one rule, so that their data are regular
		first = max(0, slices.IndexFunc(options, func(d *derivation) bool { return d.rule == c.rule }))
	}
	child, known := options[(first+top.next)%len(options)], top.known.clone()
	top.next++
	if known.add(&child.base, atom.locations); known.consistent() {
		c.stack = append(c.stack, choicePoint{known: known, children: append(slices.Clip(top.children), child), spare: top.spare - top.extra})
	}
	return nil
}
