package check

import (
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/text/ast"
	"sl-lsp/internal/text/diag"
)

// unit is the result of checking one declaration. It does not know where in the
// file that stands, so later states of the file can share it. The spans of its
// diagnostics are offsets in the text of decl, and all others are its addresses.
type unit struct {
	kind        ast.Kind
	decl        *ast.Draft
	outline     *outline
	diagnostics []diag.Diagnostic
	// syntaxFix is for the declaration's first syntax error from the offset
	// syntaxFixFrom on, where it takes the checker to know one.
	syntaxFix     []diag.Fix
	syntaxFixFrom int
	mentions      mentionList
	calls         []callSite
	key           func() string
	// group holds the units that were checked with this one because they refer
	// to one another in a cycle. It includes this one.
	group []*unit
	// cause is the unit whose error leaves this one without logic, if it is known.
	cause *unit

	params   [][]*logic.Var
	callable bool     // the parameters are sound, so calls can be held to them
	suspects suspects // shared by the group
	// At most one of these is set, and none if there is an error.
	pred  *logic.Pred
	spec  *logic.Spec
	lemma *logic.Lemma

	parts   []diag.Span // of the parts of a spec, or of a lemma's left side
	layouts []*layout   // of the cells that a formula can describe, or that a struct declares

	memory *memory // nil unless it is large

	// What it took from the scope.
	lookups      []lookup
	dictionaries *dictionaries // if it looked for a spelling
}

type callSite struct {
	span diag.Span
	call *logic.Call
}

type lookup struct {
	reference
	span    diag.Span // of the first use
	meaning meaning
}

// lookUp asks the scope, and notes that the unit depends on the answer.
func (c *checker) lookUp(r reference, span diag.Span) meaning {
	m, known := c.lookedUp[r]
	if !known {
		if c.lookedUp == nil {
			c.lookedUp = map[reference]meaning{}
		}
		m = c.scope.resolve(r, c.kind)
		c.lookedUp[r] = m
		c.lookups = append(c.lookups, lookup{r, span, m})
	}
	return m
}

// dictionary returns the scope's spellings, and notes that the unit depends on them.
func (c *checker) dictionary() *dictionaries {
	c.dictionaries = c.scope.dictionaries
	return c.dictionaries
}

// inGroup reports whether other, which may be nil, is checked together with u.
func (u *unit) inGroup(other *unit) bool { return other != nil && other.group[0] == u.group[0] }

// holdsIn reports whether checking the declaration in s would give u again.
func (u *unit) holdsIn(s *scope) bool {
	for _, l := range u.lookups {
		if s.resolve(l.reference, u.kind) != l.meaning {
			return false
		}
	}
	return u.dictionaries == nil || u.dictionaries == s.dictionaries
}
