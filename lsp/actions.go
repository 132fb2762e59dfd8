package lsp

import (
	"slices"

	"go.lsp.dev/protocol"

	"sl-lsp/internal/core/symbols"
	"sl-lsp/internal/text/diag"
)

func (r *request) codeActions(params *protocol.CodeActionParams) (any, error) {
	span := r.span(params.Range)
	wanted := func(kind protocol.CodeActionKind) bool {
		only := params.Context.Only
		return len(only) == 0 || slices.Contains(only, kind) || slices.Contains(only, "")
	}
	// Some clients ask at the cursor, and mean all the diagnostics of its line.
	meant := map[diag.Span]bool{}
	for _, d := range params.Context.Diagnostics {
		meant[r.span(d.Range)] = true
	}
	here := slices.DeleteFunc(r.diagnostics(), func(d diag.Diagnostic) bool { return !overlaps(d.Span, span) && !meant[d.Span] })
	actions := []protocol.CommandOrCodeAction{}
	if wanted(protocol.CodeActionKindQuickFix) {
		for _, d := range here {
			d = r.withOpenGoalFix(r.withMovedImportFixes(d))
			for _, fix := range d.Fixes {
				actions = append(actions, r.quickFix(d, fix))
			}
		}
	}
	if wanted(protocol.CodeActionKindSource) {
		for _, c := range append(r.commandsAt(span.Start), r.explanations(here)...) {
			if r.supports.literalActions {
				actions = append(actions, &protocol.CodeAction{Title: c.Title, Kind: new(protocol.CodeActionKindSource), Command: c})
			} else {
				actions = append(actions, &c)
			}
		}
	}
	return actions, nil
}

// quickFix returns a code action literal. A client that has no literals but
// supports workspace/applyEdit gets a command instead.
func (r *request) quickFix(d diag.Diagnostic, fix diag.Fix) protocol.CommandOrCodeAction {
	edits := r.textEdits(fix.Edits)
	if !r.supports.literalActions && r.supports.appliesEdits {
		return new(command(fix.Title, commandApplyFix, target{URI: string(r.uri), Version: *r.version, Edits: edits}))
	}
	return &protocol.CodeAction{
		Title:       fix.Title,
		Kind:        new(protocol.CodeActionKindQuickFix),
		Diagnostics: []protocol.Diagnostic{r.diagnostic(d)},
		// To change what is expected or to be proved is a choice, which no "fix all" should make.
		IsPreferred: new(len(d.Fixes) == 1 && !slices.Contains([]diag.Code{diag.Unsat, diag.Fails, diag.Expect, diag.Unknown}, d.Code)),
		Edit:        r.workspaceEdit(fileEdits{r.file, edits}),
	}
}

// commandsAt returns the commands for the spec, lemma or predicate at a cursor.
func (r *request) commandsAt(offset int) (offered []protocol.Command) {
	if c := r.claimAt(offset); c != nil && c.state != invalid && offset <= c.Decl().Offset+c.Decl().Body().Span.Start {
		t := r.targetOf(c.Name())
		if c.state == stale {
			offered = append(offered, command("Decide "+t.Name, commandDecide, t))
		}
		if !c.final() {
			offered = append(offered, command("Decide "+t.Name+" with a longer timeout", commandDecideLonger, t))
		}
		switch q := c.question.(type) {
		case lemmaQuestion:
			offered = append(offered, command("Show the proof or counter-model of "+t.Name, commandShowLemma, t))
		case specQuestion:
			offered = append(offered, command("Show the model or conflict of "+t.Name, commandShowModel, t))
			if hasAbstraction(q.Spec) {
				offered = append(offered, command("Show Abs(φ) of "+t.Name, commandShowAbstraction, t))
			}
		}
	}
	pred := r.predAround(offset)
	if at, found := r.Symbols().At(offset); found && at.Kind == symbols.Predicate {
		pred = r.predOf(at)
	} else if pred != nil && pred.Logic() != nil && offset > pred.Decl().Offset+pred.Decl().Body().Span.Start {
		pred = nil
	}
	if pred != nil && pred.Logic() != nil && pred.Logic().Segment != nil {
		t := r.targetOf(pred.Name())
		offered = append(offered, command("Copy the closure of "+t.Name+" as .sl", commandCopyClosure, t))
		t.Format = "latex"
		offered = append(offered, command("Copy the closure of "+t.Name+" as LaTeX", commandCopyClosure, t))
	}
	return offered
}

func (r *request) explanations(diagnostics []diag.Diagnostic) (offered []protocol.Command) {
	for _, code := range diag.Codes {
		if slices.ContainsFunc(diagnostics, func(d diag.Diagnostic) bool { return d.Code == code }) {
			offered = append(offered, command(explainTitle(code), commandExplain, target{URI: string(r.uri), Code: string(code)}))
		}
	}
	return offered
}

func explainTitle(code diag.Code) string { return "Explain " + string(code) }
