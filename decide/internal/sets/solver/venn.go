package solver

import (
	"slices"
	"strconv"

	"sl-lsp/decide/internal/sets/setmodel"
	"sl-lsp/decide/internal/smt"
	"sl-lsp/internal/core/logic"
)

// Counts of overlapping sets are related by giving each region of their Venn
// diagram a size, as in the decision procedure for BAPA (Kuncak, Nguyen and
// Rinard, "Deciding Boolean Algebra with Presburger Arithmetic", 2006). A
// shifted set is one more set of the diagram, with the size of the original.

const (
	maxVennSets    = 12
	maxVennRegions = 255
	minVennCounts  = 3 // the axioms of union and difference relate fewer counts well enough
)

// diagram is a Venn diagram without the regions that some facts make empty.
type diagram struct {
	sets    []setmodel.Test // never negated
	counts  []*fact
	facts   []*fact
	empty   []setmodel.Cube
	regions []setmodel.Cube // each tests all the sets, in order
	sizes   []smt.Sum
}

// countRegions states each count of the group as a sum of sizes of regions.
func (c *completion) countRegions() {
	key := c.diagramKey()
	if key == "" || c.diagrams[key] != nil {
		return
	}
	d := c.newDiagram(true)
	if d.regions == nil {
		d = c.newDiagram(false)
	}
	if c.diagrams[key] = d; d.regions == nil {
		return
	}
	var premises []smt.Lit
	for _, f := range d.facts {
		premises = append(premises, f.Lit)
	}
	for range d.regions {
		d.sizes = append(d.sizes, c.newInt())
		c.lemma(vennRule, c.core.Leq(smt.Sum{}, d.sizes[len(d.sizes)-1]))
	}
	guard := c.core.And(premises...)
	for _, set := range d.sets {
		c.equate(vennRule, guard, c.measure(c.testedSet(set)).card, d.total([]setmodel.Cube{{set}}))
	}
	for _, f := range d.counts {
		c.equate(vennRule, guard, c.meaning(f.shape.Count.Is), d.total(f.shape.Count.Of))
	}
	c.boundUnion(d, guard)
}

// boundUnion states that all the sets together fit between their least and their greatest element.
func (c *completion) boundUnion(d *diagram, guard smt.Lit) {
	var all []setmodel.Cube
	for _, set := range d.sets {
		if set.Offset.Sign() == 0 {
			all = append(all, setmodel.Cube{set})
		}
	}
	low, high, size := c.newInt(), c.newInt(), d.total(all)
	lows, highs := []smt.Lit{guard.Not(), c.core.Leq(size, smt.Sum{})}, []smt.Lit{guard.Not(), c.core.Leq(size, smt.Sum{})}
	for _, cube := range all {
		m := c.measure(c.testedSet(cube[0]))
		lows, highs = append(lows, c.core.And(m.nonempty, c.core.Leq(m.min, low))), append(highs, c.core.And(m.nonempty, c.core.Leq(high, m.max)))
	}
	c.lemma(vennRule, lows...)
	c.lemma(vennRule, highs...)
	c.implies(vennRule, guard, c.core.Leq(size, high.Sub(low).Plus(1)))
}

// diagramKey identifies the facts that the group's diagram depends on. It is
// empty if a diagram is not worth its cost.
func (c *completion) diagramKey() string {
	if !c.needsDiagram() {
		return ""
	}
	var key []byte
	for _, f := range c.shaped {
		if f.shape.Count != nil || relatesSets(f) {
			key = strconv.AppendInt(append(key, ' '), int64(f.id), 36)
		}
	}
	return string(key)
}

// needsDiagram reports whether counts of several sets would be hard for the
// automata. With narrow gaps, the order of the elements matters more than their regions.
func (c *completion) needsDiagram() bool {
	counts, narrowGaps := 0, false
	for _, f := range c.shaped {
		if f.shifts() {
			return true
		}
		if f.shape.Count != nil {
			counts++
		}
		narrowGaps = narrowGaps || f.shape.Gaps != nil && !f.isWide()
	}
	size := min(counts, len(c.group.sets))
	return !narrowGaps && (size >= minVennCounts || size > 1 && (c.hasLongDistance() || len(c.appendPoints(nil)) > manyPoints))
}

// relatesSets reports whether a fact is about all numbers, and not about one point.
func relatesSets(f *fact) bool {
	return f.Formula.Op == logic.OpForall || f.Formula.Args[0].Sort() == logic.SortSet
}

// newDiagram takes the counted sets and, if wide, those that facts relate to
// them. It has no regions if it would have too many.
func (c *completion) newDiagram(wide bool) *diagram {
	d := &diagram{}
	for _, f := range c.shaped {
		if f.shape.Count != nil && d.addSets(slices.Concat(f.shape.Count.Of...), true) {
			d.counts = append(d.counts, f)
		}
	}
	for _, f := range c.shaped {
		known := len(d.empty)
		for _, cube := range f.shape.Never {
			if relatesSets(f) && d.addSets(cube, wide) {
				d.empty = append(d.empty, cube)
			}
		}
		if len(d.empty) > known {
			d.facts = append(d.facts, f)
		}
	}
	regions := []setmodel.Cube{nil}
	for _, set := range d.sets {
		var finer []setmodel.Cube
		for _, region := range regions {
			c.budget.Check()
			for _, set.Negated = range [...]bool{false, true} {
				if half := append(slices.Clip(region), set); !liesIn(half, d.empty) {
					finer = append(finer, half)
				}
			}
		}
		if regions = finer; len(regions) > maxVennRegions+1 {
			return d
		}
	}
	// The region outside all sets is infinite, and in no count.
	d.regions = slices.DeleteFunc(regions, func(region setmodel.Cube) bool {
		return !slices.ContainsFunc(region, func(test setmodel.Test) bool { return !test.Negated })
	})
	return d
}

// addSets reports whether the diagram has all the sets of some tests, after growing if it may.
func (d *diagram) addSets(tests []setmodel.Test, mayGrow bool) bool {
	sets := slices.Clip(d.sets)
	for _, test := range tests {
		if test.Negated = false; !slices.ContainsFunc(sets, test.IsAbout) {
			if sets = append(sets, test); !mayGrow || len(sets) > maxVennSets || test.AtMost != nil || test.AtLeast != nil {
				return false
			}
		}
	}
	d.sets = sets
	return true
}

func liesIn(region setmodel.Cube, cubes []setmodel.Cube) bool {
	return slices.ContainsFunc(cubes, func(cube setmodel.Cube) bool {
		return !slices.ContainsFunc(cube, func(test setmodel.Test) bool {
			i := slices.IndexFunc(region, test.IsAbout)
			return i < 0 || region[i].Negated != test.Negated
		})
	})
}

func (d *diagram) total(cubes []setmodel.Cube) smt.Sum {
	var terms []smt.Term
	for i, region := range d.regions {
		if liesIn(region, cubes) {
			terms = append(terms, d.sizes[i].Terms...)
		}
	}
	return smt.Total(terms...)
}

// quotas returns the candidate's sizes for the regions of the group's diagram, if it has one.
func (c *completion) quotas() (quotas []setmodel.Quota) {
	if len(c.diagrams) == 0 {
		return nil
	}
	if d := c.diagrams[c.diagramKey()]; d != nil {
		for i, size := range d.sizes {
			if value := c.core.Value(size); value.Sign() > 0 {
				quotas = append(quotas, setmodel.Quota{Of: d.regions[i], Size: value})
			}
		}
	}
	return quotas
}
