package arith

import (
	"math"
	"slices"

	"sl-lsp/internal/core/num"
)

// manyBounds is the size from which a problem's equations get a cheap test of their own.
const manyBounds = 500

func (x *variable) isFractional() bool { return !x.value.isWhole() && !x.isSum() }

// Integral moves the values, which Feasible has just accepted, to an integer
// solution of the bounds, or reports that there is none.
func (s *Solver) Integral() bool {
	// The Hermite normal form of a long chain of equations takes quadratic room.
	if len(s.trail) > manyBounds && slices.ContainsFunc(s.vars, (*variable).isFractional) && s.refuteEquations() {
		return false
	}
	solvable := true
	for v := 0; solvable && v < len(s.vars); v++ {
		if s.vars[v].isFractional() {
			s.budget.Scratch(func() { solvable = s.solveAround(Var(v)) })
		}
	}
	return solvable
}

func (s *Solver) solveAround(v Var) bool {
	p := s.problemAround(v)
	found := p.solve()
	if found.point == nil {
		s.conflict = found.conflict
		return false
	}
	s.jump(p.unknowns, found.point)
	return true
}

// jump gives unknowns new values, whatever their roles. The rows follow from
// the definitions of the sums, so they stay true.
func (s *Solver) jump(unknowns []Var, point []rat) {
	var stale []Var
	for i, v := range unknowns {
		if x := s.vars[v]; x.value != point[i] {
			x.value = point[i]
			s.noteMoved(v)
			stale = append(stale, x.users...)
		}
	}
	slices.Sort(stale)
	for _, v := range slices.Compact(stale) {
		s.evaluate(s.vars[v])
	}
}

// An answer is a solution, a conflict, or neither if the search gave up.
type answer struct {
	point    []rat
	conflict []Reason
}

func (a answer) isKnown() bool { return a.point != nil || a.conflict != nil }

// solve runs branch and bound up to three times, each in better coordinates. A few
// branches on the unknowns settle most problems. A few more settle congruences, in
// the coordinates of the Hermite normal form of the equations and strips.
//
// The last search is complete. It has to branch only on coordinates that are
// bounded, so it terminates. Once those are integers, the region gets wider along
// the ray in all other coordinates, so rounding succeeds far enough out. The search
// starts again only after it has marked a further limit as near, or once with the
// coordinates in a better order if it takes many branches.
func (p *problem) solve() answer {
	p.branchesLeft = math.MaxInt
	found := p.search(nil, nil)
	if strips := p.strips(); !found.isKnown() && len(strips) > 0 {
		found = p.search(strips, nil)
	}
	for !found.isKnown() {
		var bounded []constraint
		var ray []rat
		p.budget.Scratch(func() { bounded, ray = p.recession() })
		bounded, p.branchesLeft = append(p.strips(), bounded...), manyBranches
		if found = p.search(bounded, ray); p.branchesLeft < 0 {
			p.branchesLeft = math.MaxInt
			p.budget.Scratch(func() { p.sortByWidth(bounded) })
			found = p.search(bounded, ray)
		}
	}
	return found
}

// manyBranches is about what sorting the sums by their width costs.
const manyBranches = 200

// spareBranches is how many branches a search may take without a guarantee of termination, beyond two
// for each coordinate that starts as a fraction.
const spareBranches = 6

// A brancher is one search by branch and bound.
type brancher struct {
	*problem
	simplex *Solver
	lattice *lattice
	ray     []rat // nil if the search need not be complete
	fuel    int
	point   []rat
	sums    map[Var]Var // the simplex's name for each coordinate that was branched on
}

func (p *problem) search(bounded []constraint, ray []rat) (found answer) {
	p.budget.Scratch(func() {
		b := brancher{
			problem: p, simplex: p.relaxation(), lattice: newLattice(p, bounded),
			ray: ray, fuel: spareBranches, point: slices.Clone(p.start), sums: map[Var]Var{},
		}
		for _, value := range b.lattice.toCoordinates(b.point) {
			if !value.isWhole() {
				b.fuel += 2
			}
		}
		found = b.explore(-1)
		spareSolvers.Put(b.simplex)
	})
	return found
}

// frameBytes is what one level of branching keeps on the stack and the trail.
const frameBytes = 1024

// explore solves the simplex's bounds. Its own branch gets the given reason,
// and deeper ones get lower reasons.
func (b *brancher) explore(branch Reason) answer {
	if !b.simplex.Feasible() {
		return answer{conflict: slices.Clone(b.simplex.Conflict())}
	}
	b.lattice.toCoordinates(pointOf(b.simplex, b.point))
	coordinate, found := b.fractional()
	switch {
	case !found:
		return answer{point: b.lattice.toUnknowns(b.point)}
	case b.fuel <= 0 && b.ray == nil:
		return answer{}
	case b.fuel <= 0 && !b.lattice.isPinned[coordinate]:
		return b.roundAlongRay()
	}
	if b.branchesLeft--; b.branchesLeft < 0 {
		return answer{}
	}
	b.fuel--
	b.budget.Charge(frameBytes)
	defer b.budget.Release(frameBytes)
	return b.split(b.sumFor(coordinate), b.point[coordinate], branch)
}

// fractional returns a coordinate that is no integer, a pinned one if possible.
func (b *brancher) fractional() (Var, bool) {
	for _, v := range b.lattice.pinned {
		if !b.point[v].isWhole() {
			return v, true
		}
	}
	v := slices.IndexFunc(b.point, func(value rat) bool { return !value.isWhole() })
	return Var(v), v >= 0
}

func (b *brancher) sumFor(coordinate Var) Var {
	sum, known := b.sums[coordinate]
	if !known {
		sum = b.simplex.Sum(b.lattice.sumFor(coordinate))
		b.sums[coordinate] = sum
	}
	return sum
}

// split explores both sides of a fractional value, the one nearer to zero first.
// If the conflict there does not depend on the branch, the other side is skipped.
func (b *brancher) split(sum Var, value rat, branch Reason) answer {
	var conflict []Reason
	first := Upper.times(value.top)
	for _, side := range [...]Side{first, first.opposite()} {
		mark := b.simplex.Mark()
		b.simplex.Assert(sum, side, value.round(side.opposite()), branch)
		found := b.explore(branch - 1)
		b.simplex.Retract(mark)
		if !slices.Contains(found.conflict, branch) {
			return found
		}
		conflict = append(conflict, found.conflict...)
	}
	slices.Sort(conflict)
	return answer{conflict: slices.Compact(conflict)[1:]} // the branch has the least reason
}

// roundAlongRay rounds points ever farther along the ray until one is within
// the near limits. Other limits that it lies beyond become near.
func (b *brancher) roundAlongRay() answer {
	direction := b.lattice.toCoordinates(slices.Clone(b.ray))
	point := make([]rat, len(b.point))
	for distance := num.Zero; ; distance = num.Max(num.One, distance.Add(distance)) {
		for v := range point {
			point[v] = whole(b.point[v].addTimes(distance, direction[v]).nearest())
		}
		violated := b.violatedAt(b.lattice.toUnknowns(point))
		if len(violated) == 0 {
			return answer{point: point}
		}
		if !slices.ContainsFunc(violated, func(l *limit) bool { return l.near }) {
			for _, l := range violated {
				l.near = true
			}
			return answer{}
		}
	}
}
