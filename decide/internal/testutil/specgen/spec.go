package specgen

import (
	"fmt"

	"sl-lsp/internal/core/logic"
)

// preds returns one or two predicates with the same fields.
func (g *Generator) preds() (Layout, []*logic.Segment) {
	layout, preds := g.Layout(), make([]*logic.Segment, pick(g, 1, 1, 2))
	for i := range preds {
		preds[i] = g.Pred(fmt.Sprint("seg", i), layout, pick(g, 0, 1, 1, 1, 1, 1, 2, 2))
	}
	return layout, preds
}

// Spec returns a small spec that is about as likely to be satisfiable as not.
func (g *Generator) Spec() *logic.Spec {
	spec := &logic.Spec{Name: "sample"}
	for sort, count := range [...]int{logic.SortLoc: g.between(2, 4), logic.SortInt: g.IntN(2), logic.SortSet: g.between(2, 4)} {
		for range count {
			spec.Params = append(spec.Params, g.fresh(logic.Sort(sort)))
		}
	}
	scope := Scope{Vars: spec.Params}
	for range g.between(1, 5) {
		spec.Parts = append(spec.Parts, logic.Part{Pure: g.Formula(scope, pick(g, 0, 1, 2))})
	}
	layout, preds := g.preds()
	for range pick(g, 0, 1, 1, 1, 2, 2, 3) {
		if g.chance(15) {
			spec.Parts = append(spec.Parts, logic.Part{Cell: g.cell(scope, layout, g.location(scope))})
			continue
		}
		pred := pick(g, preds...).Define()
		call := &logic.Call{Pred: pred, Args: g.arguments(scope, pred.Params)}
		spec.Parts = append(spec.Parts, logic.Part{Call: call})
	}
	return spec
}

func (g *Generator) arguments(s Scope, params []*logic.Var) (args []*logic.Expr) {
	for _, param := range params {
		switch param.Sort {
		case logic.SortLoc:
			args = append(args, g.location(s))
		case logic.SortInt:
			args = append(args, pick(g, g.point(s, 0), g.variable(s, logic.SortInt, constant(0)), constant(g.between(-2, 5))))
		default:
			args = append(args, g.set(s, pick(g, 0, 0, 1)))
		}
	}
	return args
}

func (g *Generator) cell(s Scope, layout Layout, root *logic.Expr) *logic.Cell {
	cell := &logic.Cell{Root: root}
	for i := range layout.Links + layout.Data {
		value := g.location(s)
		if i >= layout.Links {
			value = g.point(s, 1)
		}
		cell.Fields = append(cell.Fields, logic.Field{Name: layout.name(i), Value: value})
	}
	return cell
}
