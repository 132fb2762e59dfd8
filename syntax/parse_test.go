package syntax

import (
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strings"
	"sync"
	"testing"

	"sl-lsp/internal/testutil/testenv"
	"sl-lsp/internal/text/ast"
	"sl-lsp/internal/text/diag"
	"sl-lsp/internal/text/source"
)

func TestGolden(t *testing.T) {
	golden(t, "testdata/parse/*.txtar", func(t *testing.T, input, output string) string {
		f := Parse(input)
		checkSpans(t, f)
		var out strings.Builder
		switch lines := source.NewLines(input); output {
		case "tree":
			return shape(f)
		case "docs":
			for _, decl := range f.Decls() {
				fmt.Fprintf(&out, "%q\n", decl.Doc)
			}
		case "errors":
			for _, d := range f.Diagnostics() {
				at := lines.Position(d.Span.Start, source.Chars)
				fmt.Fprintf(&out, "%d:%d %q %s: %s\n", at.Line+1, at.Column+1, d.Span.Of(input), d.Code, d.Message)
			}
		case "fixed":
			return withAllFixes(t, f)
		default:
			t.Fatalf("unknown output %q", output)
		}
		return out.String()
	})
}

func withAllFixes(t *testing.T, f *File) string {
	var all diag.Fix
	for _, d := range f.Diagnostics() {
		if len(d.Fixes) != 1 {
			t.Fatalf("%v has not one fix", d)
		}
		all.Edits = append(all.Edits, d.Fixes[0].Edits...)
	}
	fixed := Parse(all.Apply(f.Text()))
	if len(fixed.Diagnostics()) > 0 || shape(fixed) != shape(f) {
		t.Errorf("the fixes give\n%s%v\nbut the text was read as\n%s", shape(fixed), fixed.Diagnostics(), shape(f))
	}
	return fixed.Text()
}

func TestExpressionsGroupByPrecedence(t *testing.T) {
	for round := range testenv.Rounds(1000) {
		g := generator{testenv.Rand(round)}
		tokens, want := g.expression(0, 3)
		f := Parse(g.write("spec s ( ) { " + tokens + " }"))
		if got := shape(f); got != "Spec[s Params Body["+want+"]]\n" || len(f.Diagnostics()) > 0 {
			t.Fatalf("round %d: %s\n got %swant %s\n%v", round, f.Text(), got, want, f.Diagnostics())
		}
	}
}

func checkEqualsFresh(t *testing.T, edited *File) {
	t.Helper()
	fresh := Parse(edited.Text())
	checkSpans(t, fresh)
	if !reflect.DeepEqual(edited.Decls(), fresh.Decls()) || !reflect.DeepEqual(edited.Diagnostics(), fresh.Diagnostics()) {
		t.Fatalf("%q\nedited:\n%s%v\nfresh:\n%s%v", edited.Text(), shape(edited), edited.Diagnostics(), shape(fresh), fresh.Diagnostics())
	}
}

func TestEditedEqualsFresh(t *testing.T) {
	lists := read(t, "../testdata/corpus/verdicts/guarded.sl")
	for round := range testenv.Rounds(200) {
		g := generator{testenv.Rand(round)}
		f := Parse(g.pick(g.file(), g.file(), lists))
		for range 20 {
			before := f.Text()
			start, end, newText := g.edit(before)
			f = f.Edit(start, end, newText)
			if want := before[:start] + newText + before[end:]; f.Text() != want {
				t.Fatalf("round %d: got %q, want %q", round, f.Text(), want)
			}
			checkEqualsFresh(t, f)
			if g.IntN(2) == 0 { // undo, so that many edits meet a sound text
				f = f.Edit(start, start+len(newText), before[start:end])
				checkEqualsFresh(t, f)
			}
		}
	}
}

// replaced returns the file of before, edited to become after. Its tree is kept
// from the first edit on, so that tree-sitter reuses it in the second.
func replaced(before, after string) *File {
	return Parse(before).Edit(0, 0, " ").Edit(1, 1+len(before), after)
}

// A new operator regroups the operands on both sides, though they are untouched.
func TestEditedOperatorsRegroup(t *testing.T) {
	operators := strings.Fields("<==> <= < ==> = ∨ ∧ ∈ ∪ ∩ − ∗ in inter + *")
	for _, before := range operators {
		for _, after := range operators {
			for _, form := range []string{"spec s() { a + b %s c + d }", "spec s() { !(a) = (b) %s x }"} {
				checkEqualsFresh(t, replaced(fmt.Sprintf(form, before), fmt.Sprintf(form, after)))
			}
		}
	}
}

func TestLongInsertionsEqualFresh(t *testing.T) {
	for count := 60; count < 80; count++ {
		after := "spec s() { a && bc" + strings.Repeat(" + c", count) + " = 2 && (y) * z }"
		checkEqualsFresh(t, replaced("spec s() { a && b = 2 && (y) * z }", after))
	}
}

func TestEditSharesTheOtherDeclarations(t *testing.T) {
	f := Parse(read(t, "../testdata/corpus/verdicts/lists.sl"))
	for i, decl := range f.Decls() {
		for _, at := range []int{decl.Root.Span.Start, decl.Root.Span.End - 1} {
			if decl.Kind() == ast.Blank {
				continue
			}
			edited := f.Edit(decl.Offset+at, decl.Offset+at, " ")
			for j, other := range edited.Decls() {
				if shared := other.Decl == f.Decls()[j].Decl; shared != (i != j) {
					t.Errorf("after an edit at %d of declaration %d, %d is shared: %v", at, i, j, shared)
				}
			}
		}
	}
}

func TestOneFileTakesEditsFromManyGoroutines(t *testing.T) {
	f := Parse(read(t, "../testdata/corpus/scale/chain-100.sl"))
	first := strings.Index(f.Text(), "x0 != ")
	f = f.Edit(first, first, " ") // so that there is a tree to share
	edited := make([]*File, 8)
	var group sync.WaitGroup
	for i := range edited {
		at := strings.Index(f.Text(), fmt.Sprintf("x%d != ", i))
		group.Go(func() { edited[i] = f.Edit(at, at, "!") })
	}
	group.Wait()
	for _, g := range append(edited, f) {
		checkEqualsFresh(t, g)
	}
}

func TestEditClampsItsRange(t *testing.T) {
	if got := Parse("// a").Edit(3, 99, "b").Edit(-5, -9, " ").Text(); got != " // b" {
		t.Errorf("got %q", got)
	}
}

// Whichever token is lost, there is at most one error, and it is in the
// declaration that lost it.
func TestALostTokenCostsOnlyItsDeclaration(t *testing.T) {
	for _, name := range []string{"guarded", "lists", "quantifiers"} {
		f := Parse(read(t, "../testdata/corpus/verdicts/"+name+".sl"))
		shapes := strings.SplitAfter(shape(f), "\n")
		for i, decl := range f.Decls() {
			s := scanner{text: decl.Text}
			for lost := s.next(); lost.kind != endOfText; lost = s.next() {
				span := lost.span.Shift(decl.Offset)
				broken := f.Edit(span.Start, span.End, " ")
				got, errors := shape(broken), broken.Diagnostics()
				elsewhere := func(d diag.Diagnostic) bool { return !decl.Root.Span.Shift(decl.Offset).Touches(d.Span.Start) }
				if len(errors) > 1 || slices.ContainsFunc(errors, elsewhere) ||
					!strings.HasPrefix(got, strings.Join(shapes[:i], "")) || !strings.HasSuffix(got, strings.Join(shapes[i+1:], "")) {
					t.Errorf("without the %q at %d of %s: %v", lost.text, lost.span.Start, decl.Text, errors)
				}
			}
		}
	}
}

func TestBrokenDeclarationKeepsItsLaterNames(t *testing.T) {
	decl := Parse("spec s(x: loc) { x = = y && p(x; nil) }").Decls()[0]
	var names []string
	for _, name := range decl.Unread {
		names = append(names, decl.Source(name))
	}
	if !decl.HasSignature || !slices.Equal(names, []string{"y", "p", "x"}) {
		t.Errorf("HasSignature is %v, and the names are %v", decl.HasSignature, names)
	}
}

func TestMissingBaseRuleIsWritten(t *testing.T) {
	const head, tail = "pred p(E, P: loc, S: set; F, L: loc, S′: set; B: loc) {\n  ", "step emp\n}"
	got := Parse(head + tail).Diagnostics()[0].Fixes[0].Apply(head + tail)
	if want := head + "base E = F && P = L && S = S′ && emp\n  " + tail; got != want {
		t.Errorf("got %s", got)
	}
}

func TestEveryForeignPrefixIsCorrected(t *testing.T) {
	words := maps.Clone(foreignWords)
	words["exists"], words["forall"] = "exists", "forall"
	for word, ours := range words {
		if rest := map[string]string{"!": "a", "exists": "k: int. a", "forall": "k: int. a"}[ours]; rest != "" {
			if got, want := shape(Parse(spec(strings.ToUpper(word)+" "+rest))), shape(Parse(spec(ours+" "+rest))); got != want {
				t.Errorf("%s: got %s, want %s", word, got, want)
			}
		}
	}
}

func TestNoBaseRuleIsWrittenWithoutDestinations(t *testing.T) {
	errors := Parse("pred p(E: loc) { step emp }").Diagnostics()
	if len(errors) != 2 || len(errors[1].Fixes) > 0 {
		t.Errorf("got %v", errors)
	}
}
