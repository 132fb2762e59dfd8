package check_test

import (
	"path/filepath"
	"testing"

	"sl-lsp/check"
	"sl-lsp/internal/text/diag"
	"sl-lsp/syntax"
)

// FuzzCheck parses and checks any text, edits it, and finds the result equal to
// that of the edited text alone.
func FuzzCheck(f *testing.F) {
	for _, pattern := range []string{"diagnostics/*.sl", "../lemmas/trees.sl", "../lemmas/ints.sl", "../reports/*.sl", "verdicts/guarded.sl", "verdicts/quantifiers.sl", "scale/*-004.sl"} {
		paths, _ := filepath.Glob("../testdata/corpus/" + pattern)
		for _, path := range paths {
			text := read(f, path)
			for _, decl := range syntax.Parse(text).Decls() {
				f.Add(decl.Text, uint16(len(decl.Text)/2), uint8(1), "+ 1")
			}
			f.Add(text, uint16(200), uint8(0), "}")
		}
	}
	f.Fuzz(func(t *testing.T, text string, start uint16, length uint8, newText string) {
		before := check.Text(text)
		checkSound(t, before)
		parsed := before.Syntax().Edit(int(start), int(start)+int(length), newText)
		edited, fresh := check.Check(parsed, check.Options{Previous: before}), check.Text(parsed.Text())
		if got, want := everything(edited), everything(fresh); got != want {
			t.Fatalf("%q\nedited: %v\nfresh:  %v", parsed.Text(), got, want)
		}
		checkSound(t, edited)
	})
}

// checkSound fails if a span leaves the text, or the engine could not trust the result.
func checkSound(t *testing.T, file *check.File) {
	text := file.Syntax().Text()
	for _, d := range file.Diagnostics() {
		spans := []diag.Span{d.Span}
		for _, related := range d.Related {
			spans = append(spans, related.Span)
		}
		for _, span := range spans {
			if span.Start < 0 || span.Start > span.End || span.End > len(text) {
				t.Fatalf("%q: %v is outside the text", text, d)
			}
		}
		for _, fix := range d.Fixes {
			if fix.Apply(text) == text {
				t.Fatalf("%q: the fix %q changes nothing", text, fix.Title)
			}
		}
	}
	if fault := trustFault(file); fault != "" {
		t.Fatalf("%q: %s", text, fault)
	}
}
