package lsp

import (
	"cmp"
	"fmt"
	"net/url"
	"regexp"
	"slices"
	"strings"
	"unicode/utf16"

	"sl-lsp/internal/text/source"
)

type position struct {
	Line      int `json:"line"`
	Character int `json:"character"`
}

type extent struct {
	Start position `json:"start"`
	End   position `json:"end"`
}

type place struct {
	URI   string
	Range extent
}

type change struct {
	Range   extent
	NewText string
}

type finding struct {
	Range              extent
	Code, Message      string
	Severity           int
	Tags               []int
	RelatedInformation []struct {
		Location place
		Message  string
	}
}

type publication struct {
	URI         string
	Version     *int
	Diagnostics []finding
}

type action struct {
	Title     string `json:"title"`
	Command   string `json:"command"`
	Arguments []any  `json:"arguments"`
}

// buffer is a text as the editor has it.
type buffer struct {
	*editor
	uri, text string
	version   int
	published publication
}

const publish = "textDocument/publishDiagnostics"

func (e *editor) open(name, text string) *buffer { return e.openURI("file://"+e.root+"/"+name, text) }

func (e *editor) openURI(uri, text string) *buffer {
	b := &buffer{editor: e, uri: uri, text: text, version: 1}
	e.buffers[uri] = b
	e.notify("textDocument/didOpen", object{"textDocument": object{"uri": uri, "languageId": "seplog", "version": 1, "text": text}})
	return b
}

// at returns the buffer that a URI names, or else the file.
func (e *editor) at(uri string) *buffer {
	if b := e.buffers[uri]; b != nil {
		return b
	}
	parsed, err := url.Parse(uri)
	must(e, err)
	text, _, err := source.ReadFile(parsed.Path)
	must(e, err)
	return &buffer{editor: e, uri: uri, text: text}
}

func (b *buffer) name() string { return strings.TrimPrefix(b.uri, "file://"+b.root+"/") }

// params returns the parameters that name b, with more names and values.
func (b *buffer) params(more ...any) object {
	params := object{"textDocument": object{"uri": b.uri, "version": b.version}}
	for pair := range slices.Chunk(more, 2) {
		params[pair[0].(string)] = pair[1]
	}
	return params
}

func (b *buffer) save() { b.notify("textDocument/didSave", b.params()) }

func (b *buffer) close() {
	delete(b.buffers, b.uri)
	b.notify("textDocument/didClose", b.params())
}

// splice changes the text, and returns the change as LSP has it.
func (b *buffer) splice(start, end int, text string) object {
	event := object{"range": extent{b.position(start), b.position(end)}, "text": text}
	b.text = b.text[:start] + text + b.text[end:]
	return event
}

func (b *buffer) sendChanges(events ...object) {
	b.version++
	b.notify("textDocument/didChange", b.params("contentChanges", events))
}

// replace edits the first place where old stands.
func (b *buffer) replace(old, text string) {
	start := b.find(old)
	b.sendChanges(b.splice(start, start+len(old), text))
}

func (b *buffer) find(text string) int {
	b.Helper()
	at := strings.Index(b.text, text)
	if at < 0 {
		b.Fatalf("%q is not in %s", text, b.text)
	}
	return at
}

var lineBreak = regexp.MustCompile("\r\n|\r|\n")

func (b *buffer) width(text string) int {
	if b.utf8 {
		return len(text)
	}
	return len(utf16.Encode([]rune(text)))
}

// nextLine splits off the first line. It uses no regexp, which the race detector makes slow.
func nextLine(text string) (line, rest string, found bool) {
	end := strings.IndexAny(text, "\r\n")
	switch {
	case end < 0:
		return text, "", false
	case strings.HasPrefix(text[end:], "\r\n"):
		return text[:end], text[end+2:], true
	}
	return text[:end], text[end+1:], true
}

func (b *buffer) position(offset int) (p position) {
	line, rest, more := nextLine(b.text[:offset])
	for ; more; p.Line++ {
		line, rest, more = nextLine(rest)
	}
	p.Character = b.width(line)
	return p
}

// offset fails the test for a position that is not exactly in the text.
func (b *buffer) offset(p position) int {
	rest, found := b.text, true
	for i := 0; i < p.Line && found; i++ {
		_, rest, found = nextLine(rest)
	}
	line, _, _ := nextLine(rest)
	column := 0
	for i, letter := range line + " " {
		if found && column == p.Character {
			return len(b.text) - len(rest) + i
		}
		column += b.width(string(letter))
	}
	b.Helper()
	b.Fatalf("%v is no position in %q", p, b.text)
	return 0
}

// mark shows a range in its lines.
func (b *buffer) mark(r extent) string {
	start, end := b.offset(r.Start), b.offset(r.End)
	before, after := lineBreak.Split(b.text[:start], -1), lineBreak.Split(b.text[end:], 2)
	inside := lineBreak.Split(b.text[start:end], -1)
	if len(inside) > 1 {
		inside = []string{inside[0], strings.TrimSpace(inside[len(inside)-1])}
	}
	return strings.TrimSpace(before[len(before)-1] + "«" + strings.Join(inside, " ⋯ ") + "»" + after[0])
}

func (b *buffer) covered(r extent) string { return b.text[b.offset(r.Start):b.offset(r.End)] }

// applied returns the text after some edits, which must not overlap.
func (b *buffer) applied(edits []change) string {
	slices.SortStableFunc(edits, func(x, y change) int { return cmp.Compare(b.offset(x.Range.Start), b.offset(y.Range.Start)) })
	text, done := "", 0
	for _, edit := range edits {
		text += b.text[done:b.offset(edit.Range.Start)] + edit.NewText
		done = b.offset(edit.Range.End)
	}
	return text + b.text[done:]
}

// diagnostics returns those that the editor shows now, which must be of this version.
func (b *buffer) diagnostics() []finding {
	b.Helper()
	for _, raw := range b.takeAll(publish) {
		if p := parse[publication](b, raw); b.buffers[p.URI] != nil {
			b.buffers[p.URI].published = p
		}
	}
	if p := b.published; p.Version == nil || *p.Version != b.version || p.Diagnostics == nil {
		b.Fatalf("the last diagnostics are %+v, and the version is %d", p, b.version)
	}
	return b.published.Diagnostics
}

// findings sums up the diagnostics as codes with the text that they cover.
func (b *buffer) findings() string {
	b.Helper()
	var all []string
	for _, d := range b.diagnostics() {
		all = append(all, fmt.Sprintf("%s«%s»", d.Code, b.covered(d.Range)))
	}
	return strings.Join(all, " ")
}

type lens struct {
	Range   extent
	Command action
}

func (b *buffer) lenses() []lens { return parse[[]lens](b, b.ask("textDocument/codeLens", b.params())) }

// states sums up the lenses as the name of each spec and the first word of its title.
func (b *buffer) states() string {
	var all []string
	for _, l := range b.lenses() {
		all = append(all, b.covered(l.Range)+":"+strings.TrimSuffix(strings.Fields(l.Command.Title)[0], "…"))
	}
	return strings.Join(all, " ")
}

func (b *buffer) hoverAt(offset int) string {
	type hover struct{ Contents struct{ Value string } }
	return parse[hover](b, b.ask("textDocument/hover", b.params("position", b.position(offset)))).Contents.Value
}

func (b *buffer) command(name string, fields object) object {
	fields["uri"] = b.uri
	return object{"command": name, "arguments": []any{fields}}
}
