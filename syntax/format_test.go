package syntax

import (
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/rogpeppe/go-internal/diff"

	"sl-lsp/internal/testutil/testenv"
)

func TestFormatGolden(t *testing.T) {
	notations := map[string]Notation{"formatted": AsWritten, "ascii": ASCII, "unicode": Unicode}
	golden(t, "testdata/format/*.txtar", func(t *testing.T, input, output string) string {
		return checkFormat(t, input, notations[output])
	})
}

// checkFormat formats text, and fails if that breaks one of Format's promises.
func checkFormat(t *testing.T, text string, notation Notation) string {
	t.Helper()
	before := Parse(text)
	formatted, ok := Format(before, notation)
	if ok != (len(before.Diagnostics()) == 0) || !ok && formatted != text {
		t.Fatalf("%q with errors %v gave %q, %v", text, before.Diagnostics(), formatted, ok)
	}
	if !ok {
		return formatted
	}
	after := Parse(formatted)
	if shape(after) != shape(before) || len(after.Diagnostics()) > 0 {
		t.Fatalf("%q changed its meaning:\n%s\n%v", text, formatted, after.Diagnostics())
	}
	if !slices.Equal(commentsOf(after), commentsOf(before)) {
		t.Fatalf("%q changed its comments:\n%s", text, formatted)
	}
	if again, _ := Format(after, notation); again != formatted {
		t.Fatalf("%q is formatted differently the second time:\n%s", text, diff.Diff("once", []byte(formatted), "twice", []byte(again)))
	}
	return formatted
}

func commentsOf(f *File) (all []string) {
	for _, decl := range f.Decls() {
		for _, comment := range decl.Comments {
			all = append(all, splitLines(strings.TrimRight(comment.Of(decl.Text), " \t"))...)
		}
	}
	return all
}

func TestFormatKeepsItsPromises(t *testing.T) {
	for round := range testenv.Rounds(1500) {
		checkFormat(t, generator{testenv.Rand(round)}.file(), Notation(round%3))
	}
}

func TestCorpusIsFormattedButForItsLongLines(t *testing.T) {
	long := func(line string) bool { return utf8.RuneCountInString(line) > lineWidth }
	for _, path := range glob(t, corpus) {
		text := read(t, path)
		formatted := checkFormat(t, text, AsWritten)
		if !slices.ContainsFunc(splitLines(text), long) && formatted != text {
			t.Errorf("%s became\n%s", path, formatted)
		}
		if slices.ContainsFunc(splitLines(formatted), long) {
			t.Errorf("%s still has a long line:\n%s", path, formatted)
		}
	}
}

func TestNotationsConvertBothWays(t *testing.T) {
	text := read(t, "../testdata/corpus/verdicts/quantifiers.sl") + "\n" + read(t, "../testdata/corpus/verdicts/lists.sl")
	if unicode := checkFormat(t, text, Unicode); unicode == text || checkFormat(t, unicode, ASCII) != text {
		t.Errorf("no round trip through\n%s", unicode)
	}
}

func TestFormatKeepsHowAFileWasSaved(t *testing.T) {
	const messy, tidy = "/* a\n b */\nspec s(){true // \xe9\n}", "/* a\n b */\nspec s() {\n  true // \xe9\n}\n"
	for _, ending := range []string{"\n", "\r\n", "\r"} {
		for _, mark := range []string{"", "\ufeff"} {
			got := checkFormat(t, mark+strings.ReplaceAll(messy, "\n", ending), AsWritten)
			if want := mark + strings.ReplaceAll(tidy, "\n", ending); got != want {
				t.Errorf("got %q, want %q", got, want)
			}
		}
	}
}

func FuzzFormat(f *testing.F) {
	for round := range 30 {
		f.Add(generator{testenv.Rand(round)}.file(), uint8(round))
	}
	f.Fuzz(func(t *testing.T, text string, notation uint8) { checkFormat(t, text, Notation(notation%3)) })
}

func TestHandWrittenLemmasKeepTheirLayout(t *testing.T) {
	for _, name := range []string{"ints", "lists", "sets", "textbook", "trees"} {
		text := read(t, testenv.Path(t, "testdata/lemmas/"+name+".sl"))
		got, want := strings.Split(checkFormat(t, text, AsWritten), "\n"), strings.Split(text, "\n")
		// Only a line that is too long may change.
		for _, line := range want {
			if len(line) <= lineWidth && !slices.Contains(got, line) {
				t.Errorf("%s: the line %q has changed", name, line)
			}
		}
	}
}
