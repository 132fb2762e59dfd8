package lsp

import (
	"context"
	"slices"
	"time"

	"sl-lsp/check"
	"sl-lsp/decide"
	"sl-lsp/internal/text/ast"
	"sl-lsp/internal/text/diag"
)

// declaration is what everything that a file declares has in common.
type declaration interface {
	Name() string
	NameSpan() diag.Span
	Span() diag.Span
	Doc() string
	Kind() ast.Kind
	Decl() ast.Placed
	File() *check.File
}

// question is a declaration that the engine is asked about in the background.
// Scheduling, caching and staleness are the same for all of them.
type question interface {
	declaration
	// Key stands for the meaning. It is "" if the declaration has an error.
	Key() string
	ask(context.Context, engine, decide.Options) outcome
	// alwaysEmpty is the slower search for hints, which follows the verdict.
	alwaysEmpty(context.Context, engine, *outcome, decide.Options) []int
	// diagnostics places an outcome at the spans of this version of the text.
	diagnostics(*outcome) []diag.Diagnostic
}

// claim is a question whose verdict the user sees: a spec or a lemma.
type claim interface {
	question
	Expect() (string, diag.Span)
	Part(int) check.Part
}

// outcome is the answer to a question. It is immutable, and good for every
// question with the same key.
type outcome struct {
	decide.Result                    // for a lemma, what its result has in common with a spec's
	lemma         decide.LemmaResult // zero for any other question
	ofDef         []diag.Diagnostic  // with spans that count from the def's name
	timeout       time.Duration
	alwaysEmpty   []int
}

// questionsOf returns those of a file in the order of the text.
func questionsOf(f *check.File) (all []question) {
	for _, spec := range f.Specs() {
		all = append(all, specQuestion{spec})
	}
	for _, lemma := range f.Lemmas() {
		all = append(all, lemmaQuestion{lemma})
	}
	for _, def := range f.Defs() {
		all = append(all, defQuestion{def})
	}
	slices.SortFunc(all, func(a, b question) int { return a.Span().Start - b.Span().Start })
	return all
}

// specQuestion asks whether a spec is satisfiable.
type specQuestion struct{ *check.Spec }

func (q specQuestion) ask(ctx context.Context, e engine, options decide.Options) outcome {
	return outcome{Result: e.decide(ctx, q.Spec, options)}
}

func (q specQuestion) alwaysEmpty(ctx context.Context, e engine, o *outcome, options decide.Options) []int {
	return e.alwaysEmpty(ctx, q.Spec, o.Result, options)
}

func (q specQuestion) diagnostics(o *outcome) []diag.Diagnostic {
	return decide.Diagnostics(q.Spec, o.Result, o.alwaysEmpty)
}

// lemmaQuestion asks whether a lemma holds.
type lemmaQuestion struct{ *check.Lemma }

func (q lemmaQuestion) ask(ctx context.Context, e engine, options decide.Options) outcome {
	r := e.prove(ctx, q.Lemma, options)
	return outcome{lemma: r, Result: decide.Result{
		Verdict: r.Verdict, Reason: r.Reason, Model: r.Model, Conflict: r.Conflict, ConflictMinimal: r.ConflictMinimal, Elapsed: r.Elapsed,
	}}
}

func (q lemmaQuestion) alwaysEmpty(ctx context.Context, _ engine, _ *outcome, options decide.Options) []int {
	return decide.LemmaAlwaysEmpty(ctx, q.Lemma, options)
}

func (q lemmaQuestion) diagnostics(o *outcome) []diag.Diagnostic {
	result := o.lemma
	result.Verdict, result.Reason = o.Verdict, o.Reason // which alone are set after a panic
	return decide.LemmaDiagnostics(q.Lemma, result, o.alwaysEmpty)
}

// defQuestion asks whether anything satisfies a def. Only a warning shows the answer.
type defQuestion struct{ *check.Pred }

// ask cannot tell a satisfiable def from a timeout. So it says unknown for both,
// and a longer timeout tries again.
func (q defQuestion) ask(ctx context.Context, _ engine, options decide.Options) outcome {
	o := outcome{Result: decide.Result{Verdict: decide.Unknown}}
	for _, d := range decide.DefDiagnostics(ctx, q.Pred, options) {
		d.Span = d.Span.Shift(-q.NameSpan().Start)
		o.Verdict, o.ofDef = decide.Unsat, append(o.ofDef, d)
	}
	return o
}

func (defQuestion) alwaysEmpty(context.Context, engine, *outcome, decide.Options) []int { return nil }

func (q defQuestion) diagnostics(o *outcome) []diag.Diagnostic {
	placed := slices.Clone(o.ofDef)
	for i := range placed {
		placed[i].Span = placed[i].Span.Shift(q.NameSpan().Start)
	}
	return placed
}

func isLemma(d declaration) bool { return d.Kind() == ast.Lemma }
