package lsp

import (
	"slices"
	"strings"

	"sl-lsp/decide"
	"sl-lsp/internal/app/picture"
	"sl-lsp/internal/core/logic"
)

func (s questionState) hasModel() bool { return s.state == sat || s.state == fails }

func (s questionState) hasConflict() bool {
	return s.state == unsat || s.state == holds && s.outcome.lemma.Vacuous
}

// evidence names what comes with the verdict of a decided claim.
func evidence(c questionState) string {
	switch {
	case c.hasConflict():
		return "conflict"
	case c.state == holds:
		return "proof"
	case c.state == fails:
		return "counter-model"
	}
	return "model"
}

// remark qualifies the verdict of a decided claim, if it may be a surprise.
func remark(c questionState) string {
	if expected, _ := c.claim().Expect(); expected != "" && expected != string(c.state) {
		return " (not as expected)"
	}
	if c.outcome.lemma.Vacuous {
		return " (vacuously)"
	}
	return ""
}

const whyInvalid = "it has an error, or uses a declaration that has one"

// describeVerdict writes the state of a claim, with its evidence.
func describeVerdict(p *page, c questionState) {
	switch o := c.outcome; {
	case c.state == sat:
		p.headline("sat", remark(c)+": this state is a model")
		p.verbatim("text", pictureOf(c).Text())
	case c.state == fails:
		p.headline("fails", remark(c)+": this state satisfies the left side and not the right")
		p.prose(o.lemma.Explanation)
		p.verbatim("text", pictureOf(c).Text())
	case c.hasConflict():
		describeConflict(p, c)
	case c.state == holds:
		p.headline("holds", remark(c)+": this is the outline of its checked proof")
		p.outline(o.lemma.Outline)
	case c.state == unknown:
		p.headline("unknown", ": "+o.Reason)
		if goal := o.lemma.OpenGoal; goal != "" {
			p.prose("This goal stayed open. A quick fix adds it as a lemma and names it in `using`.")
			p.code(goal)
		}
	case c.state == deciding:
		p.headline("deciding", "…")
	case c.state == stale:
		p.headline("stale", ": this text has not been decided yet")
	default:
		p.headline("stale", ": "+whyInvalid)
	}
}

func describeConflict(p *page, c questionState) {
	caption := conflictCaption(c.outcome.Result)
	if isLemma(c) {
		caption = "its left side is unsatisfiable; " + caption
	}
	p.headline(string(c.state), remark(c)+": "+caption)
	var parts []string
	for _, i := range c.outcome.Conflict {
		parts = append(parts, c.claim().Part(i).Text)
	}
	p.code(strings.Join(parts, "\n"))
}

func conflictCaption(result decide.Result) string {
	switch {
	case len(result.Conflict) == 1:
		return "the conflict is this part alone"
	case result.ConflictMinimal:
		return "these parts conflict, and each is needed for that"
	}
	return "these parts conflict; time ran out before the needless ones were dropped"
}

func pictureOf(c questionState) picture.Picture {
	if isLemma(c) {
		return picture.OfCounterModel(c.Name(), c.outcome.Model)
	}
	return picture.OfModel(c.Name(), c.outcome.Model)
}

// valueOf goes by name, since a cached model has variables of its own.
func valueOf(model *decide.Model, parameter string) (string, bool) {
	params := model.Spec().Params
	i := slices.IndexFunc(params, func(v *logic.Var) bool { return v.Name == parameter })
	if i < 0 {
		return "", false
	}
	switch value := model.State().Vars[params[i]]; {
	case params[i].Sort == logic.SortSet:
		return value.Set.String(), true
	case params[i].Sort == logic.SortInt:
		return value.Int.String(), true
	case value.Int.Sign() == 0:
		return "nil", true
	default:
		return "@" + value.Int.String(), true // as the picture writes a location
	}
}
