package specgen

import (
	"slices"

	"sl-lsp/internal/core/logic"
)

// Disguise returns a general definition that could be written as the given
// segment: its parameters and cases are shuffled, terms get names, arguments
// become terms, and some destinations become constants.
func (g *Generator) Disguise(segment *logic.Segment) *logic.Pred {
	pred := segment.Define()
	base, step := pred.Cases[0], pred.Cases[1]
	cell, call := step.Cells[0], step.Calls[0]
	pred.Segment, pred.Groups = nil, nil
	step.Exists, cell.Fields = slices.Clone(step.Exists), slices.Clone(cell.Fields)
	name := func(term *logic.Expr) *logic.Expr {
		v := g.fresh(term.Sort())
		step.Exists = append(step.Exists, v)
		step.Pure = append(step.Pure, pick(g, logic.New(logic.OpEq, logic.Ref(v), term), logic.New(logic.OpEq, term, logic.Ref(v))))
		return logic.Ref(v)
	}
	for _, dest := range segment.Dest {
		if g.chance(25) {
			end := map[logic.Sort]*logic.Expr{logic.SortLoc: logic.Nil, logic.SortInt: constant(g.between(-1, 1)), logic.SortSet: logic.Empty}[dest.Sort]
			i := slices.Index(pred.Params, dest)
			pred.Params, call.Args = without(pred.Params, i), without(call.Args, i)
			for _, c := range pred.Cases {
				for i, f := range c.Pure {
					c.Pure[i] = f.Substitute(map[*logic.Var]*logic.Expr{dest: end})
				}
			}
		}
	}
	for i, field := range cell.Fields {
		if g.chance(30) {
			cell.Fields[i].Value = name(field.Value)
		}
	}
	for i, arg := range call.Args {
		switch {
		case g.chance(8):
			call.Args[i] = name(arg)
		case arg.Sort() == logic.SortInt && slices.Contains(segment.Next, arg.Var) && g.chance(30):
			call.Args[i] = plus(name(plus(arg, 2)), -2)
		}
	}
	for i, f := range step.Pure {
		if f.Op == logic.OpNe && g.chance(30) {
			step.Pure[i] = logic.Not(logic.New(logic.OpEq, f.Args[1], f.Args[0]))
		}
	}
	if g.chance(30) {
		step.Pure = append(step.Pure, logic.New(logic.OpNe, cell.Root, logic.Nil))
	}
	g.Shuffle(len(pred.Params), func(i, j int) {
		pred.Params[i], pred.Params[j], call.Args[i], call.Args[j] = pred.Params[j], pred.Params[i], call.Args[j], call.Args[i]
	})
	pred.Cases = pick(g, []*logic.Heap{base, step}, []*logic.Heap{step, base})
	return pred
}

// Spoil changes one conjunct, field or argument of a definition at random.
func (g *Generator) Spoil(pred *logic.Pred) {
	c := pick(g, pred.Cases...)
	scope := Scope{Vars: slices.Concat(pred.Params, c.Exists)}
	like := func(term *logic.Expr) *logic.Expr {
		return g.arguments(scope, []*logic.Var{{Sort: term.Sort()}})[0]
	}
	v := logic.Ref(pick(g, scope.Vars...))
	switch roll := g.IntN(100); {
	case roll < 15 && len(c.Pure) > 0:
		c.Pure = without(c.Pure, g.IntN(len(c.Pure)))
	case roll < 35 && len(c.Calls) > 0:
		i := g.IntN(len(pred.Params))
		c.Calls[0].Args[i] = like(c.Calls[0].Args[i])
	case roll < 55 && len(c.Cells) > 0:
		field := &c.Cells[0].Fields[g.IntN(len(c.Cells[0].Fields))]
		field.Value = like(field.Value)
	case roll < 85:
		c.Pure = append(c.Pure, logic.New(pick(g, logic.OpEq, logic.OpEq, logic.OpNe), v, like(v)))
	default:
		c.Pure = append(c.Pure, g.Formula(scope, 1))
	}
}
