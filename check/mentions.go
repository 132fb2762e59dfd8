package check

import (
	"slices"
	"strings"
	"sync"

	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/symbols"
	"sl-lsp/internal/text/ast"
	"sl-lsp/internal/text/diag"
)

// mentionList is the names in a declaration, as the checker met them. They are
// put in order only when asked for, since diagnostics do not need them.
type mentionList struct {
	once    sync.Once
	entries []symbols.Mention
}

func (c *checker) mention(symbol *symbols.Symbol, span diag.Span, defines bool) {
	c.mentions.entries = push(c.mentions.entries, symbols.Mention{Symbol: symbol, Span: span, Defines: defines})
}

type symbolKey struct {
	kind symbols.Kind
	sort logic.Sort
	name string
}

// mentionOther records a name that is no variable.
func (c *checker) mentionOther(key symbolKey, span diag.Span, defines bool) {
	symbol := c.symbols[key]
	if symbol == nil {
		if symbol = (&symbols.Symbol{Kind: key.kind, Name: key.name, Sort: key.sort}); c.symbols == nil {
			c.symbols = map[symbolKey]*symbols.Symbol{}
		}
		c.symbols[key] = symbol
	}
	c.mention(symbol, span, defines)
}

// mentionName records the name that the declaration defines.
func (c *checker) mentionName(kind symbols.Kind) {
	name := c.decl.Name()
	c.mention(&symbols.Symbol{Kind: kind, Name: name.Text}, name.Span, true)
}

// located returns the mentions in the order of the text, with offsets for addresses.
func (m *mentionList) located(decl *ast.Draft) []symbols.Mention {
	m.once.Do(func() {
		m.addUnread(decl)
		if decl.Segments != nil {
			m.locate(decl)
		}
		slices.SortFunc(m.entries, func(a, b symbols.Mention) int { return a.Span.Start - b.Span.Start })
	})
	return m.entries
}

func (m *mentionList) locate(decl *ast.Draft) {
	located := map[*symbols.Symbol]*symbols.Symbol{}
	for i := range m.entries {
		entry := &m.entries[i]
		if entry.Span = decl.Locate(entry.Span); entry.Symbol.Kind != symbols.Variable {
			continue
		}
		if located[entry.Symbol] == nil {
			symbol := *entry.Symbol
			symbol.Definition, symbol.Scope = decl.Locate(symbol.Definition), decl.Locate(symbol.Scope)
			located[entry.Symbol] = &symbol
		}
		entry.Symbol = located[entry.Symbol]
	}
}

// addUnread guesses what the names after a syntax error stand for, so that
// highlights and references do not stop there.
func (m *mentionList) addUnread(decl *ast.Draft) {
	if len(decl.Unread) == 0 {
		return
	}
	latest := map[string]*symbols.Symbol{}
	for _, entry := range m.entries {
		if entry.Defines && entry.Symbol.Kind == symbols.Variable {
			latest[entry.Symbol.Name] = entry.Symbol
		}
	}
	for _, name := range decl.Unread {
		symbol := latest[name.Text]
		switch rest := strings.TrimLeft(decl.Text[decl.Locate(name.Span).End:], " \t"); {
		case strings.HasPrefix(rest, "(") && !ast.IsBuiltin(name.Text):
			symbol = &symbols.Symbol{Kind: symbols.Predicate, Name: name.Text}
		case symbol == nil, strings.HasPrefix(rest, "("), strings.HasPrefix(rest, ":"):
			continue
		}
		m.entries = append(m.entries, symbols.Mention{Symbol: symbol, Span: name.Span})
	}
}
