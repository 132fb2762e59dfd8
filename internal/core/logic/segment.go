package logic

import "slices"

// Segment is the view of a predicate as a linearly compositional list segment
// that meets C1 to C6. Its base rule is implied: each source equals its
// destination, on the empty heap.
type Segment struct {
	Name                 string
	Source, Dest, Static []*Var // the predicate's Params, in any order; Source[0] is the root
	// Fixed has a constant term for each variable of Dest that is not among the
	// predicate's Params, because its base case ends at nil, at {} or at a number.
	// Call.Dest returns these terms in place of the missing arguments.
	Fixed map[*Var]*Expr

	// The step rule is
	//   exists Exists. Guards && Constraint && root |-> Fields * Name(Next; Dest; Static).
	Exists     []*Var
	Guards     []int   // each i for which the step says Source[i] != Dest[i]
	Constraint []*Expr // difference-bound atoms, as written
	Fields     []Field
	Next       []*Var // existential, or the root
}

// Define returns the predicate that s is the view of, with the sources, the
// destinations and the static parameters in that order. Its
// destinations are all parameters, even those that s fixes.
func (s *Segment) Define() *Pred {
	p := &Pred{Name: s.Name, Params: slices.Concat(s.Source, s.Dest, s.Static), Groups: []int{len(s.Source), len(s.Dest)}, Segment: s}
	if len(s.Static) > 0 {
		p.Groups = append(p.Groups, len(s.Static))
	}
	base := &Heap{}
	for i, source := range s.Source {
		base.Pure = append(base.Pure, New(OpEq, Ref(source), Ref(s.Dest[i])))
	}
	step := &Heap{
		Exists: s.Exists,
		Cells:  []*Cell{{Root: Ref(s.Source[0]), Fields: s.Fields}},
		Calls:  []*Call{{Pred: p, Args: Refs(slices.Concat(s.Next, s.Dest, s.Static))}},
	}
	for _, i := range s.Guards {
		step.Pure = append(step.Pure, New(OpNe, Ref(s.Source[i]), Ref(s.Dest[i])))
	}
	step.Pure = append(step.Pure, s.Constraint...)
	p.Cases = []*Heap{base, step}
	return p
}

// Source returns the source arguments of a call of a segment.
func (c *Call) Source() []*Expr { return c.argsFor(c.Pred.Source) }

// Dest returns the destination arguments of a call of a segment.
func (c *Call) Dest() []*Expr { return c.argsFor(c.Pred.Dest) }

// Static returns the static arguments of a call of a segment.
func (c *Call) Static() []*Expr { return c.argsFor(c.Pred.Static) }

func (c *Call) argsFor(params []*Var) []*Expr {
	args, at := make([]*Expr, len(params)), 0
	for i, param := range params {
		if at++; at >= len(c.Args) || c.Pred.Params[at] != param { // they mostly stand in a row
			at = slices.Index(c.Pred.Params, param)
		}
		if at < 0 {
			args[i] = c.Pred.Fixed[param]
		} else {
			args[i] = c.Args[at]
		}
	}
	return args
}
