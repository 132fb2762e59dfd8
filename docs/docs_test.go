package docs_test

import (
	"slices"
	"strings"
	"testing"

	"sl-lsp/docs"
	"sl-lsp/internal/testutil/mdblocks"
	"sl-lsp/internal/text/diag"
)

func TestEveryCodeHasAFaultyAndAFixedExample(t *testing.T) {
	if got := docs.Codes(); len(got) != len(diag.Codes) {
		t.Errorf("the manual has %v, but the codes are %v", got, diag.Codes)
	}
	for _, code := range diag.Codes {
		text, ok := docs.Explain(strings.ToUpper(string(code)))
		if !ok {
			t.Errorf("%s has no section", code)
			continue
		}
		examples := mdblocks.Blocks(text, "sl")
		faulty := slices.IndexFunc(examples, func(b mdblocks.Block) bool { return strings.Contains(b.Text, "//~ "+string(code)) })
		if faulty < 0 || strings.Contains(examples[len(examples)-1].Text, "//~") {
			t.Errorf("%s needs a faulty example, and a fixed one at the end", code)
		}
		if !strings.Contains(strings.ToLower(text), "\n\n"+code.Severity().String()+". ") {
			t.Errorf("%s is not said to be of severity %s", code, code.Severity())
		}
		if strings.Contains(text, "\n#") {
			t.Errorf("the section of %s runs into the next", code)
		}
	}
	if _, ok := docs.Explain("C7"); ok {
		t.Error("C7 is explained")
	}
}
