package batch

import (
	"context"

	"sl-lsp/check"
	"sl-lsp/decide"
	"sl-lsp/internal/text/diag"
)

// Declaration is a *check.Spec or a *check.Lemma.
type Declaration interface {
	Name() string
	NameSpan() diag.Span
	Span() diag.Span
	Expect() (string, diag.Span)
	Part(i int) check.Part
}

// Claim is a spec or a lemma with its verdict. The result of a lemma has every
// field that a spec's has, so it serves for both.
type Claim struct {
	Declaration
	decide.LemmaResult
}

// IsLemma tells a lemma from a spec.
func (c Claim) IsLemma() bool {
	_, is := c.Declaration.(*check.Lemma)
	return is
}

// HasConflict reports whether the claim is an unsatisfiable spec or a vacuous lemma.
func (c Claim) HasConflict() bool { return c.Verdict == decide.Unsat || c.Vacuous }

// Declarations returns the specs of a file, and then its lemmas.
func Declarations(file *check.File) (all []Declaration) {
	for _, spec := range file.Specs() {
		all = append(all, spec)
	}
	for _, lemma := range file.Lemmas() {
		all = append(all, lemma)
	}
	return all
}

// Decide returns the verdict on a declaration, and a function that gives its
// diagnostics. That function searches for empty calls, which takes time of its own.
func Decide(ctx context.Context, d Declaration, options decide.Options) (Claim, func() []diag.Diagnostic) {
	if lemma, is := d.(*check.Lemma); is {
		result := decide.Prove(ctx, lemma, options)
		return Claim{d, result}, func() []diag.Diagnostic {
			return decide.LemmaDiagnostics(lemma, result, decide.LemmaAlwaysEmpty(ctx, lemma, forHints(options)))
		}
	}
	spec := d.(*check.Spec)
	result := decide.Decide(ctx, spec, options)
	claim := Claim{d, decide.LemmaResult{
		Verdict: result.Verdict, Reason: result.Reason, Model: result.Model,
		Conflict: result.Conflict, ConflictMinimal: result.ConflictMinimal, Elapsed: result.Elapsed, Stats: result.Stats,
	}}
	return claim, func() []diag.Diagnostic {
		return decide.Diagnostics(spec, result, decide.AlwaysEmpty(ctx, spec, result, forHints(options)))
	}
}

// forHints returns the options for what is no verdict, and so should not cost what an exact one does.
func forHints(options decide.Options) decide.Options {
	options.Exact, options.Stats = false, false
	return options
}
