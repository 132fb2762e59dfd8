package check

import (
	"sl-lsp/internal/core/logic"
)

// frame says what the variables of a list of cases become. Existentials from
// its depth on are bound by each case that uses them. In an anonymous predicate
// all other variables become parameters, and elsewhere they stay as they are.
type frame struct {
	depth  int
	pred   *logic.Pred
	params map[*logic.Var]*logic.Var
	free   []*logic.Var // what each of the predicate's parameters stands for
}

// lowerDisjunction returns the anonymous predicate for d, and the variables to call it with.
func (c *checker) lowerDisjunction(d *disjunction) (*logic.Pred, []*logic.Var) {
	if d.pred == nil {
		in := &frame{depth: d.depth, pred: &logic.Pred{}, params: map[*logic.Var]*logic.Var{}}
		for _, one := range d.cases {
			in.pred.Cases = append(in.pred.Cases, c.lowerCases(in, one)...)
		}
		if len(in.free) > 0 {
			in.pred.Groups = []int{len(in.free)}
		}
		d.pred, d.free = in.pred, in.free
	}
	return d.pred, d.free
}

// lowerCases returns the symbolic heaps whose disjunction is f. No two share a bound variable.
func (c *checker) lowerCases(in *frame, f *formula) (heaps []*logic.Heap) {
	for _, one := range c.multiplyOut(f) {
		b := heapBuilder{checker: c, frame: in, heap: &logic.Heap{Open: one.open}, bound: map[*logic.Var]*logic.Var{}}
		for _, p := range one.parts {
			b.add(p)
		}
		if !b.impossible {
			heaps = append(heaps, b.heap)
		}
	}
	return heaps
}

// heapBuilder copies the parts of one case into a symbolic heap.
type heapBuilder struct {
	checker    *checker
	frame      *frame
	heap       *logic.Heap
	bound      map[*logic.Var]*logic.Var
	impossible bool // a conjunct is `false`
}

func (b *heapBuilder) add(p part) {
	switch {
	case p.disjunction != nil:
		pred, free := b.checker.lowerDisjunction(p.disjunction)
		b.heap.Calls = append(b.heap.Calls, &logic.Call{Pred: pred, Args: b.copyAll(logic.Refs(free))})
	case p.Call != nil:
		b.heap.Calls = append(b.heap.Calls, &logic.Call{Pred: p.Call.Pred, Args: b.copyAll(p.Call.Args)})
	case p.Cell != nil:
		cell := &logic.Cell{Root: b.copy(p.Cell.Root)}
		for _, field := range p.Cell.Fields {
			cell.Fields = append(cell.Fields, logic.Field{Name: field.Name, Value: b.copy(field.Value)})
		}
		b.heap.Cells = append(b.heap.Cells, cell)
	default:
		b.addPure(p.Pure)
	}
}

func (b *heapBuilder) addPure(e *logic.Expr) {
	switch e.Op {
	case logic.OpTrue:
	case logic.OpFalse:
		b.impossible = true
	case logic.OpAnd:
		for _, conjunct := range e.Args {
			b.addPure(conjunct)
		}
	default:
		b.heap.Pure = append(b.heap.Pure, b.copy(e))
	}
}

func (b *heapBuilder) copyAll(exprs []*logic.Expr) []*logic.Expr {
	copies := make([]*logic.Expr, len(exprs))
	for i, e := range exprs {
		copies[i] = b.copy(e)
	}
	return copies
}

func (b *heapBuilder) copy(e *logic.Expr) *logic.Expr {
	return e.Rewrite(func(sub *logic.Expr) *logic.Expr {
		switch sub.Op {
		case logic.OpVar:
			if v := b.variable(sub.Var); v != sub.Var {
				return logic.Ref(v)
			}
		case logic.OpExists, logic.OpForall:
			quantifier := &logic.Expr{Op: sub.Op}
			for _, v := range sub.Bound {
				quantifier.Bound = append(quantifier.Bound, fresh(b.bound, v))
			}
			quantifier.Args = b.copyAll(sub.Args)
			return quantifier
		}
		return nil
	})
}

func (b *heapBuilder) variable(v *logic.Var) *logic.Var {
	in := b.frame
	switch depth, existential := b.checker.depths[v]; {
	case b.bound[v] != nil:
		return b.bound[v]
	case existential && depth >= in.depth:
		b.heap.Exists = append(b.heap.Exists, fresh(b.bound, v))
		return b.bound[v]
	case in.pred == nil:
		return v
	case in.params[v] == nil:
		in.pred.Params, in.free = append(in.pred.Params, fresh(in.params, v)), append(in.free, v)
	}
	return in.params[v]
}

// fresh makes a variable like v, and records it in renaming.
func fresh(renaming map[*logic.Var]*logic.Var, v *logic.Var) *logic.Var {
	renaming[v] = &logic.Var{Name: v.Name, Sort: v.Sort}
	return renaming[v]
}
