package arith

import "sl-lsp/internal/core/num"

// A role is a variable's part in the tableau.
type role uint8

const (
	nonbasic role = iota // free to take any value within its bounds
	basic                // given by its row, in terms of nonbasic variables
	idle                 // a sum without bounds, kept out of the tableau so that it costs nothing
)

// The entries of rows and the uses of variables point at each other, so that
// either can be removed in constant time.
type (
	entry struct {
		coeff num.Int
		of    Var
		use   int32
	}
	use struct {
		row   Var
		entry int32
	}
)

func (s *Solver) addEntry(row, of Var, coeff num.Int) {
	r, x := s.vars[row], s.vars[of]
	s.entrySlab.Push(&r.row, entry{coeff, of, int32(len(x.uses))})
	s.useSlab.Push(&x.uses, use{row, int32(len(r.row) - 1)})
}

// removeEntry puts the row's last entry in the place of the given one.
func (s *Solver) removeEntry(r *variable, at int) {
	gone := r.row[at]
	x := s.vars[gone.of]
	lastUse := x.uses[len(x.uses)-1]
	x.uses[gone.use] = lastUse
	s.vars[lastUse.row].row[lastUse.entry].use = gone.use
	x.uses = x.uses[:len(x.uses)-1]

	last := len(r.row) - 1
	if at != last {
		e := r.row[last]
		r.row[at] = e
		s.vars[e.of].uses[e.use].entry = int32(at)
	}
	r.row = r.row[:last]
}

func (s *Solver) clearRow(r *variable) {
	for len(r.row) > 0 {
		s.removeEntry(r, len(r.row)-1)
	}
}

// activate gives an idle sum its row.
func (s *Solver) activate(v Var) {
	r := s.vars[v]
	s.evaluate(r)
	r.role, r.scale = basic, num.One
	for _, t := range r.terms {
		if s.vars[t.Var].role == nonbasic {
			s.addEntry(v, t.Var, t.Coeff)
		}
	}
	if len(r.row) == len(r.terms) {
		return
	}
	for _, t := range r.terms {
		if x := s.vars[t.Var]; x.role == basic {
			s.addRow(v, t.Coeff.Mul(r.scale), x)
		}
	}
}

// addRow adds factor times a basic variable to the right side of a row.
func (s *Solver) addRow(row Var, factor num.Int, source *variable) {
	s.budget.Check()
	r := s.vars[row]
	if source.scale != num.One {
		common := num.GCD(factor, source.scale)
		factor = factor.Div(common)
		r.multiply(source.scale.Div(common))
	}
	before := len(r.row)
	s.work += before + len(source.row)
	for i, e := range r.row {
		s.vars[e.of].slot = int32(i + 1)
	}
	for _, e := range source.row {
		if slot := s.vars[e.of].slot; slot != 0 {
			r.row[slot-1].coeff = r.row[slot-1].coeff.Add(factor.Mul(e.coeff))
		} else {
			s.addEntry(row, e.of, factor.Mul(e.coeff))
		}
	}
	for i := before - 1; i >= 0; i-- {
		s.vars[r.row[i].of].slot = 0
		if r.row[i].coeff == num.Zero {
			s.removeEntry(r, i)
		}
	}
	s.fill += len(r.row) - before
	r.reduce()
}

func (x *variable) multiply(factor num.Int) {
	if factor == num.One {
		return
	}
	x.scale = x.scale.Mul(factor)
	for i := range x.row {
		x.row[i].coeff = x.row[i].coeff.Mul(factor)
	}
}

// reduce brings a row to lowest terms.
func (x *variable) reduce() {
	common := x.scale
	for i := 0; i < len(x.row) && common != num.One; i++ {
		common = num.GCD(x.row[i].coeff, common)
	}
	if common == num.One {
		return
	}
	x.scale = x.scale.Div(common)
	for i := range x.row {
		x.row[i].coeff = x.row[i].coeff.Div(common)
	}
}

// pivot solves the row of a basic variable for one of its entries, and
// eliminates that entry's variable from all other rows.
func (s *Solver) pivot(leaving Var, at int) {
	s.budget.Stats().Count("pivots")
	old := s.vars[leaving]
	entering, coeff := old.row[at].of, old.row[at].coeff
	x := s.vars[entering]
	s.removeEntry(old, at)
	x.row, old.row = old.row, x.row
	x.role, old.role = basic, nonbasic
	for _, e := range x.row {
		s.vars[e.of].uses[e.use].row = entering
	}
	s.addEntry(entering, leaving, old.scale.Neg())
	if x.scale = coeff.Neg(); x.scale.Sign() < 0 {
		x.multiply(minusOne)
	}
	for len(x.uses) > 0 {
		u := x.uses[len(x.uses)-1]
		r := s.vars[u.row]
		if r.isSum() && !r.isBounded() {
			s.clearRow(r)
			r.role = idle
			continue
		}
		factor := r.row[u.entry].coeff
		s.removeEntry(r, int(u.entry))
		s.addRow(u.row, factor, x)
	}
}

// Thin goes back to the first, sparse tableau if pivots have filled it in.
// The values stay, so the bounds still hold.
func (s *Solver) Thin() {
	if s.fill <= len(s.vars) {
		return
	}
	for _, x := range s.vars {
		x.row, x.uses, x.role = x.row[:0], x.uses[:0], nonbasic
	}
	for v, x := range s.vars {
		if x.isSum() {
			if x.role = idle; x.isBounded() {
				s.activate(Var(v))
			}
		}
	}
	s.fill = 0
}
