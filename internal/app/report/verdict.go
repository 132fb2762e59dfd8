package report

import (
	"fmt"
	"strings"

	"sl-lsp/decide"
	"sl-lsp/internal/app/batch"
	"sl-lsp/internal/app/picture"
	"sl-lsp/internal/text/source"
)

// Picture returns the picture of a spec's model or of a lemma's counter-model.
func Picture(claim batch.Claim) picture.Picture {
	if claim.IsLemma() {
		return picture.OfCounterModel(claim.Name(), claim.Model)
	}
	return picture.OfModel(claim.Name(), claim.Model)
}

// Outline returns the outline of a proof as a nested list, a line for each step.
func Outline(steps []decide.OutlineStep) string {
	var out strings.Builder
	var write func(steps []decide.OutlineStep, indent string)
	write = func(steps []decide.OutlineStep, indent string) {
		for _, step := range steps {
			out.WriteString(indent + "- " + source.Escape(step.Text) + "\n")
			write(step.Steps, indent+"  ")
		}
	}
	write(steps, "")
	return out.String()
}

// verdict shows a verdict with its evidence. A diagnostic has already given the
// reason for an unknown or an invalid, so only an open goal is left to show of those.
func (t *Text) verdict(claim batch.Claim) {
	if claim.Verdict == decide.Invalid || claim.Verdict == decide.Unknown && claim.OpenGoal == "" {
		return
	}
	title, s := source.Escape(claim.Name()), green
	if claim.Vacuous {
		title, s = title+", vacuously", yellow
	}
	switch expected, _ := claim.Expect(); {
	case claim.Verdict == decide.Unknown:
		s = yellow
	case expected == string(claim.Verdict):
		title += ", as expected"
	case expected != "" || claim.Verdict == decide.Unsat || claim.Verdict == decide.Fails:
		s = red
	}
	t.heading(claim.NameSpan(), s, string(claim.Verdict), title)
	switch {
	case claim.HasConflict():
		t.conflict(claim)
	case claim.Model != nil:
		t.indented("  ", source.Escape(claim.Explanation))
		t.indented("  ", Picture(claim).Text())
	case claim.OpenGoal != "":
		t.line("  This goal stayed open. If it holds, add it to the file and name it in `using`:")
		t.indented("    ", claim.OpenGoal)
	}
	t.line("")
}

func (t *Text) indented(indent, text string) {
	for line := range strings.Lines(text) {
		t.line("%s", strings.TrimRight(indent+line, " \n"))
	}
}

func (t *Text) conflict(claim batch.Claim) {
	switch {
	case !claim.ConflictMinimal:
		t.line("  These cannot hold together (the list may not be minimal):")
	case len(claim.Conflict) == 1:
		t.line("  This cannot hold:")
	default:
		t.line("  These cannot hold together:")
	}
	for _, i := range claim.Conflict {
		part := claim.Part(i)
		number := fmt.Sprintf("%5d |", t.lines.Position(part.Span.Start, source.UTF8).Line+1)
		t.line("%s %s", t.paint(faint, number), source.Escape(head(strings.Join(strings.Fields(part.Text), " "), 2*mostShown)))
	}
}
