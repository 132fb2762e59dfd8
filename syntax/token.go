package syntax

import (
	"sl-lsp/internal/text/ast"
	"sl-lsp/internal/text/diag"
)

type tokenKind uint8

const (
	endOfText tokenKind = iota
	word                // a name or a keyword
	number
	quoted // a string
	symbol // ours, or another tool's
	stray  // a character that starts no token
	unclosedComment
	unclosedString
	identifier // a word that the reader has taken as a name
	supplied   // not in the text: it completes a broken declaration
)

type token struct {
	// text is one spelling for all that mean the same: a normal name, the
	// ASCII form of a symbol, a string with its quotes.
	text string
	span diag.Span
	kind tokenKind
}

// spellings lists the symbols that Unicode has other forms of. The formatter
// writes the first; the rest are what other texts and PDF viewers use.
var spellings = map[string][]string{
	"exists": {"∃"}, "forall": {"∀"},
	"<==>": {"⇔", "↔", "⟺"}, "==>": {"⇒", "→", "⟹"}, "||": {"∨"}, "&&": {"∧"}, "!": {"¬"},
	"!=": {"≠", "=\u0338"}, "<=": {"≤", "⩽"}, ">=": {"≥", "⩾"},
	"in": {"∈"}, "notin": {"∉", "∈\u0338"},
	"subseteq": {"⊆"}, "subset": {"⊂"}, "supseteq": {"⊇"}, "supset": {"⊃"},
	"-": {"−", "–"}, "union": {"∪"}, `\`: {"∖"}, "*": {"∗"}, "inter": {"∩"},
	"|->": {"↦", "⟼"}, "{}": {"∅"}, "|-": {"⊢"},
}

// longestSymbol is the most bytes in a key of symbols.
const longestSymbol = len("∈\u0338")

// symbols maps each way to write a symbol to its token's text.
var symbols = func() map[string]string {
	all := make(map[string]string, 128)
	for _, plain := range []string{"=", "<", ">", "+", ":"} {
		all[plain] = plain
	}
	for ascii, others := range spellings {
		if !ast.IsKeyword(ascii) && ascii != "{}" {
			all[ascii] = ascii
		}
		for _, other := range others {
			all[other] = ascii
		}
	}
	for foreign := range foreignSymbols {
		all[foreign] = foreign
	}
	return all
}()

// isConnective reports whether text is a binary operator looser than `!`.
func isConnective(text string) bool {
	switch ast.Op(text) {
	case ast.OpIff, ast.OpImplies, ast.OpOr, ast.OpAnd:
		return true
	}
	return false
}

// isBinary reports whether text joins two expressions.
func isBinary(text string) bool {
	switch ast.Op(text) {
	case ast.OpEq, ast.OpNe, ast.OpLt, ast.OpLe, ast.OpGt, ast.OpGe, ast.OpIn, ast.OpNotIn,
		ast.OpSubseteq, ast.OpSubset, ast.OpSupseteq, ast.OpSupset,
		ast.OpAdd, ast.OpSub, ast.OpUnion, ast.OpDiff, ast.OpStar, ast.OpInter:
		return true
	}
	return isConnective(text)
}

// continuesFormula reports whether text can follow a name within a formula,
// other than to close or separate something.
func continuesFormula(text string) bool {
	return isBinary(text) || text == "(" || text == "|->" || text == "|-"
}

// beginsOperand reports whether t can start an operand but cannot follow one.
func (t token) beginsOperand() bool {
	switch t.text {
	case "{", "{}", "!", "exists", "forall":
		return true
	}
	return t.kind == number || t.kind == word && !isBinary(t.text) && t.text != "step"
}
