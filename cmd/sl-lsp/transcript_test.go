package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"sl-lsp/internal/testutil/mdblocks"
	"sl-lsp/internal/testutil/testenv"
	"sl-lsp/internal/text/diag"
)

// TestTranscripts runs the commands in the manual's `console` blocks, and
// compares what they print. A page has a folder of its own, which holds
// examples/ and each file that an `sl file=NAME` block has given so far.
func TestTranscripts(t *testing.T) {
	testenv.Tool(t, "sh")
	pages := must(filepath.Glob(testenv.Path(t, "docs", "*.md")))
	commands := 0
	for _, path := range append(pages, testenv.Path(t, "README.md")) {
		page, r := string(must(os.ReadFile(path))), reader{folder: t.TempDir()}
		must(0, os.CopyFS(filepath.Join(r.folder, "examples"), os.DirFS(testenv.Path(t, "examples"))))
		var stale diag.Fix
		for _, block := range mdblocks.Blocks(page, "sl", "console") {
			if block.Language == "sl" {
				r.save(block)
			} else if actual := r.replay(block.Text); withoutTimes(actual) != withoutTimes(block.Text) {
				stale.Edits = append(stale.Edits, diag.Edit{Span: block.Span, NewText: actual})
			}
		}
		if *update {
			must(0, os.WriteFile(path, []byte(stale.Apply(page)), 0o600))
			stale.Edits = nil
		}
		for _, edit := range stale.Edits {
			t.Errorf("%s says\n%s\nbut the output is\n%s", filepath.Base(path), edit.Span.Of(page), edit.NewText)
		}
		commands += r.commands
	}
	if commands == 0 {
		t.Error("the manual has no transcripts")
	}
}

// reader follows one page.
type reader struct {
	folder     string
	file, text string // the latest that a block has given
	commands   int
}

func (r *reader) save(block mdblocks.Block) {
	if _, continued := block.Options["continued"]; continued {
		r.text += "\n" + block.Text
	} else {
		r.file, r.text = block.Options["file"], block.Text
	}
	if r.file != "" {
		must(0, os.WriteFile(filepath.Join(r.folder, r.file), []byte(r.text), 0o600))
	}
}

var prompt = regexp.MustCompile(`(?m)^\$ .*\n`)

func (r *reader) replay(transcript string) string {
	var actual strings.Builder
	for _, line := range prompt.FindAllString(transcript, -1) {
		r.commands++
		// The program on the PATH is this test's binary, built from the same package.
		shell := exec.Command("sh", "-c", strings.Replace(line[len("$ "):], "go run ./cmd/sl-lsp", "sl-lsp", 1))
		shell.Dir = r.folder
		printed, _ := shell.CombinedOutput() // a transcript shows no exit code
		actual.WriteString(line + string(printed))
	}
	return actual.String()
}
