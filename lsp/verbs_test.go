package lsp

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"
)

// verbs make a request each, and show the answer as lines of text.
var verbs = map[string]func(*marker) []string{
	"diagnostics": (*marker).showDiagnostics,
	"hover":       func(m *marker) []string { return []string{m.hoverAt(m.cursor())} },
	"definition":  func(m *marker) []string { return m.showPlaces(m.askHere("definition")) },
	"references": func(m *marker) []string {
		return m.showPlaces(m.askHere("references", "context", object{"includeDeclaration": m.argument != "uses"}))
	},
	"highlights": (*marker).showHighlights,
	"prepare":    (*marker).showPrepared,
	"rename":     (*marker).showRenamed,
	"symbols":    func(m *marker) []string { return m.showSymbols(m.askHere("documentSymbol")) },
	"workspace":  func(m *marker) []string { return m.showSymbols(m.ask("workspace/symbol", object{"query": m.anchor})) },
	"folds":      (*marker).showFolds,
	"select":     (*marker).showSelections,
	"tokens":     (*marker).showTokens,
	"complete":   (*marker).showCompletions,
	"signature":  (*marker).showSignature,
	"lenses":     (*marker).showLenses,
	"click":      (*marker).click,
	"actions":    (*marker).showActions,
	"format": func(m *marker) []string {
		edits := parse[[]change](m, m.askHere("formatting", "options", object{"tabSize": 2, "insertSpaces": true}))
		return []string{fmt.Sprint(len(edits), " edits"), m.applied(edits)}
	},
	"verdict": func(m *marker) []string { return m.showExtension(methodVerdict) },
	"closure": func(m *marker) []string { return m.showExtension(methodClosure) },
	"edit": func(m *marker) []string {
		m.sendChanges(m.splice(m.cursor(), m.cursor()+len(m.anchor), m.argument))
		return nil
	},
	"move": (*marker).showMoved,
	"save": func(m *marker) []string { m.save(); return nil },
}

func (m *marker) askHere(method string, more ...any) json.RawMessage {
	return m.ask("textDocument/"+method, m.params(append(more, "position", m.position(m.cursor()))...))
}

func each[T any](m *marker, list json.RawMessage, show func(T) string) (lines []string) {
	for _, item := range parse[[]T](m, list) {
		lines = append(lines, show(item))
	}
	return lines
}

func (m *marker) showPlace(p place) string {
	if p.URI == m.uri {
		return m.mark(p.Range)
	}
	return m.at(p.URI).name() + ": " + m.at(p.URI).mark(p.Range)
}

func (m *marker) showPlaces(list json.RawMessage) []string { return each(m, list, m.showPlace) }

func (m *marker) showDiagnostics() (lines []string) {
	for _, d := range m.diagnostics() {
		kind := []string{1: "error", 2: "warning", 4: "hint"}[d.Severity] + strings.Repeat(", faded", len(d.Tags))
		lines = append(lines, fmt.Sprintf("%s (%s): %s", d.Code, kind, m.mark(d.Range)))
		for _, related := range d.RelatedInformation {
			lines = append(lines, "  see "+m.showPlace(related.Location))
		}
	}
	return lines
}

func (m *marker) showHighlights() []string {
	type highlight struct {
		Range extent
		Kind  int
	}
	return each(m, m.askHere("documentHighlight"), func(h highlight) string {
		return []string{2: "read  ", 3: "write "}[h.Kind] + m.mark(h.Range)
	})
}

func (m *marker) showPrepared() []string {
	if prepared := parse[*place](m, m.askHere("prepareRename")); prepared != nil {
		return []string{m.mark(prepared.Range)}
	}
	return nil
}

func (m *marker) showRenamed() []string {
	answer := m.call("textDocument/rename", m.params("position", m.position(m.cursor()), "newName", m.argument))
	if answer.Error != nil {
		return []string{fmt.Sprint(answer.Error.Code, " ", answer.Error.Message)}
	}
	return m.showEdit(answer.Result)
}

// showMoved takes pairs of paths, each written FROM>TO.
func (m *marker) showMoved() []string {
	var files []object
	for pair := range strings.FieldsSeq(m.argument) {
		from, to, _ := strings.Cut(pair, ">")
		files = append(files, object{"oldUri": "file://" + m.root + "/" + from, "newUri": "file://" + m.root + "/" + to})
	}
	return m.showEdit(m.ask("workspace/willRenameFiles", object{"files": files}))
}

// showEdit shows the lines that a workspace edit would leave new in each file.
func (m *marker) showEdit(raw json.RawMessage) (lines []string) {
	edit := parse[struct {
		Changes         map[string][]change
		DocumentChanges []struct {
			TextDocument struct {
				URI     string
				Version int
			}
			Edits []change
		}
	}](m, raw)
	changes := map[string][]change{}
	maps.Copy(changes, edit.Changes)
	for _, c := range edit.DocumentChanges {
		expect(m, "the version of an edit", c.TextDocument.Version, m.at(c.TextDocument.URI).version)
		changes[c.TextDocument.URI] = c.Edits
	}
	for _, uri := range slices.Sorted(maps.Keys(changes)) {
		b := m.at(uri)
		before, after := lineBreak.Split(b.text, -1), b.applied(changes[uri])
		if strings.Contains(b.text, "\r\n") && strings.Count(after, "\n") != strings.Count(after, "\r\n") {
			m.Errorf("an edit mixes line endings: %q", after)
		}
		for _, line := range lineBreak.Split(after, -1) {
			if !slices.Contains(before, line) {
				lines = append(lines, b.name()+": "+strings.TrimSpace(line))
			}
		}
	}
	return lines
}

func (m *marker) showSymbols(list json.RawMessage) []string {
	type symbol struct {
		Name, Detail          string
		Kind                  int
		Location              *place
		Range, SelectionRange extent
	}
	return each(m, list, func(s symbol) string {
		kind := map[int]string{5: "class", 12: "function", 23: "struct"}[s.Kind]
		if s.Location != nil {
			return kind + " " + m.showPlace(*s.Location)
		}
		expect(m, "the selection", m.covered(s.SelectionRange), s.Name)
		return fmt.Sprintf("%s %s%s: %s", kind, s.Name, s.Detail, m.mark(s.Range))
	})
}

func (m *marker) showFolds() []string {
	type fold struct {
		StartLine, EndLine int
		Kind               string
	}
	text := lineBreak.Split(m.text, -1)
	return each(m, m.askHere("foldingRange"), func(f fold) string {
		return cmp.Or(f.Kind, "code") + ": " + strings.TrimSpace(text[f.StartLine]) + " ⋯ " + strings.TrimSpace(text[f.EndLine])
	})
}

func (m *marker) showSelections() (lines []string) {
	type selection struct {
		Range  extent
		Parent *selection
	}
	answer := parse[[]*selection](m, m.askHere("selectionRange", "positions", []position{m.position(m.cursor())}))
	for s := answer[0]; s != nil; s = s.Parent {
		lines = append(lines, m.mark(s.Range))
	}
	return lines
}

// showTokens shows those of the marker's line, on which both requests must agree.
func (m *marker) showTokens() []string {
	show := func(raw json.RawMessage, everyLine bool) (lines []string) {
		var at position
		for token := range slices.Chunk(parse[struct{ Data []int }](m, raw).Data, 5) {
			if at.Line += token[0]; token[0] > 0 {
				at.Character = 0
			}
			at.Character += token[1]
			line := m.covered(extent{at, position{at.Line, at.Character + token[2]}}) + " " + legend.TokenTypes[token[3]]
			for i, modifier := range legend.TokenModifiers {
				line += strings.Repeat("."+modifier, token[4]>>i&1)
			}
			if everyLine || at.Line == m.line {
				lines = append(lines, line)
			}
		}
		return lines
	}
	lines := show(m.askHere("semanticTokens/range", "range", extent{position{Line: m.line}, position{Line: m.line + 1}}), true)
	expect(m, "the full tokens", fmt.Sprint(show(m.askHere("semanticTokens/full"), false)), fmt.Sprint(lines))
	return lines
}

// showCompletions lists the labels, or accepts the one that is the argument.
func (m *marker) showCompletions() []string {
	type item struct {
		Label, SortText  string
		TextEdit         change
		InsertTextFormat int
	}
	items := parse[struct{ Items []item }](m, m.askHere("completion")).Items
	slices.SortFunc(items, func(a, b item) int { return strings.Compare(a.SortText, b.SortText) })
	var labels []string
	for _, item := range items {
		if item.Label == m.argument {
			return []string{m.mark(item.TextEdit.Range), strings.Repeat("snippet ", item.InsertTextFormat/2) + item.TextEdit.NewText}
		}
		labels = append(labels, item.Label)
	}
	return []string{strings.Join(labels, " | ")}
}

func (m *marker) showSignature() []string {
	help := parse[*struct {
		ActiveParameter json.RawMessage
		Signatures      []struct {
			Label, Documentation string
			Parameters           []struct {
				Label         any
				Documentation string
			}
		}
	}](m, m.askHere("signatureHelp"))
	if help == nil {
		return nil
	}
	signature := help.Signatures[0]
	if len(signature.Parameters) == 0 {
		return []string{signature.Label}
	}
	if string(help.ActiveParameter) == "null" {
		return []string{signature.Label + " with no active parameter"}
	}
	active := signature.Parameters[parse[int](m, help.ActiveParameter)]
	label := &buffer{editor: m.editor, text: signature.Label}
	if ends, isPair := active.Label.([]any); isPair {
		label.text = label.mark(extent{position{0, int(ends[0].(float64))}, position{0, int(ends[1].(float64))}})
	} else {
		label.text += fmt.Sprintf(" at %q", active.Label)
	}
	return slices.DeleteFunc([]string{label.text, active.Documentation, signature.Documentation}, func(s string) bool { return s == "" })
}

func (m *marker) showLenses() (lines []string) {
	for _, l := range m.lenses() {
		lines = append(lines, fmt.Sprintf("%s: %s (%s)", m.covered(l.Range), l.Command.Title, l.Command.Command))
	}
	return lines
}

func (m *marker) click() []string {
	lenses := m.lenses()
	return m.execute(lenses[slices.IndexFunc(lenses, func(l lens) bool { return l.Range.Start.Line == m.line })].Command)
}

// execute shows what the user of a generic client sees of a command.
func (m *marker) execute(a action) (lines []string) {
	answer := m.call("workspace/executeCommand", a)
	if answer.Error != nil {
		return []string{fmt.Sprint(answer.Error.Code, " ", answer.Error.Message)}
	}
	for _, shown := range m.takeAll("window/showMessage") {
		lines = append(lines, parse[struct{ Message string }](m, shown).Message)
	}
	expect(m, "the result", parse[string](m, answer.Result), strings.Join(lines, ""))
	for _, asked := range m.takeAll("workspace/applyEdit") {
		lines = append(lines, m.showEdit(parse[struct{ Edit json.RawMessage }](m, asked).Edit)...)
	}
	return lines
}

// showActions lists the titles, or takes the first action whose kind and title hold the argument.
func (m *marker) showActions() (lines []string) {
	type offer struct {
		Title, Kind   string
		Edit, Command json.RawMessage
	}
	here := m.position(m.cursor())
	for _, raw := range parse[[]json.RawMessage](m, m.askHere("codeAction", "range", extent{here, here}, "context", object{"diagnostics": []any{}})) {
		o := parse[offer](m, raw)
		title := cmp.Or(o.Kind, "command") + ": " + o.Title
		switch {
		case m.argument == "" || !strings.Contains(title, m.argument):
			lines = append(lines, title)
		case o.Edit != nil:
			return m.showEdit(o.Edit)
		case o.Kind == "":
			return m.execute(parse[action](m, raw))
		default:
			return m.execute(parse[action](m, o.Command))
		}
	}
	return lines
}

// showExtension shows JSON with each range as the text that it covers.
func (m *marker) showExtension(method string) []string {
	var readable func(value any) any
	readable = func(value any) any {
		switch value := value.(type) {
		case []any:
			for i := range value {
				value[i] = readable(value[i])
			}
		case object:
			if value["start"] != nil {
				return m.mark(parse[extent](m, encode(value)))
			}
			for name := range value {
				value[name] = readable(value[name])
			}
		}
		return value
	}
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	must(m, encoder.Encode(readable(parse[any](m, m.ask(method, object{"uri": m.uri, "position": m.position(m.cursor())})))))
	return []string{out.String()}
}
