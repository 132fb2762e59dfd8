package check_test

import (
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"sl-lsp/check"
	"sl-lsp/internal/testutil/longdecl"
	"sl-lsp/internal/testutil/testenv"
	"sl-lsp/internal/text/diag"
)

// The parser shares the nodes of a large declaration between versions. The
// padding makes each one large, and gives it something to share.
func TestRandomEditsOfPaddedDeclarations(t *testing.T) {
	header := regexp.MustCompile(`(?m)^(spec|def|lemma) [^{]*\{`)
	padded := strings.Repeat(" ", 2000) + "\n$0 (0 < 1 && 1 < 2 && 2 < 3 && 3 < 4) &&"
	text := header.ReplaceAllString(read(t, "testdata/general.sl"), padded)
	text = strings.ReplaceAll(text, "\npred ", strings.Repeat(" ", 2000)+"\npred ")
	for round := range testenv.Rounds(40) {
		editAtRandom(t, round, testenv.Rand(round), text)
	}
}

func TestRandomEditsOfLongDeclarations(t *testing.T) {
	for round := range testenv.Rounds(2 * len(longdecl.Shapes)) {
		r, shape := testenv.Rand(round), longdecl.Shapes[round%len(longdecl.Shapes)]
		file := check.Text(shape.Text(240))
		for _, key := range shape.Keystrokes(file.Syntax().Text(), r.IntN(90), longdecl.ByKey)[:r.IntN(12)] {
			file = editAndCompare(t, round, file, key)
		}
		for range 6 {
			file = editAndPerhapsUndo(t, round, r, file, mutate(r, file.Syntax().Text()))
		}
	}
}

// editAndPerhapsUndo takes back most mistakes, so that many edits meet a sound text.
func editAndPerhapsUndo(t *testing.T, round int, r *rand.Rand, before *check.File, edit diag.Edit) *check.File {
	t.Helper()
	file := editAndCompare(t, round, before, edit)
	if !diag.HasError(file.Diagnostics()) || r.IntN(5) == 0 {
		return file
	}
	written := diag.Span{Start: edit.Span.Start, End: edit.Span.Start + len(edit.NewText)}
	return editAndCompare(t, round, file, diag.Edit{Span: written, NewText: edit.Span.Of(before.Syntax().Text())})
}

// assorted writes declarations with long lists of everything, at several depths.
// Space makes them large while they have few tokens.
type assorted struct{ *rand.Rand }

func (a assorted) pick(choices ...string) string { return choices[a.IntN(len(choices))] }

func (a assorted) list(separator string, item func() string) string {
	items := make([]string, 8+a.IntN(6))
	for i := range items {
		items[i] = item() + strings.Repeat(" ", a.IntN(600))
	}
	return strings.Join(items, " "+separator+" ")
}

func (a assorted) term() string { return a.pick("n", "k", "1", "min(A)", "k + 1") }

func (a assorted) simple() string {
	return a.pick("x != y", "k < n", "k in A", "true", "A = S union {1}", "(exists k: int. k < n)", "(forall n: int. n in A ==> n < k)", "!(x = nil)")
}

func (a assorted) pure() string {
	switch a.IntN(40) {
	case 0:
		return "(" + a.list(a.pick("&&", "||", "==>", "<==>"), a.simple) + ")"
	case 1:
		return "A = {" + a.list(",", a.term) + "}"
	case 2:
		return "n = " + a.list("+", a.term)
	case 3:
		return a.pick("!(", "(exists k: int. ", "(forall k: int. ") + a.list("&&", a.simple) + ")"
	case 4:
		return "(exists z: loc. z = x)"
	}
	return a.simple()
}

func (a assorted) atom() string {
	if a.IntN(8) > 0 {
		return a.pick("x |-> (next: y)", "ls(x; y)", "ls(y; nil)", "emp", "(k < n)")
	}
	return a.pick("x |-> (next: _)", "ls(_; y)", "(exists y: loc. ls(x; y))", "(emp || ls(x; y))", "size(x, y, k, n, A, S)", "true", "(x = y && true)",
		"("+a.list("&&", a.simple)+")")
}

func (a assorted) formula() string {
	return a.pick("", "", "exists y: loc. ", "exists k: int, z: loc. ") + a.list("&&", a.pure) + a.pick("", " && "+a.list("*", a.atom), " && "+a.list("*", a.atom))
}

func (a assorted) file() string {
	const params = "(x, y: loc, k, n: int, A, S: set) "
	size, last := "emp", ""
	switch a.IntN(4) {
	case 0:
		size = a.formula() + a.pick("", " || "+a.formula())
	case 1:
		last = "spec s" + params + "{ " + a.formula() + " }"
	default:
		last = "lemma l" + params + "{ " + a.formula() + " |- " + a.pick(a.formula(), "emp * ("+a.list("&&", a.simple)+")") + " }"
	}
	return segment + "def size" + params + "{ " + size + " }\n" + last
}

func TestRandomEditsOfAssortedLists(t *testing.T) {
	for round := range testenv.Rounds(50) {
		a := assorted{testenv.Rand(round)}
		file := check.Text(a.file())
		for range 8 {
			text := file.Syntax().Text()
			edit := mutate(a.Rand, text)
			if gap := strings.Index(text[edit.Span.End:], "   "); gap >= 0 && a.IntN(2) == 0 { // to change what the other operands are under
				at := edit.Span.End + gap
				edit = diag.Edit{Span: diag.Span{Start: at, End: at}, NewText: a.pick(" && k = 1", " && emp", " * emp", " * true", " * k", " || emp", " || true",
					" ==> true", " && exists k: int. true", " && exists x: loc. true", " && forall k: int. true", " && !(true", " && (emp", ")", " && kk = 1")}
			}
			file = editAndPerhapsUndo(t, round, a.Rand, file, edit)
		}
	}
}

func TestAnEditOfALargeSpecRechecksFewParts(t *testing.T) {
	shape := longdecl.Shapes[2]
	file := check.Text(shape.Text(1500))
	earlier := file.Spec("s").Logic()
	for _, key := range shape.Keystrokes(file.Syntax().Text(), 50, longdecl.ByKey) {
		file = check.Check(file.Syntax().Edit(key.Span.Start, key.Span.End, key.NewText), check.Options{Previous: file})
	}
	rechecked := 0
	for i, part := range file.Spec("s").Logic().Parts {
		if part != earlier.Parts[i] {
			rechecked++
		}
	}
	if rechecked == 0 || rechecked > len(earlier.Parts)/5 {
		t.Errorf("%d of %d parts were checked again", rechecked, len(earlier.Parts))
	}
}

// Keys cannot show this, since they know a recursive call by its name.
func TestAnEditedDefCallsItsNewSelf(t *testing.T) {
	file := check.Text("def d(n: int) { n > 0 && " + strings.Repeat("d(n - 1) * ", 500) + "emp }")
	at := strings.Index(file.Syntax().Text(), "0")
	def := editAndCompare(t, 0, file, diag.Edit{Span: diag.Span{Start: at, End: at}, NewText: "1"}).Pred("d").Logic()
	for i, call := range def.Cases[0].Calls {
		if call.Pred != def {
			t.Fatalf("call %d is of the earlier version", i)
		}
	}
}
