package decide

import (
	"context"
	"slices"

	"sl-lsp/check"
	"sl-lsp/decide/internal/base/budget"
	"sl-lsp/decide/internal/heaps/defmodel"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/state"
	"sl-lsp/internal/text/diag"
)

// hintEffort bounds the search behind a hint or a warning, which nobody has asked to wait for.
const hintEffort = 1

// AlwaysEmpty returns calls that have no cell, as arguments for Spec.Part. If the
// result is Sat, they are those that are empty in every model of the spec.
// Otherwise they are those that can have no cell by their own arguments. It
// leaves out any that it could not settle within the limits.
func AlwaysEmpty(ctx context.Context, spec *check.Spec, result Result, options Options) []int {
	if spec == nil || spec.Logic() == nil {
		return nil
	}
	var model *state.State
	if result.Model != nil {
		model = result.Model.state
	}
	suspects := suspectsIn(spec.Logic(), model)
	if len(suspects) == 0 {
		return nil
	}
	shown, _ := run(ctx, options, func(b *budget.Budget, publish func([]int)) { // what was shown before an error still holds
		showEmpty(b, spec.Logic(), options, model != nil, suspects, publish)
	})
	return shown
}

// LemmaAlwaysEmpty is AlwaysEmpty for the left side of a lemma, whatever the lemma's verdict.
func LemmaAlwaysEmpty(ctx context.Context, lemma *check.Lemma, options Options) []int {
	if lemma == nil || lemma.Logic() == nil {
		return nil
	}
	left := lemma.Logic().Left
	shown, _ := run(ctx, options, func(b *budget.Budget, publish func([]int)) {
		// Most left sides have a model in which every call has cells, and then one question is enough.
		filled := suspectsIn(left, nil)
		if settleQuickly(b, withCells(left, filled...), options, 0).model != nil {
			return
		}
		model := settleQuickly(b, left, options, hintEffort).model
		showEmpty(b, left, options, model != nil, suspectsIn(left, model), publish)
	})
	return shown
}

// suspectsIn returns the calls of named predicates that have no cell in the model, or all of them if it is nil.
func suspectsIn(spec *logic.Spec, model *state.State) (parts []int) {
	hasCells := map[int]bool{}
	if model != nil {
		for _, chunk := range model.Chunks {
			hasCells[chunk.Part] = chunk.Len().Sign() > 0 || chunk.Unlisted.Sign() > 0
		}
	}
	for i, part := range spec.Parts {
		if part.Call != nil && part.Call.Pred.Name != "" && !hasCells[i] {
			parts = append(parts, i)
		}
	}
	return parts
}

// showEmpty publishes the suspects that can have no cell, in the whole spec if it is satisfiable and else alone.
func showEmpty(b *budget.Budget, spec *logic.Spec, options Options, satisfiable bool, suspects []int, publish func([]int)) {
	var parts []int
	found := func(part int) {
		parts = append(slices.Clip(parts), part)
		publish(parts)
	}
	if satisfiable {
		eachAlwaysEmpty(b, spec, options, suspects, found)
		return
	}
	for _, part := range suspects {
		if emptyByArguments(b, spec, part, options) {
			found(part)
		}
	}
}

// eachAlwaysEmpty reports the suspects that are empty in every model of a spec.
func eachAlwaysEmpty(b *budget.Budget, spec *logic.Spec, options Options, suspects []int, found func(part int)) {
	if callsDefinitions(spec) {
		search := defmodel.New(b, spec, options.Exact)
		for _, part := range suspects {
			if search.MentionsCells(spec.Parts[part].Call.Pred) && settleQuickly(b, withCells(spec, part), options, hintEffort).conflict != nil {
				found(part)
			}
		}
		return
	}
	q := newQuestion(b, spec, options)
	defer q.solver.Release()
	for _, part := range suspects {
		goal := q.solver.Goal(hasCells(q.Parts[part].Length), logic.True)
		if solution, _ := q.solver.Solve(append(slices.Clip(q.goals), goal)); solution == nil {
			found(part)
		}
	}
}

// emptyByArguments reports whether a call can have no cell although its predicate can.
func emptyByArguments(b *budget.Budget, spec *logic.Spec, part int, options Options) bool {
	call, variables := spec.Parts[part].Call, map[*logic.Var]bool{}
	for _, arg := range call.Args {
		variables[arg.Var] = true
	}
	if !variables[nil] && len(variables) == len(call.Args) {
		return false // the arguments are distinct variables, so they rule nothing out
	}
	empty := false
	eachAlwaysEmpty(b, spec.Only([]int{part}), options, []int{0}, func(int) { empty = true })
	return empty && settleQuickly(b, withCells(anyCallOf(call.Pred), 0), options, hintEffort).model != nil
}

// withCells returns the spec in which the given calls must have a cell.
func withCells(spec *logic.Spec, parts ...int) *logic.Spec {
	changed := *spec
	changed.Parts = slices.Clone(spec.Parts)
	for _, i := range parts {
		call := spec.Parts[i].Call
		changed.Parts[i].Call = &logic.Call{Pred: defmodel.Nonempty(call.Pred), Args: call.Args}
	}
	return &changed
}

// anyCallOf returns the spec that is satisfiable just when something satisfies a predicate.
func anyCallOf(pred *logic.Pred) *logic.Spec {
	spec := &logic.Spec{Name: pred.Name}
	for _, param := range pred.Params {
		spec.Params = append(spec.Params, &logic.Var{Name: param.Name, Sort: param.Sort})
	}
	spec.Parts = []logic.Part{{Call: &logic.Call{Pred: pred, Args: logic.Refs(spec.Params)}}}
	return spec
}

// DefDiagnostics returns the warning that nothing satisfies a `def`, if that can
// be proved within the limits.
func DefDiagnostics(ctx context.Context, def *check.Pred, options Options) []diag.Diagnostic {
	if def == nil || !def.IsDef() || def.Logic() == nil {
		return nil
	}
	why, _ := run(ctx, options, func(b *budget.Budget, publish func(string)) { // a warning that is not proved is left out
		switch spec := anyCallOf(def.Logic()); {
		case settleQuickly(b, spec, options, hintEffort).conflict == nil:
		case defmodel.New(b, spec, options.Exact).Endless(def.Logic()):
			publish("every case calls a definition that never ends; add a base case")
		default:
			publish("none of its cases can hold; check the conditions and the cells of each")
		}
	})
	if why == "" {
		return nil
	}
	return []diag.Diagnostic{diag.New(diag.EmptyDef, def.NameSpan(), "nothing satisfies %s: %s", diag.Quote(def.Name()), why)}
}
