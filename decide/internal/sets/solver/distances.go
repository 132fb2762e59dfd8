package solver

import (
	"slices"

	"sl-lsp/decide/internal/sets/setmodel"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
)

// An automaton needs a state for each unit of a distance, and 2^k states for a
// membership at offset k. The constants of a group's facts therefore say how
// much other reasoning is worth, and at which strides a model is likely.
const (
	shortDistance = 8
	hugeDistance  = 32
	shortShift    = 4
	manyPoints    = 12
	manyCounts    = 6
)

var noOffsets = []num.Int{num.Zero} // shared, so it has no room to grow into

// readConstants finds a fact's offsets and its longest distance.
func (f *fact) readConstants() {
	f.offsets = noOffsets
	if f.shape != nil && f.Formula.Op != logic.OpForall {
		return
	}
	f.Formula.Walk(func(e *logic.Expr) bool {
		if e.Op == logic.OpConst && !slices.ContainsFunc(f.offsets, e.Num.Equal) {
			f.offsets, f.longest = append(f.offsets, e.Num), num.Max(f.longest, e.Num.Abs())
		}
		return true
	})
	if f.shape != nil {
		f.offsets = f.shape.Offsets()
	}
}

func (f *fact) isWide() bool {
	return num.Of(shortDistance).Less(f.longest) || f.shifts() && num.Of(shortShift).Less(f.longest)
}

func (f *fact) shifts() bool { return f.shape != nil && len(f.offsets) > 1 }

// hasLongDistance reports whether the group's automata would be large.
func (g *group) hasLongDistance() bool { return slices.ContainsFunc(g.facts, (*fact).isWide) }

// hasHugeAutomata reports whether they would take many times as long as all else.
func (g *group) hasHugeAutomata() bool {
	counts := 0
	return slices.ContainsFunc(g.facts, func(f *fact) bool {
		if f.shape != nil && f.shape.Count != nil {
			counts++
		}
		return counts > manyCounts || num.Of(hugeDistance).Less(f.longest) || f.shifts() && f.isWide()
	})
}

// wideGaps encodes a fact that bounds wide gaps in a form that has no shape: with
// an exists, or for a compound set, which gets a variable. It returns nil for other facts.
func (s *Solver) wideGaps(fact *logic.Expr) *node {
	if s.Exact || !hasLongConstant(fact) {
		return nil
	}
	var compound *logic.Expr
	bound, alias := scopeOf(fact), logic.Ref(&logic.Var{Name: "G", Sort: logic.SortSet})
	named := fact.Rewrite(func(e *logic.Expr) *logic.Expr {
		if e.Sort() != logic.SortSet || e.Op == logic.OpVar || !bound.ground(e) || compound != nil && !logic.Same(e, compound) {
			return nil
		}
		compound = e
		return alias
	})
	gaps := setmodel.AsGaps(named, num.Of(shortDistance))
	if gaps == nil && compound != nil {
		if shape := setmodel.Read(named); shape != nil && shape.Gaps != nil {
			gaps = named
		}
	}
	switch {
	case gaps == nil:
		return nil
	case compound != nil:
		gaps = logic.And(logic.New(logic.OpEq, alias, compound), gaps)
	}
	return s.encode(gaps, true)
}

func hasLongConstant(e *logic.Expr) bool {
	return num.Of(shortDistance).Less(e.Num.Abs()) || slices.ContainsFunc(e.Args, hasLongConstant)
}

// maxStrides bounds the strides that one completion tries.
const maxStrides = 5

func countsOverlap(shape *setmodel.Shape) bool {
	return shape.Count != nil && slices.ContainsFunc(shape.Count.Of, func(cube setmodel.Cube) bool { return len(cube) > 1 })
}

// stridesFor returns, in increasing order, the distances at which some shapes
// may let a set have many elements.
func stridesFor(shapes []*setmodel.Shape) []num.Int {
	strides := []num.Int{num.One}
	var offsets []num.Int
	for _, shape := range shapes {
		if g := shape.Gaps; g != nil {
			strides = append(strides, g.Least)
		}
		for _, cube := range shape.Never {
			for _, a := range cube {
				for _, b := range cube {
					if a.Offset.Less(b.Offset) {
						offsets = append(offsets, b.Offset.Sub(a.Offset))
					}
				}
			}
		}
	}
	if len(offsets) > 0 { // a progression that none of its shifts meets
		stride := slices.MaxFunc(strides, num.Int.Cmp)
		for slices.ContainsFunc(offsets, func(offset num.Int) bool { return offset.Mod(stride).Sign() == 0 }) {
			stride = stride.Plus(1)
		}
		strides = append(strides, stride)
	}
	if slices.ContainsFunc(shapes, countsOverlap) { // and those that a shift meets nearly everywhere
		strides = append(strides, offsets...)
	}
	slices.SortFunc(strides, num.Int.Cmp)
	strides = slices.CompactFunc(strides, num.Int.Equal)
	return slices.Delete(strides, 1, max(1, len(strides)-maxStrides+1))
}
