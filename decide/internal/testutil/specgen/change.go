package specgen

import (
	"slices"

	"sl-lsp/internal/core/logic"
)

// Shrink returns a spec that still fails, and from which no one part, operand
// or atom of a rule can be dropped.
func Shrink(spec *logic.Spec, fails func(*logic.Spec) bool) *logic.Spec {
	for _, smaller := range simplifications(spec) {
		if fails(smaller) {
			return Shrink(smaller, fails)
		}
	}
	return Trim(spec)
}

func without[T any](items []T, i int) []T { return slices.Delete(slices.Clone(items), i, i+1) }

func withParts(spec *logic.Spec, parts []logic.Part) *logic.Spec {
	return &logic.Spec{Name: spec.Name, Params: spec.Params, Parts: parts}
}

func simplifications(spec *logic.Spec) []*logic.Spec {
	var all []*logic.Spec
	for i := range spec.Parts {
		all = append(all, withParts(spec, without(spec.Parts, i)))
	}
	for i, part := range spec.Parts {
		if part.Pure != nil {
			for _, f := range operandsLifted(part.Pure) {
				all = append(all, withParts(spec, slices.Replace(slices.Clone(spec.Parts), i, i+1, logic.Part{Pure: f})))
			}
		}
		if part.Call != nil {
			for k := range part.Call.Pred.Constraint {
				pred := *part.Call.Pred.Segment
				if pred.Constraint[k].Args[0].Sort() == logic.SortInt {
					pred.Constraint = without(pred.Constraint, k)
					all = append(all, withPred(spec, &pred))
				}
			}
		}
	}
	return all
}

// operandsLifted returns e with one operator replaced by an operand of its sort, in each way.
func operandsLifted(e *logic.Expr) (all []*logic.Expr) {
	for i, arg := range e.Args {
		if arg.Sort() == e.Sort() && e.Bound == nil {
			all = append(all, arg)
		}
		for _, smaller := range operandsLifted(arg) {
			changed := *e
			changed.Args = slices.Replace(slices.Clone(e.Args), i, i+1, smaller)
			all = append(all, &changed)
		}
	}
	return all
}

// withPred puts a predicate in place of the one of its name.
func withPred(spec *logic.Spec, pred *logic.Segment) *logic.Spec {
	parts := slices.Clone(spec.Parts)
	for i, part := range parts {
		if part.Call != nil && part.Call.Pred.Name == pred.Name {
			parts[i].Call = &logic.Call{Pred: pred.Define(), Args: part.Call.Args}
		}
	}
	return withParts(spec, parts)
}

// Trim returns a spec without the parameters that it does not use.
func Trim(spec *logic.Spec) *logic.Spec {
	var terms []*logic.Expr
	for _, part := range spec.Parts {
		switch {
		case part.Pure != nil:
			terms = append(terms, part.Pure)
		case part.Call != nil:
			terms = slices.Concat(terms, part.Call.Args)
		default:
			terms = append(terms, part.Cell.Root)
			for _, field := range part.Cell.Fields {
				terms = append(terms, field.Value)
			}
		}
	}
	used := logic.New(logic.OpSetOf, terms...).FreeVars()
	params := slices.DeleteFunc(slices.Clone(spec.Params), func(v *logic.Var) bool { return !slices.Contains(used, v) })
	return &logic.Spec{Name: spec.Name, Params: params, Parts: spec.Parts}
}

// Unfold returns a spec with the step rule in place of one predicate atom: the
// question whether that segment can have a cell.
func Unfold(spec *logic.Spec, part int) *logic.Spec {
	call, unfolded := spec.Parts[part].Call, withParts(spec, without(spec.Parts, part))
	pred, terms := call.Pred.Segment, map[*logic.Var]*logic.Expr{}
	for i, v := range slices.Concat(pred.Source, pred.Static) {
		terms[v] = slices.Concat(call.Source(), call.Static())[i]
	}
	for _, v := range pred.Exists {
		fresh := &logic.Var{Name: "step_" + v.Name, Sort: v.Sort}
		terms[v], unfolded.Params = logic.Ref(fresh), append(slices.Clip(unfolded.Params), fresh)
	}
	pure := []*logic.Expr{logic.Defined(call.Source()...)}
	for _, i := range pred.Guards {
		pure = append(pure, logic.New(logic.OpNe, call.Source()[i], call.Dest()[i]))
	}
	for _, atom := range pred.Constraint {
		pure = append(pure, atom.Substitute(terms))
	}
	cell, rest := &logic.Cell{Root: call.Source()[0]}, &logic.Call{Pred: call.Pred, Args: slices.Clone(call.Args)}
	for _, field := range pred.Fields {
		cell.Fields = append(cell.Fields, logic.Field{Name: field.Name, Value: field.Value.Substitute(terms)})
	}
	for i, next := range pred.Next {
		rest.Args[i] = terms[next]
	}
	unfolded.Parts = append(unfolded.Parts, logic.Part{Pure: logic.And(pure...)}, logic.Part{Cell: cell}, logic.Part{Call: rest})
	return unfolded
}
