package lsp

import (
	"strings"
	"testing"

	"sl-lsp/check"
	"sl-lsp/syntax"
)

func TestTemplatesAreSoundAndFormatted(t *testing.T) {
	for _, template := range templates {
		ascii := placeholder.ReplaceAllString(template.body, "$1")
		for notation, text := range map[syntax.Notation]string{syntax.ASCII: ascii, syntax.Unicode: toUnicode.Replace(ascii)} {
			if found := check.Text(text).Diagnostics(); len(found) > 0 {
				t.Errorf("%s: %v", template.label, found)
			}
			if found := check.Text(strings.Join(strings.Fields(text), " ")).Diagnostics(); len(found) > 0 {
				t.Errorf("%s on one line: %v", template.label, found)
			}
			formatted, _ := syntax.Format(syntax.Parse(ascii), notation)
			expect(t, template.label, text, formatted)
		}
	}
}

func TestEscapesMeanWhatTheySay(t *testing.T) {
	const text = "spec s(x: loc, S′: set) { x ↦ (f: 2 ∗ 1 − 1) ∧ S′ ∪ ∅ ⊆ S′ ∩ S′ ∖ S′ ⊂ S′ ⊇ S′ ⊃ ∅ ∧ " +
		"¬(∃k: int. k ∈ S′ ∨ k ∉ S′ ⇒ 0 ≤ k → k ≥ 0) ∧ (∀k: int. k ≠ 0 ⇔ true ↔ true) }"
	respelt := ""
	for _, letter := range text {
		if ascii := asciiOf[string(letter)]; ascii == "'" {
			respelt += ascii
		} else if ascii != "" {
			respelt += " " + ascii + " "
		} else {
			respelt += string(letter)
		}
	}
	key := check.Text(text).Specs()[0].Key()
	if key == "" || key != check.Text(respelt).Specs()[0].Key() {
		t.Errorf("%s\ndoes not mean\n%s", respelt, text)
	}
}
