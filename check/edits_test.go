package check_test

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"sl-lsp/check"
	"sl-lsp/internal/testutil/diagtest"
	"sl-lsp/internal/testutil/testenv"
	"sl-lsp/internal/text/diag"
	"sl-lsp/syntax"
)

var (
	tokens = regexp.MustCompile(`[\pL\d_]+'*|[|&=<>!*+\\-]+|\S`)
	// swaps are tokens that can stand for each other without a syntax error.
	swaps = [][]string{
		{"E", "F", "P", "L", "X", "Y", "B", "x", "y", "nil", "emp"},
		{"S", "S'", "T", "U", "V", "A", "{}", "k", "1"},
		{"&&", "*", "||", "==>", "=", "!=", "<", "<=", "in", "+", "-", "union"},
		{"min", "max", "card", "ls", "sorted", "later", "sortde"},
		{"loc", "set", "int"}, {"exists", "forall"}, {",", ";"}, {"next", "prev", "data"}, {"pred", "guarded pred"},
		{"even", "odd", "size", "queue", "nothing"}, {"join", "fails", "even_is_a_list"}, {"_", "z", "true", "n"},
		{"def", "spec", "lemma"}, {"left", "first", "key"},
	}
)

// mutate replaces a token, mostly by one of its own kind.
func mutate(r *rand.Rand, text string) diag.Edit {
	all := tokens.FindAllStringIndex(text, -1)
	for {
		place := all[r.IntN(len(all))]
		span := diag.Span{Start: place[0], End: place[1]}
		if r.IntN(25) == 0 {
			other := all[r.IntN(len(all))]
			return diag.Edit{Span: span, NewText: strings.Repeat(text[other[0]:other[1]], r.IntN(2))}
		}
		for _, kind := range swaps {
			if slices.Contains(kind, span.Of(text)) {
				return diag.Edit{Span: span, NewText: kind[r.IntN(len(kind))]}
			}
		}
	}
}

// everything prints all that can be learnt from a file.
func everything(file *check.File) string {
	var out strings.Builder
	out.WriteString(diagtest.Describe(file.Syntax().Text(), file.Diagnostics()))
	fmt.Fprintln(&out, file.Diagnostics())
	for _, pred := range slices.Concat(file.Preds(), file.Defs()) {
		fmt.Fprintln(&out, pred.Name(), pred.Span(), pred.Key())
	}
	for _, spec := range file.Specs() {
		fmt.Fprintln(&out, spec.Name(), spec.Span(), spec.Key())
		if fmt.Fprintln(&out, fmt.Sprint(spec.Expect())); spec.Logic() != nil {
			for i := range spec.Logic().Parts {
				fmt.Fprintln(&out, spec.Part(i))
			}
		}
	}
	for _, lemma := range file.Lemmas() {
		fmt.Fprintln(&out, lemma.Name(), lemma.Span(), lemma.Key())
	}
	for o := range file.Symbols().All() {
		fmt.Fprintln(&out, o.Kind, o.Name, o.Sort, o.Role, o.Span, o.Definition, o.Scope, o.Defines, file.CallAt(o.Span.Start) != nil)
	}
	return out.String()
}

func trustFault(file *check.File) string {
	complete, fault := true, ""
	// hold checks the logic of a declaration, if it has any.
	hold := func(name string, hasLogic bool, walk func(*logicCheck) *logicCheck) {
		if complete = complete && hasLogic; !hasLogic {
			return
		}
		c := walk(newLogicCheck())
		c.require(len(c.kinds) <= max(1, len(file.Structs())), "kinds of cell meet without a struct")
		if c.fault != "" {
			fault = name + " was let through: " + c.fault
		}
	}
	for _, p := range slices.Concat(file.Preds(), file.Defs()) {
		hold(p.Name(), p.Logic() != nil, func(c *logicCheck) *logicCheck {
			if !p.IsDef() {
				c.fault = predFault(p.Logic().Segment)
			}
			return c.pred(p.Logic())
		})
	}
	for _, s := range file.Specs() {
		hold(s.Name(), s.Logic() != nil, func(c *logicCheck) *logicCheck { return c.spec(s.Logic()) })
	}
	for _, l := range file.Lemmas() {
		hold(l.Name(), l.Logic() != nil, func(c *logicCheck) *logicCheck { return c.lemma(l.Logic()) })
	}
	if !complete && !diag.HasError(file.Diagnostics()) {
		return "something is invalid, but there is no error"
	}
	return fault
}

// editAndCompare holds the edited file to a fresh check of its text, and to what the engine takes for granted.
func editAndCompare(t *testing.T, round int, file *check.File, edit diag.Edit) *check.File {
	t.Helper()
	file = check.Check(file.Syntax().Edit(edit.Span.Start, edit.Span.End, edit.NewText), check.Options{Previous: file})
	text := file.Syntax().Text()
	if got, want := everything(file), everything(check.Text(text)); got != want {
		t.Fatalf("round %d: after the edit\n%s\nafresh\n%s\nin\n%s", round, got, want, text)
	}
	checkSound(t, file)
	return file
}

func editAtRandom(t *testing.T, round int, r *rand.Rand, text string) {
	t.Helper()
	file := check.Text(text)
	for range 4 {
		file = editAndCompare(t, round, file, mutate(r, file.Syntax().Text()))
	}
}

func TestRandomEditsOfDefinitionsAndLemmas(t *testing.T) {
	text := read(t, "testdata/general.sl")
	for round := range testenv.Rounds(100) {
		editAtRandom(t, round, testenv.Rand(round), text)
	}
}

func TestRandomEdits(t *testing.T) {
	legal := strings.Split(read(t, "testdata/legal.sl"), "\n\n")
	specs := strings.Split(legal[len(legal)-2], "\n")
	for round := range testenv.Rounds(600) {
		r := testenv.Rand(round)
		text := strings.Join([]string{legal[1], specs[r.IntN(len(specs))], legal[2], legal[3+r.IntN(len(legal)-5)], specs[r.IntN(len(specs))]}, "\n")
		editAtRandom(t, round, r, text)
	}
}

// Whatever has been typed so far, there is a result, and it can be trusted.
func TestEveryPrefix(t *testing.T) {
	text := read(t, testenv.Path(t, "testdata/corpus/diagnostics/unicode.sl")) + named + read(t, "testdata/general.sl")
	for end := range text {
		file := check.Text(text[:end])
		if fault := trustFault(file); fault != "" {
			t.Fatalf("%s in\n%s\n%s", fault, text[:end], everything(file))
		}
	}
}

func TestAnEditRechecksOnlyWhatItAffects(t *testing.T) {
	text := segment + "spec user(x: loc) { ls(x; nil) }\nspec other(k: int) { k > 0 }\n"
	first := check.Text(text)
	edit := func(old, replacement string) *check.File {
		start := strings.Index(text, old)
		return check.Check(first.Syntax().Edit(start, start+len(old), replacement), check.Options{Previous: first})
	}
	kept := func(file *check.File) string {
		return fmt.Sprint(file.Pred("ls").Logic() == first.Pred("ls").Logic(),
			file.Spec("user").Logic() == first.Spec("user").Logic(), file.Spec("other").Logic() == first.Spec("other").Logic())
	}
	if got := kept(edit("k > 0", "k > 1")); got != "true true false" {
		t.Errorf("after an edit of a spec, kept: %s", got)
	}
	if got := kept(edit("next", "link")); got != "false false true" {
		t.Errorf("after an edit of the predicate, kept: %s", got)
	}
	if got := kept(check.Check(syntax.Parse(text), check.Options{})); got != "false false false" {
		t.Errorf("without a previous result, kept: %s", got)
	}
}
