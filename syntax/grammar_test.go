package syntax

import (
	"crypto/sha256"
	"fmt"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"unicode"

	sitter "github.com/smacker/go-tree-sitter"

	"sl-lsp/internal/testutil/testenv"
	"sl-lsp/internal/text/ast"
)

// These tests give whole texts straight to the grammar, as an editor does.

func grammarTree(text string) *sitter.Node { return parseConcrete([]byte(text), nil).RootNode() }

func TestGeneratedParserIsUpToDate(t *testing.T) {
	sums := read(t, "grammar.c")
	for _, name := range []string{"grammar.js", "src/parser.c"} {
		content := strings.ReplaceAll(read(t, filepath.Join("grammar", name)), "\r\n", "\n")
		if !strings.Contains(sums, fmt.Sprintf("%s %x", name, sha256.Sum256([]byte(content)))) {
			t.Errorf("%s has changed since the parser was generated: run `go generate ./syntax`", name)
		}
	}
}

func TestGrammarCorpus(t *testing.T) {
	header := regexp.MustCompile(`(?m)^===+\n(.*)\n===+\n`)
	fieldName := regexp.MustCompile(`\w+: `)
	for _, path := range glob(t, "grammar/test/corpus/*.txt") {
		text := read(t, path)
		cases := header.Split(text, -1)[1:]
		for i, title := range header.FindAllStringSubmatch(text, -1) {
			input, want, _ := strings.Cut(cases[i], "\n---\n")
			got := fieldName.ReplaceAllString(grammarTree(input).String(), "")
			if want = strings.Join(strings.Fields(want), " "); got != want {
				t.Errorf("%s: %s:\n got %s\nwant %s", path, title[1], got, want)
			}
		}
	}
}

func TestGrammarAndReaderAcceptTheSameTexts(t *testing.T) {
	for round := range testenv.Rounds(1500) {
		g := generator{testenv.Rand(round)}
		text := g.file()
		if round%3 > 0 {
			start, end, newText := g.edit(text)
			text = text[:start] + newText + text[end:]
		}
		// The grammar alone is laxer about names, and takes no NUL in a comment
		// and nothing invisible in a keyword.
		if errors := Parse(text).Diagnostics(); len(errors) == 0 {
			if tree := grammarTree(text); tree.HasError() && !strings.ContainsAny(text, "\x00\u200b") {
				t.Fatalf("round %d: the grammar refuses %q: %s", round, text, tree)
			}
		} else if round%3 == 0 {
			t.Fatalf("round %d: the reader refuses %q: %v", round, text, errors)
		}
	}
}

func TestGrammarKnowsEveryLetterAndSpace(t *testing.T) {
	var text strings.Builder
	text.WriteString("spec s() { {0")
	for r := range rune(unicode.MaxRune + 1) {
		if name := "a" + string(r); ast.WordLength(name) == len(name) {
			text.WriteString("," + name)
		} else if spaceLength(string(r)) > 0 {
			text.WriteRune(r)
		}
	}
	if text.WriteString("} }"); grammarTree(text.String()).HasError() {
		t.Error("the scanner knows a character that the grammar does not")
	}
}

func TestGrammarKnowsEverySpelling(t *testing.T) {
	for ascii, others := range spellings {
		form := map[string]string{
			"exists": "%s x: int. a", "forall": "%s x: int. a", "!": "%s a", "{}": "%s", "|->": "a %s (f: b)",
		}[ascii]
		if isBinary(ascii) {
			form = "a %s b"
		} else if form == "" {
			continue
		}
		want := shape(Parse("spec s() { " + fmt.Sprintf(form, ascii) + " }"))
		for _, other := range others {
			text := "spec s() { " + fmt.Sprintf(form, other) + " }"
			if got := shape(Parse(text)); got != want || grammarTree(text).HasError() {
				t.Errorf("%s: got %s, want %s", text, got, want)
			}
		}
	}
}

func TestQueriesFitTheGrammar(t *testing.T) {
	for _, path := range glob(t, "grammar/queries/*.scm") {
		if _, err := sitter.NewQuery([]byte(read(t, path)), language()); err != nil {
			t.Errorf("%s: %v", path, err)
		}
	}
}

func TestEveryKeywordAndSymbolIsHighlighted(t *testing.T) {
	query := read(t, "grammar/queries/highlights.scm")
	for i := range sitter.Symbol(language().SymbolCount()) {
		name := language().SymbolName(i)
		if language().SymbolType(i) == sitter.SymbolTypeAnonymous && !strings.Contains(query, fmt.Sprintf("%q", name)) {
			t.Errorf("highlights.scm does not mention %q", name)
		}
	}
}
