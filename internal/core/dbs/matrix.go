package dbs

import "sl-lsp/internal/core/num"

// Limit is an upper bound, or none. The zero value is none.
type Limit struct {
	Value  num.Int
	Finite bool
}

// AtMost returns the limit n.
func AtMost(n num.Int) Limit { return Limit{n, true} }

// Tighter reports whether l excludes more than other.
func (l Limit) Tighter(other Limit) bool {
	return l.Finite && (!other.Finite || l.Value.Less(other.Value))
}

// Matrix is a conjunction of difference bounds: m[i][j] limits xᵢ − xⱼ.
type Matrix [][]Limit

// NewMatrix returns the matrix that says nothing about size numbers.
func NewMatrix(size int) Matrix {
	m, cells := make(Matrix, size), make([]Limit, size*size)
	for i := range m {
		m[i] = cells[i*size : (i+1)*size]
		m[i][i] = AtMost(num.Zero)
	}
	return m
}

// Clone returns a copy of m.
func (m Matrix) Clone() Matrix {
	clone := NewMatrix(len(m))
	for i := range m {
		copy(clone[i], m[i])
	}
	return clone
}

// Tighten adds xᵢ − xⱼ ≤ limit.
func (m Matrix) Tighten(i, j int, limit Limit) {
	if limit.Tighter(m[i][j]) {
		m[i][j] = limit
	}
}

// Admits reports whether the numbers, one for each row, keep the bounds.
func (m Matrix) Admits(x ...num.Int) bool {
	for i, row := range m {
		for j, limit := range row {
			if limit.Tighter(AtMost(x[i].Sub(x[j]))) {
				return false
			}
		}
	}
	return true
}

// Normalize makes each bound as tight as the others imply, and reports whether
// they can all hold.
func (m Matrix) Normalize() bool {
	for k := range m {
		for i := range m {
			for j := range m {
				if m[i][k].Finite && m[k][j].Finite {
					m.Tighten(i, j, AtMost(m[i][k].Value.Add(m[k][j].Value)))
				}
			}
			if m[i][i].Value.Sign() < 0 {
				return false
			}
		}
	}
	return true
}

// DropIfImplied removes the bound on xᵢ − xⱼ if the others imply it.
func (m Matrix) DropIfImplied(i, j int) {
	without := m.Clone()
	without[i][j] = Limit{}
	if without.Normalize(); !m[i][j].Tighter(without[i][j]) {
		m[i][j] = Limit{}
	}
}
