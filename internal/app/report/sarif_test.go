package report

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"

	"sl-lsp/decide"
	"sl-lsp/docs"
	"sl-lsp/internal/app/batch"
	"sl-lsp/internal/text/diag"
)

type sarifText struct{ Text, Markdown string }

type sarifRun struct {
	Results []struct {
		Message             sarifText
		PartialFingerprints map[string]string
		RelatedLocations    []struct{ ID int }
	}
	Tool struct {
		Driver struct {
			Rules []struct {
				ID                                      string
				ShortDescription, FullDescription, Help sarifText
			}
		}
	}
}

func sarifOf(t *testing.T, file *batch.File) sarifRun {
	t.Helper()
	var out strings.Builder
	r := NewSARIF(&out, "0", docs.Explain)
	r.File(file)
	var log struct{ Runs []sarifRun }
	if err := r.Close(Totals{}); err != nil {
		t.Fatal(err)
	}
	if err := json.Unmarshal([]byte(out.String()), &log); err != nil {
		t.Fatal(err)
	}
	return log.Runs[0]
}

func checked(t *testing.T, text string) (file *batch.File) {
	inputs := batch.Find([]string{batch.Stdin}, strings.NewReader(text))
	batch.Check(t.Context(), inputs, decide.Options{}, &batch.Progress{}, func(f *batch.File) { file = f })
	return file
}

func TestEveryRuleIsDescribed(t *testing.T) {
	file := &batch.File{}
	for _, code := range diag.Codes {
		file.Diagnostics = append(file.Diagnostics, diag.New(code, diag.Span{}, "message"))
	}
	rules := sarifOf(t, file).Tool.Driver.Rules
	if len(rules) != len(diag.Codes) {
		t.Fatalf("%d rules for %d codes", len(rules), len(diag.Codes))
	}
	for _, rule := range rules {
		const githubLimit = 1024
		short, full := rule.ShortDescription.Text, rule.FullDescription.Text
		if len(short) < 20 || len(full) > githubLimit || !strings.HasPrefix(full, short) || strings.Contains(full, "\n") {
			t.Errorf("%s is described as %q and %q", rule.ID, short, full)
		}
		for _, markup := range []string{"//~", "```", "**", "###", "]("} {
			if strings.Contains(rule.Help.Text, markup) {
				t.Errorf("the plain help of %s has %s", rule.ID, markup)
			}
		}
		if help := rule.Help.Markdown; !strings.Contains(help, "```sl\n") || strings.Contains(help, "//~") || strings.Contains(help, "```sl ") {
			t.Errorf("the help of %s is\n%s", rule.ID, help)
		}
	}
}

func TestFingerprintsDifferAndSurviveMovedLines(t *testing.T) {
	const first, second = "spec a(n: int) { n < n }\n", "spec b(unused, idle: int) { true }\n"
	fingerprints := func(text string) (all []string) {
		for _, result := range sarifOf(t, checked(t, text)).Results {
			all = append(all, result.PartialFingerprints["primaryLocationLineHash"])
		}
		slices.Sort(all)
		return slices.Compact(all)
	}
	before, after := fingerprints(first+second), fingerprints("// moved\n\n  "+second+"spec c() { true }\n"+first)
	if len(before) != 3 || !slices.Equal(before, after) {
		t.Errorf("the fingerprints are %v, and then %v", before, after)
	}
}

func TestTheMessageLinksEveryRelatedLocation(t *testing.T) {
	result := sarifOf(t, checked(t, `spec a(A: set) { 1 in A \ {2} && /* [x] */ 1 notin /* [y] */ A }`)).Results[0]
	if len(result.RelatedLocations) != 2 {
		t.Fatalf("%d related locations", len(result.RelatedLocations))
	}
	for i, text := range []string{`1 in A \\ {{2}}`, `1 notin /* \[y\] */ A`} {
		if link := fmt.Sprintf("`%s`](%d)", text, result.RelatedLocations[i].ID); !strings.Contains(result.Message.Text, link) {
			t.Errorf("%s is not in %s", link, result.Message.Text)
		}
	}
}
