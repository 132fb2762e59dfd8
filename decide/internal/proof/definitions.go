package proof

import (
	"slices"

	"sl-lsp/decide/internal/base/budget"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
)

// Definitions gives each predicate a sized twin, whose last parameter counts
// the cells of its heap. P(a) holds just when the twin holds of a and some size,
// so sizes add nothing to what a lemma says. They are what inductions are on.
//
// A recursive rule that may use no cell counts as one, so that it too makes
// progress. A size is therefore at least the number of cells.
type Definitions struct {
	budget     *budget.Budget
	sized      map[*logic.Pred]*logic.Pred
	original   map[*logic.Pred]*logic.Pred
	reachable  map[*logic.Pred]map[*logic.Pred]bool
	nonempty   map[*logic.Pred]bool
	inflated   []*logic.Pred // the twins with a rule that counts for more than its cells
	statements map[*logic.Lemma]*Sequent
}

// NewDefinitions returns an empty table.
func NewDefinitions(b *budget.Budget) *Definitions {
	return &Definitions{
		budget: b, sized: map[*logic.Pred]*logic.Pred{}, original: map[*logic.Pred]*logic.Pred{},
		reachable: map[*logic.Pred]map[*logic.Pred]bool{}, nonempty: map[*logic.Pred]bool{}, statements: map[*logic.Lemma]*Sequent{},
	}
}

// Original returns the predicate that Sized made a twin of, or nil.
func (d *Definitions) Original(sized *logic.Pred) *logic.Pred { return d.original[sized] }

// Unsized returns an atom without its size, as the user would write it.
func (d *Definitions) Unsized(a Atom) Atom {
	if a.Call == nil {
		return a
	}
	return Atom{Call: &logic.Call{Pred: d.original[a.Call.Pred], Args: a.Call.Args[:len(a.Call.Args)-1]}}
}

// IsSize reports whether a variable stands for a size that no lemma mentions.
func IsSize(v *logic.Var) bool { return v.Name == sizeName }

// sizeName is no name of the language.
const sizeName = "#"

// Sized returns the sized twin of a predicate. It never checks the budget, which
// could leave a twin that lacks some of its cases.
func (d *Definitions) Sized(p *logic.Pred) *logic.Pred {
	if twin := d.sized[p]; twin != nil {
		return twin
	}
	size := newSize()
	twin := &logic.Pred{Name: p.Name, Params: append(slices.Clip(p.Params), size)}
	d.sized[p], d.original[twin] = twin, p
	for _, c := range p.Cases {
		weight := len(c.Cells)
		if !d.hasCell(c) && slices.ContainsFunc(c.Calls, func(call *logic.Call) bool { return d.Reaches(call.Pred, p) }) {
			weight, d.inflated = 1, append(d.inflated, twin)
		}
		sized, total := d.sizedHeap(c), logic.Const(num.Of(weight))
		for _, call := range sized.Calls {
			total = logic.New(logic.OpAdd, total, Atom{Call: call}.Size())
		}
		sized.Pure = append(sized.Pure, logic.New(logic.OpEq, logic.Ref(size), total))
		twin.Cases = append(twin.Cases, sized)
	}
	return twin
}

func newSize() *logic.Var { return &logic.Var{Name: sizeName, Sort: logic.SortInt} }

func (d *Definitions) sizedHeap(h *logic.Heap) *logic.Heap {
	sized := &logic.Heap{Exists: slices.Clip(h.Exists), Pure: slices.Clip(h.Pure), Cells: h.Cells, Open: h.Open}
	for _, call := range h.Calls {
		size := newSize()
		sized.Exists = append(sized.Exists, size)
		sized.Calls = append(sized.Calls, &logic.Call{Pred: d.Sized(call.Pred), Args: append(slices.Clip(call.Args), logic.Ref(size))})
	}
	return sized
}

// hasCell reports whether a case plainly needs a cell.
func (d *Definitions) hasCell(c *logic.Heap) bool {
	return len(c.Cells) > 0 || slices.ContainsFunc(c.Calls, func(call *logic.Call) bool {
		p := call.Pred
		if _, known := d.nonempty[p]; !known {
			d.nonempty[p] = false
			d.nonempty[p] = !slices.ContainsFunc(p.Cases, func(c *logic.Heap) bool { return !d.hasCell(c) })
		}
		return d.nonempty[p]
	})
}

// Reaches reports whether a chain of one or more calls leads from one predicate to another.
func (d *Definitions) Reaches(from, to *logic.Pred) bool {
	if d.reachable[from] == nil {
		seen := map[*logic.Pred]bool{}
		for queue := []*logic.Pred{from}; len(queue) > 0; queue = queue[1:] {
			for _, c := range queue[0].Cases {
				for _, call := range c.Calls {
					if !seen[call.Pred] {
						seen[call.Pred], queue = true, append(queue, call.Pred)
					}
				}
			}
		}
		d.reachable[from] = seen
	}
	return d.reachable[from][to]
}

// Cells returns how many cells some atoms have together, or nil if their sizes do not tell.
func (d *Definitions) Cells(atoms []Atom) *logic.Expr {
	total := logic.Const(num.Zero)
	for _, atom := range atoms {
		if atom.Cell != nil {
			total = logic.Shift(total, num.One)
			continue
		}
		if slices.ContainsFunc(d.inflated, func(p *logic.Pred) bool { return p == atom.Call.Pred || d.Reaches(atom.Call.Pred, p) }) {
			return nil
		}
		total = logic.New(logic.OpAdd, total, atom.Size())
	}
	return total
}

// SameCells returns what follows when two lists of atoms describe one heap.
func (d *Definitions) SameCells(a, b []Atom) *logic.Expr {
	if left, right := d.Cells(a), d.Cells(b); left != nil && right != nil {
		return logic.New(logic.OpEq, left, right)
	}
	return logic.True
}

// Statement returns a lemma as a sequent over sized predicates.
func (d *Definitions) Statement(lemma *logic.Lemma) *Sequent {
	if known := d.statements[lemma]; known != nil {
		return known
	}
	left := &logic.Heap{Exists: slices.Clip(lemma.Left.Exists), Open: lemma.Left.Open}
	for _, part := range lemma.Left.Parts {
		if part.Pure != nil {
			left.Pure = append(left.Pure, hoist(part.Pure, true, &left.Exists))
		} else {
			Atom{part.Cell, part.Call}.AddTo(left)
		}
	}
	left = d.sizedHeap(left)
	s := &Sequent{Vars: slices.Concat(lemma.Left.Params, left.Exists), Left: left}
	left.Exists = nil
	for _, c := range lemma.Right {
		s.Right = append(s.Right, d.sizedHeap(c))
	}
	d.statements[lemma] = s
	return s
}

// hoist moves to vars the quantifiers that are existential in effect. The
// language does not limit their bodies, so a formula may be negated only without them.
func hoist(f *logic.Expr, positive bool, vars *[]*logic.Var) *logic.Expr {
	switch f.Op {
	case logic.OpExists, logic.OpForall:
		if positive != (f.Op == logic.OpExists) {
			return f
		}
		renaming := Substitution{}
		for _, v := range f.Bound {
			own := &logic.Var{Name: v.Name, Sort: v.Sort}
			renaming[v], *vars = logic.Ref(own), append(*vars, own)
		}
		return hoist(renaming.Expr(f.Args[0]), positive, vars)
	case logic.OpNot, logic.OpAnd, logic.OpOr, logic.OpImplies:
		args := make([]*logic.Expr, len(f.Args))
		for i, arg := range f.Args {
			args[i] = hoist(arg, positive != (f.Op == logic.OpNot || f.Op == logic.OpImplies && i == 0), vars)
		}
		return logic.New(f.Op, args...)
	}
	return f
}
