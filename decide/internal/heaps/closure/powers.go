package closure

import (
	"slices"

	"sl-lsp/decide/internal/base/budget"
	"sl-lsp/internal/core/dbs"
	"sl-lsp/internal/core/num"
)

// powers describes Rⁿ for n = first + period·k, where R is a difference-bound
// relation on (min, max) and 0 ≤ k ≤ last: each bound is base + k·slope.
type powers struct {
	first, period num.Int
	last          dbs.Limit
	base, slope   dbs.Matrix
}

// maxPieces is how often the slopes may change before the search gives up.
const maxPieces = 8

// allPowers covers every n for which Rⁿ is not empty. If it is not exact, its last
// piece has no bounds, and over-approximates all the remaining powers. That such
// powers are ultimately periodic is shown by Bozga, Iosif and Konečný, "Fast
// acceleration of ultimately periodic relations", CAV 2010.
func allPowers(b *budget.Budget, r dbs.Matrix) (pieces []powers, exact bool) {
	stride, starts := r, []dbs.Matrix{r}
	for period := 1; period <= 2; period++ {
		pieces, exact = nil, true
		for i, start := range starts {
			found, complete := follow(b, start, stride, num.Of(i+1), num.Of(period))
			pieces, exact = append(pieces, found...), exact && complete
		}
		if exact {
			break
		}
		stride = compose(r, r)
		starts = append(starts, stride)
	}
	return pieces, exact
}

// follow splits the sequence start, start∘stride, … into affine pieces.
func follow(b *budget.Budget, start, stride dbs.Matrix, first, period num.Int) (pieces []powers, exact bool) {
	for start != nil {
		piece := powers{first: first, period: period, base: start, slope: dbs.NewMatrix(4)}
		if len(pieces) == maxPieces {
			piece.base = dbs.NewMatrix(4)
			return append(pieces, piece), false
		}
		piece.extend(b, stride)
		if pieces = append(pieces, piece); !piece.last.Finite {
			break
		}
		start = compose(piece.at(piece.last.Value), stride)
		first = first.Add(period.Mul(piece.last.Value.Plus(1)))
	}
	return pieces, true
}

// extend finds the slope and how far it holds.
//
// Each bound of at(k)∘stride is a minimum of path weights, so it is concave in
// k. If it meets the line at 0, at 1 and at some k, it does so everywhere
// between. No path changes its rank beyond the sum of all weights, so a line
// that holds there holds for ever.
func (p *powers) extend(b *budget.Budget, stride dbs.Matrix) {
	p.last = dbs.AtMost(num.Zero)
	next := compose(p.base, stride)
	if next == nil {
		return
	}
	far := num.Of(2)
	for i := range next {
		for j := range next {
			p.slope[i][j].Value = next[i][j].Value.Sub(p.base[i][j].Value)
			far = far.Add(p.base[i][j].Value.Abs()).Add(next[i][j].Value.Abs()).Add(stride[i][j].Value.Abs())
		}
	}
	far = far.Mul(num.Of(64))
	continues := func(k num.Int) bool {
		b.Check()
		return sameBounds(compose(p.at(k), stride), p.at(k.Plus(1)))
	}
	switch {
	case !continues(num.Zero):
	case !continues(num.One):
		p.last.Value = num.One
	case continues(far):
		p.last = dbs.Limit{}
	default:
		near := num.One
		for near.Plus(1).Less(far) {
			if half := near.Add(far).Div(num.Of(2)); continues(half) {
				near = half
			} else {
				far = half
			}
		}
		p.last.Value = far
	}
}

func (p powers) at(k num.Int) dbs.Matrix {
	m := p.base.Clone()
	for i := range m {
		for j := range m {
			m[i][j].Value = m[i][j].Value.Add(k.Mul(p.slope[i][j].Value))
		}
	}
	return m
}

func sameBounds(a, b dbs.Matrix) bool {
	return slices.EqualFunc(a, b, func(x, y []dbs.Limit) bool {
		return slices.EqualFunc(x, y, func(l, m dbs.Limit) bool { return !l.Tighter(m) && !m.Tighter(l) })
	})
}

// compose returns a followed by b in normal form, or nil if that is empty.
func compose(a, b dbs.Matrix) dbs.Matrix {
	joint := joined(a, b, 6)
	if !joint.Normalize() {
		return nil
	}
	outer, result := [4]int{0, 1, 4, 5}, dbs.NewMatrix(4)
	for i, row := range outer {
		for j, column := range outer {
			result[i][j] = joint[row][column]
		}
	}
	return result
}

// joined returns a on rows 0 to 3 and b on rows 2 to 5 of a larger matrix.
func joined(a, b dbs.Matrix, size int) dbs.Matrix {
	joint := dbs.NewMatrix(size)
	for i := range 4 {
		for j := range 4 {
			joint.Tighten(i, j, a[i][j])
			joint.Tighten(i+2, j+2, b[i][j])
		}
	}
	return joint
}
