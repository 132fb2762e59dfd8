package decide_test

import (
	"fmt"
	"slices"
	"testing"

	"sl-lsp/check"
	"sl-lsp/decide"
	"sl-lsp/decide/internal/testutil/specgen"
	"sl-lsp/internal/core/dbs"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/testutil/testenv"
)

// caseOf returns the base case or the step of a definition that has one of each.
func caseOf(pred *logic.Pred, cells int) *logic.Heap {
	return pred.Cases[slices.IndexFunc(pred.Cases, func(c *logic.Heap) bool { return len(c.Cells) == cells })]
}

// outcome is a case as a relation between the parameters and the terms that it
// puts into its cell and its recursive call.
type outcome struct {
	exists      []*logic.Var
	pure, terms []*logic.Expr
}

func outcomeOf(c *logic.Heap, args func(*logic.Call) []*logic.Expr, fixed map[*logic.Var]*logic.Expr) outcome {
	o := outcome{}
	renamed := map[*logic.Var]*logic.Expr{}
	for _, v := range c.Exists {
		o.exists = append(o.exists, &logic.Var{Name: v.Name, Sort: v.Sort})
		renamed[v] = logic.Ref(o.exists[len(o.exists)-1])
	}
	pure, terms := slices.Clone(c.Pure), []*logic.Expr{}
	for _, cell := range c.Cells {
		pure, terms = append(pure, logic.New(logic.OpNe, cell.Root, logic.Nil)), append(args(c.Calls[0]), cell.Root)
		for _, field := range cell.Fields {
			terms = append(terms, field.Value)
		}
	}
	for _, f := range append(pure, logic.Defined(terms...)) {
		o.pure = append(o.pure, f.Substitute(renamed).Substitute(fixed))
	}
	for _, term := range terms {
		o.terms = append(o.terms, term.Substitute(renamed).Substitute(fixed))
	}
	return o
}

// matches reports whether other allows some random instances of o.
func (o outcome) matches(t *testing.T, g *specgen.Generator, params []*logic.Var, other outcome) (compared int, err error) {
	solve := func(vars []*logic.Var, pure ...*logic.Expr) decide.Result {
		spec := &logic.Spec{Params: vars, Parts: []logic.Part{{Pure: logic.And(pure...)}}}
		return decide.DecideLogic(t.Context(), spec, decide.Options{Timeout: patience.Timeout, VerdictOnly: true})
	}
	vars := slices.Concat(params, o.exists)
	// An instance that breaks a conjunct of other is the likeliest to have no match.
	var aims []*logic.Expr
	namesakes := map[*logic.Var]*logic.Expr{}
	for _, v := range other.exists {
		if i := slices.IndexFunc(o.exists, func(w *logic.Var) bool { return w.Name == v.Name }); i >= 0 {
			namesakes[v] = logic.Ref(o.exists[i])
		}
	}
	for _, f := range other.pure {
		if f = f.Substitute(namesakes); !logic.Among(f, o.pure) {
			aims = append(aims, logic.Not(f))
		}
	}
	for _, aim := range append(aims, logic.True, g.Formula(specgen.Scope{Vars: vars}, 0), g.Formula(specgen.Scope{Vars: vars}, 0)) {
		all := slices.Concat(vars, other.exists)
		instance := solve(all, append(slices.Clone(o.pure), aim)...)
		if instance.Verdict != decide.Sat {
			continue
		}
		same := slices.Concat(other.pure, pin(instance.Model, vars))
		for i, term := range o.terms {
			same = append(same, logic.New(logic.OpEq, term, other.terms[i]))
		}
		if compared++; solve(all, same...).Verdict == decide.Unsat {
			return compared, fmt.Errorf("only one of them allows %s", instance.Model.State().JSON(instance.Model.Spec()))
		}
	}
	return compared, nil
}

// pin returns formulas that give variables their values in a model, up to a renaming of locations.
func pin(model *decide.Model, vars []*logic.Var) (pure []*logic.Expr) {
	values, locations := model.State().Vars, []*logic.Expr{logic.Nil}
	for _, v := range vars {
		switch value := values[v]; v.Sort {
		case logic.SortInt:
			pure = append(pure, logic.New(logic.OpEq, logic.Ref(v), logic.Const(value.Int)))
		case logic.SortSet:
			literal := logic.New(logic.OpSetOf)
			for x := range value.Set.All() {
				literal.Args = append(literal.Args, logic.Const(x))
			}
			pure = append(pure, logic.New(logic.OpEq, logic.Ref(v), literal))
		default:
			for _, other := range locations {
				pure = append(pure, logic.Iff(logic.New(logic.OpEq, logic.Ref(v), other), truth(values[other.Var].Int.Equal(value.Int))))
			}
			locations = append(locations, logic.Ref(v))
		}
	}
	return pure
}

func truth(holds bool) *logic.Expr {
	if holds {
		return logic.True
	}
	return logic.False
}

// The comparison asks the engine only pure questions, so it does not rest on any view.
func TestRecognisedViewsAreEquivalent(t *testing.T) {
	compared, spoiltViews := 0, 0
	for round := range testenv.Rounds(600) {
		g := &specgen.Generator{Rand: testenv.Rand(round), Ints: round%3 == 0, Unlinked: round%5 == 0}
		def, spoilt := g.Disguise(g.Pred("seg", g.Layout(), g.IntN(2))), round%4 != 0
		if spoilt {
			g.Spoil(def)
		}
		text := logic.Printer{}.Pred(def)
		view, reason := dbs.Recognise(def)
		if view == nil {
			if !spoilt || reason == "" {
				t.Errorf("round %d: not recognised, since %s:\n%s", round, reason, text)
			}
			continue
		}
		if spoilt {
			spoiltViews++
		}
		if file := check.Text(specgen.PredText(view)); len(file.Preds()) != 1 || file.Preds()[0].Logic() == nil {
			t.Errorf("round %d: the view is no `pred`: %v\n%s", round, file.Diagnostics(), specgen.PredText(view))
		}
		asPred := view.Define()
		def.Segment = view
		for cells := range 2 {
			written := outcomeOf(caseOf(def, cells), func(c *logic.Call) []*logic.Expr { return slices.Concat(c.Source(), c.Dest(), c.Static()) }, nil)
			viewed := outcomeOf(caseOf(asPred, cells), func(c *logic.Call) []*logic.Expr { return slices.Clone(c.Args) }, view.Fixed)
			for _, pair := range [][2]outcome{{written, viewed}, {viewed, written}} {
				count, err := pair[0].matches(t, g, def.Params, pair[1])
				if compared += count; err != nil {
					t.Errorf("round %d: %v\n%s\n%s", round, err, text, specgen.PredText(view))
				}
			}
		}
	}
	t.Logf("%d instances compared, %d spoilt definitions recognised", compared, spoiltViews)
	if compared < testenv.Rounds(1500) || spoiltViews < testenv.Rounds(50) {
		t.Error("too few comparisons were made")
	}
}
