package lsp

import (
	"regexp"
	"strings"

	"go.lsp.dev/protocol"

	"sl-lsp/decide"
	"sl-lsp/internal/text/source"
)

// page is text for the user, in Markdown or plain. Whatever it is given shows
// as it is: no name or comment can become a link, an image or HTML.
type page struct {
	markdown bool
	blocks   []string
}

func (p *page) text(text string) {
	if text == "" {
		return
	}
	lines := safeLines(text)
	if p.markdown {
		for i, line := range lines {
			lines[i] = escapeMarkdown(strings.TrimSpace(line))
		}
	}
	p.blocks = append(p.blocks, strings.Join(lines, "\n"))
}

// prose adds a sentence of the engine's, in which formulas stand between backticks.
func (p *page) prose(text string) {
	if text != "" {
		p.blocks = append(p.blocks, p.inline(text))
	}
}

// list adds sentences of the engine's as a list.
func (p *page) list(sentences []string) {
	steps := make([]decide.OutlineStep, len(sentences))
	for i, sentence := range sentences {
		steps[i].Text = sentence
	}
	p.outline(steps)
}

// outline adds the steps of a proof as a nested list.
func (p *page) outline(steps []decide.OutlineStep) {
	var lines []string
	var add func(steps []decide.OutlineStep, indent string)
	add = func(steps []decide.OutlineStep, indent string) {
		for _, step := range steps {
			lines = append(lines, indent+"- "+p.inline(step.Text))
			add(step.Steps, indent+"  ")
		}
	}
	if add(steps, ""); len(lines) > 0 {
		p.blocks = append(p.blocks, strings.Join(lines, "\n"))
	}
}

// inline returns text as one line, with what is between backticks as code.
func (p *page) inline(text string) string {
	text = strings.Join(safeLines(text), " ")
	pieces := strings.Split(text, "`")
	switch {
	case !p.markdown:
		return text
	case len(pieces)%2 == 0 || strings.Contains(text, "``"):
		return escapeMarkdown(text)
	}
	for i := 0; i < len(pieces); i += 2 {
		pieces[i] = escapeMarkdown(pieces[i])
	}
	return strings.Join(pieces, "`")
}

// headline adds a line that starts with bold text. That text is not escaped.
func (p *page) headline(strong, rest string) {
	if p.markdown {
		if strings.Contains(strong, "[") { // or some clients take it for a link, and hide the brackets
			strong = "`" + strong + "`"
		}
		strong = "**" + strong + "**"
	}
	p.blocks = append(p.blocks, strong+p.inline(rest))
}

// code adds .sl text.
func (p *page) code(text string) { p.verbatim("seplog", text) }

func (p *page) verbatim(language, text string) {
	text = strings.Join(safeLines(text), "\n")
	if p.markdown {
		fence := "```"
		for strings.Contains(text, fence) {
			fence += fence
		}
		text = fence + language + "\n" + text + "\n" + fence
	}
	p.blocks = append(p.blocks, text)
}

// link adds a link that the server made, where links can be shown.
func (p *page) link(title, target string) {
	if p.markdown {
		p.blocks = append(p.blocks, "["+title+"]("+target+")")
	}
}

func (p *page) String() string { return strings.Join(p.blocks, "\n\n") }

func (p *page) content() *protocol.MarkupContent {
	if p.markdown {
		return &protocol.MarkupContent{Kind: protocol.MarkupKindMarkdown, Value: p.String()}
	}
	return &protocol.MarkupContent{Kind: protocol.MarkupKindPlainText, Value: p.String()}
}

// documentation returns a doc comment as completion and signature help carry it.
func documentation(markdown bool, comment string) protocol.InlayHintTooltip {
	if comment == "" {
		return nil
	}
	p := page{markdown: markdown}
	if p.text(comment); markdown {
		return p.content()
	}
	return protocol.String(p.String())
}

func safeLines(text string) []string {
	index := source.NewLines(strings.TrimRight(text, "\r\n"))
	lines := make([]string, index.Count())
	for i := range lines {
		lines[i] = source.Escape(index.Line(i))
	}
	return lines
}

// active matches text whose last byte must be escaped in Markdown. It matches as
// little as is safe, since some clients show the backslashes.
var active = regexp.MustCompile("[\\\\`*\\[\\]<&|~$@]" + `|\b_|_\b|^[-+=#>]|^\d+[.)]|:/|(?i:www\.)`)

func escapeMarkdown(line string) string {
	return active.ReplaceAllStringFunc(line, func(match string) string {
		return match[:len(match)-1] + `\` + match[len(match)-1:]
	})
}
