package specgen

import (
	"fmt"
	"slices"
	"strings"

	"sl-lsp/internal/core/logic"
)

// Text returns a file with a spec and the predicates that it uses. The pure
// parts come first, so the text's parts may be in another order than spec's.
func Text(spec *logic.Spec) string {
	var preds, pure, heap []string
	for _, part := range spec.Parts {
		switch {
		case part.Pure != nil:
			pure = append(pure, "("+part.Pure.String()+")")
		case part.Cell != nil:
			heap = append(heap, cellText(part.Cell.Root.String(), part.Cell.Fields))
		default:
			call := part.Call
			heap = append(heap, call.Pred.Name+groups((*logic.Expr).String, call.Source(), call.Dest(), call.Static()))
			if text := PredText(call.Pred.Segment); !slices.Contains(preds, text) {
				preds = append(preds, text)
			}
		}
	}
	if len(heap) > 0 {
		pure = append(pure, strings.Join(heap, " *\n  "))
	}
	if len(pure) == 0 {
		pure = []string{"true"}
	}
	return fmt.Sprintf("%sspec %s(%s) {\n  %s\n}\n", strings.Join(preds, ""), spec.Name, Params(spec.Params), strings.Join(pure, " &&\n  "))
}

// PredText returns the declaration of a predicate.
func PredText(p *logic.Segment) string {
	var base, step []string
	for i, source := range p.Source {
		base = append(base, source.Name+" = "+p.Dest[i].Name)
	}
	keyword := "pred"
	for _, i := range p.Guards {
		keyword, step = "guarded pred", append(step, p.Source[i].Name+" != "+p.Dest[i].Name)
	}
	for _, atom := range p.Constraint {
		step = append(step, atom.String())
	}
	call := p.Name + groups(func(v *logic.Var) string { return v.Name }, p.Next, p.Dest, p.Static)
	step = append(step, cellText(p.Source[0].Name, p.Fields)+" * "+call)
	return fmt.Sprintf("%s %s%s {\n  base %s && emp\n  step exists %s.\n    %s\n}\n\n",
		keyword, p.Name, groups(declaration, p.Source, p.Dest, p.Static), strings.Join(base, " && "), Params(p.Exists), strings.Join(step, " &&\n    "))
}

// Params returns the declarations of variables.
func Params(vars []*logic.Var) string { return list(declaration, vars) }

func declaration(v *logic.Var) string { return v.Name + ": " + v.Sort.String() }

func cellText(root string, fields []logic.Field) string {
	return root + " |-> " + groups(func(f logic.Field) string { return f.Name + ": " + f.Value.String() }, fields)
}

func list[T any](write func(T) string, items []T) string {
	texts := make([]string, len(items))
	for i, item := range items {
		texts[i] = write(item)
	}
	return strings.Join(texts, ", ")
}

func groups[T any](write func(T) string, all ...[]T) string {
	var texts []string
	for _, group := range all {
		if len(group) > 0 {
			texts = append(texts, list(write, group))
		}
	}
	return "(" + strings.Join(texts, "; ") + ")"
}
