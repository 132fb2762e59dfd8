package check

import (
	"slices"
	"strings"
	"unicode"

	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/text/ast"
	"sl-lsp/internal/text/diag"
	"sl-lsp/internal/text/source"
)

const writeBaseRule = "Write the base rule"

func (c *checker) checkBase(sig signature) {
	failures := c.failures
	base := c.takeApart(c.decl.Base(), 0, "base rule")
	if c.muted {
		return
	}
	span, problem := c.baseProblem(sig, base, c.failures == failures)
	if problem == "" {
		c.reportJoins(base)
		return
	}
	rule := c.baseRule(sig)
	c.report(diag.New(diag.BaseRule, span, "%s; the base rule describes the empty segment, and should be %s", problem, diag.Quote(rule)).
		WithFix(writeBaseRule, replace(c.decl.Base().Last().Span, rule)))
}

// baseProblem returns the first thing that is too much in a base rule, or else,
// if all of it was understood, what it lacks.
func (c *checker) baseProblem(sig signature, base *formula, understood bool) (diag.Span, string) {
	said, positions := make([]bool, len(sig.source)), sig.positions()
	for _, p := range base.parts {
		if p.heap && p.sound {
			return p.node.Span, c.quote(p.node.Span) + " is not the empty heap"
		}
		for _, a := range atomsOf(p) {
			if i, ok := positions.pairIn(a.expr, logic.OpEq); ok {
				said[i] = true
			} else {
				return a.span, c.quote(a.span) + " does not equate a source parameter with its destination"
			}
		}
	}
	if i := slices.Index(said, false); i >= 0 && understood {
		return c.decl.Base().Last().Span, diag.Quote(c.pairing(sig, i, "=")) + " is missing"
	}
	return diag.Span{}, ""
}

func (c *checker) baseRule(sig signature) string {
	var conjuncts []string
	for i := range sig.source {
		conjuncts = append(conjuncts, c.pairing(sig, i, "="))
	}
	return strings.Join(append(conjuncts, "emp"), c.symbol(" && ", " ∧ "))
}

func (c *checker) pairing(sig signature, i int, op string) string {
	return c.written(sig.source[i]) + " " + op + " " + c.written(sig.dest[i])
}

// offerBaseRule prepares the fix for a syntax error that is a missing base rule.
func (c *checker) offerBaseRule(sig signature) {
	body := c.decl.Body()
	if body == nil || !c.callable || !c.decl.Broken() {
		return
	}
	at, text := body.Span.Start+len("{"), source.LineEnding(c.decl.Text)+"  base "+c.baseRule(sig)
	if base := c.decl.Base(); base != nil {
		at, text = base.Span.Start+len("base"), " "+c.baseRule(sig)
	}
	if rest := c.decl.Text[c.codeFrom(at):]; strings.HasPrefix(rest, "}") || rest[:ast.WordLength(rest)] == "step" {
		if !strings.ContainsAny(c.decl.Text[at:at+1], " \t\r\n") {
			text += " "
		}
		c.syntaxFixFrom = body.Span.Start
		c.syntaxFix = []diag.Fix{{Title: writeBaseRule, Edits: []diag.Edit{replace(diag.Span{Start: at, End: at}, text)}}}
	}
}

// codeFrom returns where the first token at or after an offset starts.
func (c *checker) codeFrom(at int) int {
	skipSpace := func(at int) int {
		isSpace := func(r rune) bool { return unicode.IsSpace(r) || ast.IsInvisible(r) }
		return len(c.decl.Text) - len(strings.TrimLeftFunc(c.decl.Text[at:], isSpace))
	}
	at = skipSpace(min(at, len(c.decl.Text)))
	for _, comment := range c.decl.Comments {
		if comment.Start == at {
			at = skipSpace(comment.End)
		}
	}
	return at
}
