package check

import (
	"sl-lsp/check/internal/spelling"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/symbols"
	"sl-lsp/internal/text/ast"
	"sl-lsp/internal/text/diag"
)

// unit is the result of checking one predicate or spec. Its spans count from
// the start of the declaration, so later states of the file can share it.
type unit struct {
	kind        ast.Kind
	diagnostics []diag.Diagnostic
	syntaxFix   []diag.Fix // for the declaration's syntax error, where it takes the checker to know one
	mentions    []symbols.Mention
	calls       []callSite
	key         func() string

	params   [][]*logic.Var
	callable bool        // the parameters are sound, so calls can be held to them
	pred     *logic.Pred // if it is a sound predicate
	spec     *logic.Spec // if it is a sound spec
	parts    []diag.Span // of spec.Parts

	// What it took from the scope.
	lookups    []lookup
	dictionary *spelling.Dictionary // if it looked for a spelling
}

type callSite struct {
	span diag.Span
	call *logic.Call
}

type lookup struct {
	name    string
	span    diag.Span // of the first call
	meaning meaning
}

// holdsIn reports whether checking the declaration in s would give u again.
func (u *unit) holdsIn(s *scope) bool {
	for _, l := range u.lookups {
		if s.resolve(l.name, u.kind) != l.meaning {
			return false
		}
	}
	return u.dictionary == nil || u.dictionary == s.dictionary
}
