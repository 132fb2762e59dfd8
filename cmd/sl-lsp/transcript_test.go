package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"sl-lsp/internal/testenv"
)

var (
	fence  = regexp.MustCompile("(?ms)^```([^\n]*)\n(.*?)^```$")
	prompt = regexp.MustCompile(`(?m)^\$ .*\n`)
	// A mark of an expected diagnostic is for the test of the docs, and no part of what a reader types.
	mark = regexp.MustCompile(`(?m) *//~.*$`)
)

// TestTranscripts runs the commands in the manual's `console` fences, and
// compares what they print. A page has a folder of its own, which holds
// examples/ and each file that an `sl file=NAME` fence has given so far.
func TestTranscripts(t *testing.T) {
	testenv.Tool(t, "sh")
	pages, _ := filepath.Glob(testenv.Path(t, "docs", "*.md")) // the pattern is well formed
	commands := 0
	for _, page := range append(pages, testenv.Path(t, "README.md")) {
		text, err := os.ReadFile(page)
		if err != nil {
			t.Fatal(err)
		}
		r := reader{T: t, page: filepath.Base(page), folder: t.TempDir()}
		r.must(os.CopyFS(filepath.Join(r.folder, "examples"), os.DirFS(testenv.Path(t, "examples"))))
		if actual := fence.ReplaceAllStringFunc(string(text), r.follow); *update && actual != string(text) {
			r.must(os.WriteFile(page, []byte(actual), 0o600))
		}
		commands += r.commands
	}
	if commands == 0 {
		t.Error("the manual has no transcripts")
	}
}

// reader follows one page.
type reader struct {
	*testing.T
	page, folder string
	file, text   string // the latest that a fence has given
	commands     int
}

func (r *reader) must(err error) {
	if err != nil {
		r.Fatal(err)
	}
}

// follow does what a fence says, and returns the fence as it should read.
func (r *reader) follow(block string) string {
	parts := fence.FindStringSubmatch(block)
	switch info, body := parts[1], parts[2]; {
	case info == "console":
		actual := r.replay(body)
		if withoutTimes(actual) == withoutTimes(body) {
			return block
		}
		if !*update {
			r.Errorf("%s says\n%s\nbut the output is\n%s", r.page, body, actual)
		}
		return "```console\n" + actual + "```"
	case strings.HasPrefix(info, "sl file="):
		r.file, r.text = strings.TrimPrefix(info, "sl file="), ""
		r.write(body)
	case info == "sl continued" && r.file != "":
		r.write("\n" + body)
	}
	return block
}

func (r *reader) write(more string) {
	r.text += mark.ReplaceAllString(more, "")
	r.must(os.WriteFile(filepath.Join(r.folder, r.file), []byte(r.text), 0o600))
}

func (r *reader) replay(transcript string) string {
	var actual strings.Builder
	for _, line := range prompt.FindAllString(transcript, -1) {
		r.commands++
		// The program on the PATH is this test's binary, built from the same package.
		shell := exec.Command("sh", "-c", strings.Replace(line[len("$ "):], "go run ./cmd/sl-lsp", "sl-lsp", 1))
		shell.Dir = r.folder
		printed, err := shell.CombinedOutput()
		if shell.ProcessState == nil {
			r.Fatal(err)
		}
		actual.WriteString(line + string(printed))
	}
	return actual.String()
}
