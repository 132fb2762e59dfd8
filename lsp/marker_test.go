package lsp

import (
	"flag"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"
)

var update = flag.Bool("update", false, "rewrite the expectations of the markers that fail")

// TestMarkers runs the cases in testdata, which testdata/README.md explains.
// Each must give the same in every way of counting columns and ending lines.
func TestMarkers(t *testing.T) {
	paths, _ := filepath.Glob("testdata/*.txtar")
	if len(paths) == 0 {
		t.Fatal("there are no cases")
	}
	for _, path := range paths {
		t.Run(strings.TrimSuffix(filepath.Base(path), ".txtar"), func(t *testing.T) {
			_ = t.Run("UTF-16,LF", func(t *testing.T) { runCase(t, path, false, "\n", *update) }) &&
				t.Run("UTF-8,CRLF", func(t *testing.T) { runCase(t, path, true, "\r\n", false) }) &&
				t.Run("UTF-16,CR", func(t *testing.T) { runCase(t, path, false, "\r", false) })
		})
	}
}

// marker is a `//@ verb anchor => argument` line and the `//|` lines after it.
type marker struct {
	*buffer
	verb, anchor, argument string
	line                   int // of the text, which it follows
	first                  int // index of its first expectation in the case's file
	want                   []string
}

func splitMarkers(lines []string) (text []string, markers []*marker) {
	for i, line := range lines {
		if rest, found := strings.CutPrefix(line, "//@ "); found {
			m := &marker{line: len(text) - 1, first: i + 1}
			rest, m.argument, _ = strings.Cut(rest, " => ")
			m.verb, m.anchor, _ = strings.Cut(rest, " ")
			markers = append(markers, m)
		} else if rest, found := strings.CutPrefix(line, "//|"); found {
			m := markers[len(markers)-1]
			m.want = append(m.want, strings.TrimPrefix(rest, " "))
		} else {
			text = append(text, line)
		}
	}
	return text, markers
}

func runCase(t *testing.T, path string, utf8 bool, ending string, rewrite bool) {
	archive, err := txtar.ParseFile(path)
	must(t, err)
	option := func(name string) string {
		return append(regexp.MustCompile(`(?m)^`+name+`: (.*)`).FindStringSubmatch(string(archive.Comment)), "", "")[1]
	}
	how := setup{capabilities: option("capabilities"), utf8: utf8}
	if settings := option("settings"); settings != "" {
		how.settings = parse[any](t, []byte(settings))
	}
	e := start(t, how)
	lines, texts, markers := map[string][]string{}, map[string]string{}, map[string][]*marker{}
	for _, f := range archive.Files {
		var text []string
		lines[f.Name] = strings.Split(string(f.Data), "\n")
		text, markers[f.Name] = splitMarkers(lines[f.Name])
		texts[f.Name] = strings.Join(text, ending)
		e.write(f.Name, texts[f.Name])
	}
	for _, f := range archive.Files {
		if len(markers[f.Name]) > 0 {
			b := e.open(f.Name, texts[f.Name])
			for _, m := range markers[f.Name] {
				m.buffer = b
			}
		}
	}
	for i, f := range archive.Files {
		edited, shift := lines[f.Name], 0
		for _, m := range markers[f.Name] {
			if got := m.run(); !matches(got, m.want) && rewrite {
				edited = slices.Replace(edited, m.first+shift, m.first+shift+len(m.want), expectations(got)...)
				shift += len(got) - len(m.want)
			} else if !matches(got, m.want) {
				t.Errorf("%s, %s %s:\n%s\nwant:\n%s", f.Name, m.verb, m.anchor, strings.Join(got, "\n"), strings.Join(m.want, "\n"))
			}
		}
		archive.Files[i].Data = []byte(strings.Join(edited, "\n"))
	}
	if rewrite {
		must(t, os.WriteFile(path, txtar.Format(archive), 0o666))
	}
}

func (m *marker) run() []string {
	verb := verbs[m.verb]
	if verb == nil {
		m.Fatalf("there is no verb %q", m.verb)
	}
	m.settle()
	got := verb(m)
	if len(got) == 0 {
		return nil
	}
	return lineBreak.Split(strings.TrimRight(strings.ReplaceAll(strings.Join(got, "\n"), m.root, "ROOT"), "\r\n"), -1)
}

func expectations(got []string) (lines []string) {
	for _, line := range got {
		lines = append(lines, strings.TrimSuffix("//| "+line, " "))
	}
	return lines
}

// matches takes ... for any text, so that a case need not repeat what other
// packages test.
func matches(got, want []string) bool {
	pattern := strings.ReplaceAll(regexp.QuoteMeta(strings.Join(want, "\n")), `\.\.\.`, ".*")
	return regexp.MustCompile("(?s)^" + pattern + "$").MatchString(strings.Join(got, "\n"))
}

// cursor returns the offset of the anchor in the marker's line, or of the ‸ in it.
func (m *marker) cursor() int {
	before, after, hasCaret := strings.Cut(m.anchor, "‸")
	start := m.offset(position{Line: m.line})
	at := strings.Index(lineBreak.Split(m.text[start:], 2)[0], before+after)
	if at < 0 {
		m.Fatalf("%q is not in the line above its marker", m.anchor)
	}
	if hasCaret {
		at += len(before)
	}
	return start + at
}
