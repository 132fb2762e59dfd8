package check_test

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"sl-lsp/check"
	"sl-lsp/internal/testutil/testenv"
	"sl-lsp/internal/text/diag"
)

// soundTexts returns the start of some files without errors, up to a few specs or lemmas.
func soundTexts(t *testing.T) (texts []string) {
	for _, path := range []string{"testdata/lemmas/ints.sl", "testdata/lemmas/textbook.sl", "check/testdata/legal.sl", "check/testdata/general.sl"} {
		text := regexp.MustCompile(`//.*`).ReplaceAllString(read(t, testenv.Path(t, path)), "")
		texts = append(texts, text)
	}
	return texts
}

func errorsOf(text string) (messages []string) {
	for _, d := range check.Text(text).Diagnostics() {
		if d.Severity == diag.Error {
			messages = append(messages, d.Message)
		}
	}
	return messages
}

func lineAt(text string, offset int) string {
	line, _, _ := strings.Cut(text[strings.LastIndex(text[:offset], "\n")+1:], "\n")
	return line
}

func TestAStrayBraceIsOneError(t *testing.T) {
	for _, text := range soundTexts(t) {
		places := tokens.FindAllStringIndex(text, -1)
		for round := range testenv.Rounds(40) {
			r := testenv.Rand(round)
			at := places[r.IntN(len(places))][1]
			spoilt := text[:at] + []string{" }", "\n}\n"}[r.IntN(2)] + text[at:]
			if errors := errorsOf(spoilt); len(errors) != 1 {
				t.Errorf("%s|%.30q: %q", lineAt(spoilt, at), spoilt[at:], errors)
			}
		}
	}
}

func TestAParameterOfTheWrongSortIsOneError(t *testing.T) {
	alone := regexp.MustCompile(`(?:[(;] ?|(?:loc|set|int), |exists )[\w']+: (loc|set|int)\b`)
	for _, text := range soundTexts(t) {
		text = regexp.MustCompile(`struct Item.*`).ReplaceAllString(text, "struct Item(next:loc)") // each declaration that disagrees with a struct says so
		for _, match := range alone.FindAllStringSubmatchIndex(text, -1) {
			for _, sort := range slices.DeleteFunc([]string{"loc", "set", "int"}, func(s string) bool { return s == text[match[2]:match[3]] }) {
				spoilt := text[:match[2]] + sort + text[match[3]:]
				if errors := errorsOf(spoilt); len(errors) > 1 {
					t.Errorf("%s: %q", lineAt(spoilt, match[2]), errors)
				}
			}
		}
	}
}
