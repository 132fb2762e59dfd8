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
	// The text is sound again once all of typed stands before a marker.
	marker, typed string
}

const segment = `def ls(x: loc, n: int; y: loc) {
  x = y && emp || exists z: loc. x |-> (next: z, data: n) * ls(z, n; y)
}

`

const term = "(2 + n) - "

// Shapes lists the shapes.
var Shapes = []Shape{
	{"one-spec", func(lines int) string {
		return "spec s(A: set) {\n" + repeat("  min(A) + 1 notin A &&\n", lines-3) + "  true\n}\n"
	}, "1 notin", "(2 + 3) - "},
	{"comparisons", func(lines int) string {
		return "spec s(n, m: int) {\n" + repeat("n<m+#&&\n", lines) + "true\n}\n"
	}, "m+", term},
	{"heap", func(lines int) string {
		return segment + "spec s(n: int,\n" + repeat("  x#,\n", lines/3) + "  last: loc) {\n" +
			repeat("  x# |-> (next: last, data: n + #) *\n  ls(last, n + 1; x#) *\n", lines/3) + "  emp\n}\n"
	}, "n + ", term},
	{"parameters", func(lines int) string {
		return "def d(\n" + repeat("  node#: loc,\n", lines) + "  n: int) { emp }\n"
	}, "node", "k: int, "},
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

// Keystrokes returns the edits with which a user types some characters into a
// text of the shape, about a percentage of the way through, and deletes them
// again. Many of them leave the declaration broken.
func (s Shape) Keystrokes(text string, percent int) []diag.Edit {
	at := len(text) * percent / 100
	at += strings.Index(text[at:], s.marker)
	var edits []diag.Edit
	for i := range len(s.typed) {
		edits = append(edits, diag.Edit{Span: diag.Span{Start: at + i, End: at + i}, NewText: s.typed[i : i+1]})
	}
	for i := len(s.typed); i > 0; i-- {
		edits = append(edits, diag.Edit{Span: diag.Span{Start: at + i - 1, End: at + i}})
	}
	return edits
}
