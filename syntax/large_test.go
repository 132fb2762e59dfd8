package syntax

import (
	"strings"
	"testing"

	"sl-lsp/internal/testutil/longdecl"
	"sl-lsp/internal/testutil/testenv"
	"sl-lsp/internal/text/ast"
	"sl-lsp/internal/text/diag"
	"sl-lsp/internal/text/limits"
)

// largeDeclaration has long runs of every kind of sibling, some of them nested.
func (g generator) largeDeclaration() string {
	repeat := func(separator string, item func() string) string {
		items := make([]string, 8+g.IntN(12))
		for i := range items {
			items[i] = item()
		}
		return strings.Join(items, " "+separator+" ")
	}
	operand := func() string { tokens, _ := g.primary(1); return tokens }
	deep := func() string { tokens, _ := g.expression(0, 2); return tokens }
	chain := func() string { level := levels[g.IntN(len(levels))]; return repeat(g.pick(level.ops...), operand) }
	bindings := func() string {
		return repeat(",", func() string { return g.pick("x", "a , b , c , d , e , f , g , h , i") + " : loc" })
	}
	formula := func() string {
		return repeat(g.pick("&&", "||", "*", "+"), func() string {
			return g.pick("( "+chain()+" )", "{ "+repeat(",", operand)+" }", "p ( "+repeat(g.pick(",", ";"), operand)+" )", operand(),
				"x |-> ( "+repeat(",", func() string { return "f : " + operand() })+" )", "( exists "+bindings()+" . "+chain()+" )", "( "+deep()+" )")
		})
	}
	return g.write(g.pick(
		"spec s ( "+bindings()+" ) { "+formula()+" }",
		"lemma l ( ) using "+repeat(",", func() string { return "a" })+" { "+formula()+" |- "+formula()+" }",
		"def d ( "+bindings()+" ) { exists k : int . "+formula()+" }",
		"pred p ( "+bindings()+" ; "+bindings()+" ) { base "+deep()+" step "+formula()+" }",
	) + " spec after ( ) { emp }")
}

// editOfLarge often falls between tokens, to regroup them.
func (g generator) editOfLarge(text string) (start, end int, newText string) {
	start, end, newText = g.edit(text)
	if space := strings.IndexAny(text[start:], " \n"); space >= 0 && g.IntN(2) == 0 {
		return start + space, start + space, g.pick(" && a", " || a", " * a", " + a", " -", " !", " exists k: int.", " , a", " ; a", " ) + ( a",
			" /* note */", " (", " )", " f(", " {", " == a", " and a", " + {\n}", " +\nspec", " |- a", " -> (f: a)", " ", "\n")
	}
	return start, end, newText
}

func TestEditedLargeDeclarationEqualsFresh(t *testing.T) {
	shared := 0
	for round := range testenv.Rounds(25) {
		g := generator{testenv.Rand(round)}
		f := Parse(g.largeDeclaration())
		for range 20 {
			start, end, newText := g.editOfLarge(f.Text())
			before := f.Text()
			f = f.Edit(start, end, newText)
			checkEqualsFresh(t, f)
			if unshared(f) < len(f.Text())/2 {
				shared++
			}
			if len(f.Diagnostics()) > 0 && g.IntN(4) > 0 {
				f = f.Edit(start, start+len(newText), before[start:end])
				checkEqualsFresh(t, f)
			}
		}
	}
	if shared == 0 {
		t.Error("every edit parsed the whole declaration again")
	}
}

func TestAnEditCanNestAnUnchangedRunTooDeeply(t *testing.T) {
	const room = 3
	deep := strings.Repeat("(", limits.Nesting-room) + "a" + strings.Repeat(")", limits.Nesting-room)
	others, head := strings.Repeat("a && ", 20), "spec s() { "
	opened := Parse(head + others + deep + " && " + others + "a }")
	for _, opener := range []string{"exists k: int. ", "(", "{", "f(", "x |-> (f: ", "-(", "a = !("} {
		for count := range room + 2 {
			f := opened.Edit(len(head), len(head), strings.Repeat(opener, count))
			checkEqualsFresh(t, f)
			if tooDeep := len(f.Diagnostics()) > 0 && f.Diagnostics()[0].Code == diag.Limit; count > room && !tooDeep {
				t.Errorf("%d of %q are not too deep", count, opener)
			} else if !tooDeep && count > 0 && unshared(f) > len(deep) {
				t.Errorf("after %d of %q, all was read again", count, opener)
			}
		}
	}
}

// Here mistakes stay while other places are edited, and a file may be opened with some.
func TestEditedShapesEqualFresh(t *testing.T) {
	for round := range testenv.Rounds(4 * len(longdecl.Shapes)) {
		g, shape := generator{testenv.Rand(round)}, longdecl.Shapes[round%len(longdecl.Shapes)]
		f := Parse(shape.Text(250))
		var undo []diag.Edit
		for _, key := range shape.Keystrokes(f.Text(), g.IntN(90), longdecl.ByKey)[:g.IntN(4)] {
			f = f.Edit(key.Span.Start, key.Span.End, key.NewText)
		}
		for step := range 16 {
			start, end, newText := g.editOfLarge(f.Text())
			if last := len(undo) - 1; last >= 0 && g.IntN(5) < 2 {
				start, end, newText, undo = undo[last].Span.Start, undo[last].Span.End, undo[last].NewText, undo[:last]
			} else {
				undo = append(undo, diag.Edit{Span: diag.Span{Start: start, End: start + len(newText)}, NewText: f.Text()[start:end]})
			}
			if f = f.Edit(start, end, newText); step == 0 && g.IntN(3) == 0 {
				f = Parse(f.Text())
			}
			checkEqualsFresh(t, f)
		}
	}
}

// unshared returns how many bytes were read anew for the longest declaration of a file.
func unshared(f *File) (count int) {
	var longest *ast.Draft
	for _, draft := range f.Drafts() {
		if longest == nil || len(draft.Text) > len(longest.Text) {
			longest = draft.Draft
		}
	}
	if longest == nil || longest.Segments == nil {
		return len(f.Text())
	}
	newest := longest.Segments[len(longest.Segments)-1].Shift
	for _, s := range longest.Segments {
		if s.Shift == newest {
			count += s.Addresses.End - s.Addresses.Start
		}
	}
	return count
}

func TestAKeystrokeReadsLittle(t *testing.T) {
	press := func(t *testing.T, f *File, keys []diag.Edit) {
		t.Helper()
		for _, key := range keys {
			if f = f.Edit(key.Span.Start, key.Span.End, key.NewText); unshared(f) > 1200 {
				t.Fatalf("%v: %d bytes of %d were read", key, unshared(f), len(f.Text()))
			}
		}
		checkEqualsFresh(t, f)
	}
	for _, shape := range longdecl.Shapes {
		t.Run(shape.Name, func(t *testing.T) {
			text := shape.Text(1000)
			opened, last := Parse(text), strings.LastIndex(text, "}")
			for _, percent := range []int{1, 50, 99} {
				press(t, opened, shape.Keystrokes(text, percent, longdecl.ByKey))
			}
			for _, end := range []string{"", " == 1 }", " && }", " && {\n} = {spec,\nspec} }"} {
				press(t, Parse(text[:last]+end), shape.Keystrokes(text, 50, longdecl.ByKey))
			}
			at := shape.Keystrokes(text, 50, longdecl.ByKey)[0].Span.Start
			for _, typed := range []string{"(", ")", "{", "$", `"`, "// ", "a == ", "min(", "! ", "a || ", "exists k: int. "} {
				press(t, opened, []diag.Edit{{Span: diag.Span{Start: at, End: at}, NewText: typed}, {Span: diag.Span{Start: at, End: at + len(typed)}}})
			}
			start := opened.Drafts()[len(opened.Drafts())-2].Offset
			press(t, Parse(text[:start]+" "+text[start:]), []diag.Edit{{Span: diag.Span{Start: start, End: start + 1}}})
		})
	}
}
