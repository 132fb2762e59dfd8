// Package longdecl writes declarations of any number of lines, in many shapes,
// for the tests and benchmarks of editing. It knows nothing of the parser.
package longdecl

import (
	"strconv"
	"strings"

	"sl-lsp/internal/text/diag"
)

// Shape is a kind of long declaration, with something that a user may type into it.
type Shape struct {
	Name string
	// Text returns a sound file whose last declaration has about that many lines.
	Text func(lines int) string
	// The text is sound again once all of typed stands before a marker, with a number for its #.
	marker, typed string
}

const segment = `def ls(x: loc, n: int; y: loc) {
  x = y && emp || exists z: loc. x |-> (next: z, data: n) * ls(z, n; y)
}

`

const term = "(# + n) - "

// Shapes lists the shapes.
var Shapes = []Shape{
	{"one-spec", func(lines int) string {
		return "spec s(A: set) {\n" + repeat("  min(A) + 1 notin A &&\n", lines-3) + "  true\n}\n"
	}, "1 notin", "(# + 3) - "},
	{"comparisons", func(lines int) string {
		return "spec s(n, m: int) {\n" + repeat("n<m+#&&\n", lines) + "true\n}\n"
	}, "m+", term},
	{"heap", func(lines int) string {
		return segment + "spec s(n: int,\n" + repeat("  x#,\n", lines/3) + "  last: loc) {\n" +
			repeat("  x# |-> (next: last, data: n + #) *\n  ls(last, n + 1; x#) *\n", lines/3) + "  emp\n}\n"
	}, "n + ", term},
	{"parameters", func(lines int) string {
		return "def d(\n" + repeat("  node#: loc,\n", lines) + "  n: int) { emp }\n"
	}, "node", "k#: int, "},
	{"cases", func(lines int) string {
		return "def d(x: loc, n: int) {\n" + repeat("  (exists y: loc. n = # &&\n    x |-> (next: y, data: n + 1) * d(y, n)) ||\n", lines/2) + "  emp\n}\n"
	}, "n + ", term},
	{"lemma", func(lines int) string {
		side := repeat("  n + 1 != # &&\n", lines/4) + repeat("  ls(x, n + #; y) *\n", lines/4) + "  emp\n"
		return segment + "lemma l(x, y: loc, n: int) {\n" + side + "|-\n" + side + "}\n"
	}, "n + ", term},
	{"comments", func(lines int) string {
		return "spec s(n: int, A: set) {\n" + repeat("  // Element # is there.\n  n + # ∈ A ∧ /* and so on */\n", lines/2) + "  true\n}\n"
	}, "n + ", term},
	{"set", func(lines int) string {
		return "spec s(n: int, A: set) {\n  A = {\n" + repeat("    n + #,\n", lines) + "  0}\n}\n"
	}, "n + ", term},
	{"nested", func(lines int) string {
		return "spec s(n: int, A: set) {\n" + balanced(lines) + "}\n"
	}, "n + ", term},
}

// repeat puts a count in place of each # of the copies.
func repeat(text string, count int) string {
	var all strings.Builder
	for i := range count {
		all.WriteString(strings.ReplaceAll(text, "#", strconv.Itoa(i)))
	}
	return all.String()
}

// balanced has no long chain, as if a program had printed its tree.
func balanced(lines int) string {
	if lines <= 1 {
		return "n + 1 in A\n"
	}
	return "(" + balanced(lines/2) + [...]string{" && ", " || "}[lines%2] + balanced(lines-lines/2) + ")"
}

// Style is a way to type.
type Style string

const (
	// ByKey takes one edit for each character. Many leave the declaration broken.
	ByKey Style = "by-key"
	// ByPhrase leaves it sound after each edit, so all of it has to be checked.
	ByPhrase Style = "by-phrase"
)

// Styles lists the styles.
var Styles = []Style{ByKey, ByPhrase}

// Keystrokes returns the edits with which a user types something into a text of
// the shape, about a percentage of the way through, and deletes it again.
func (s Shape) Keystrokes(text string, percent int, style Style) []diag.Edit {
	at := len(text) * percent / 100
	at += strings.Index(text[at:], s.marker)
	keys := strings.Split(strings.ReplaceAll(s.typed, "#", "1"), "")
	if style == ByPhrase {
		for i := range keys {
			keys[i] = strings.ReplaceAll(s.typed, "#", strconv.Itoa(i))
		}
	}
	edits := make([]diag.Edit, 2*len(keys))
	for i, key := range keys {
		edits[i] = diag.Edit{Span: diag.Span{Start: at, End: at}, NewText: key}
		edits[len(edits)-1-i] = diag.Edit{Span: diag.Span{Start: at, End: at + len(key)}}
		at += len(key)
	}
	return edits
}
