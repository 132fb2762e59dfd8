package lsp

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"sl-lsp/internal/text/ast"
	"sl-lsp/internal/text/diag"
)

// cursor is what a declaration's text says up to a position. It is read from
// the text and not the tree, since what is being typed seldom parses.
type cursor struct {
	decl      ast.Placed
	offset    int
	word      diag.Span // the name that is being typed, up to the cursor
	tokens    []string  // before the word
	brackets  []bracket // that are open, outermost first
	closed    bracket   // the last one that was closed
	binding   bool      // after a quantifier and before its dot
	inComment bool
	quote     int // where the content of an open string starts, or 0
}

type bracket struct {
	open         string
	after        string // the token before it
	group, index int    // semicolons, and commas since the last
}

func (f *file) cursorAt(offset int) *cursor {
	c := &cursor{offset: offset, word: diag.Span{Start: offset, End: offset}}
	decl, found := f.declAt(offset)
	if !found {
		return c
	}
	// An unfinished declaration goes on through the space after it.
	if decl.Offset > 0 && (decl.Kind() == ast.Blank || offset <= rootSpan(decl).Start) {
		if previous, _ := f.declAt(decl.Offset - 1); previous.Broken() && previous.Kind() != ast.Bad && previous.Kind() != ast.Import {
			decl = previous
		}
	}
	c.decl = decl
	for at := decl.Offset; at < offset; {
		at += c.read(f.text()[at:offset], at)
	}
	return c
}

// read takes the next token of rest, which ends at the cursor, and returns its length.
func (c *cursor) read(rest string, at int) int {
	r, length := utf8.DecodeRuneInString(rest)
	switch word := ast.WordLength(rest); {
	case isBlank(r):
		return length
	case strings.HasPrefix(rest, "//"):
		return c.skipComment(rest, strings.IndexAny(rest, "\r\n"))
	case strings.HasPrefix(rest, "/*"):
		return 2 + c.skipComment(rest[2:], indexAfter(rest[2:], "*/"))
	case r == '"':
		if end := strings.IndexAny(rest[1:], "\"\r\n"); end >= 0 {
			c.tokens = nil // the import is over
			return end + 2
		}
		c.quote = at + 1
		return len(rest)
	case word == len(rest):
		c.word.Start = at
		return word
	case word > 0:
		length = word
	default:
		length = max(length, symbolLength(rest))
	}
	c.push(ast.NormalName(rest[:length]))
	return length
}

func isBlank(r rune) bool { return unicode.IsSpace(r) || ast.IsInvisible(r) }

func (c *cursor) skipComment(rest string, end int) int {
	if c.inComment = end < 0; c.inComment {
		return len(rest)
	}
	return end
}

func indexAfter(text, end string) int {
	if i := strings.Index(text, end); i >= 0 {
		return i + len(end)
	}
	return -1
}

func symbolLength(text string) int {
	for _, symbol := range []string{"<==>", "==>", "|->", "|-", "||", "!=", "<=", ">="} {
		if strings.HasPrefix(text, symbol) {
			return len(symbol)
		}
	}
	return 0
}

func (c *cursor) push(token string) {
	if ascii, found := asciiOf[token]; found {
		token = ascii
	}
	inner := c.innermost()
	switch token {
	case "(", "{":
		c.brackets = append(c.brackets, bracket{open: token, after: c.back(1)})
	case ")", "}":
		c.closed, c.brackets = *inner, c.brackets[:max(0, len(c.brackets)-1)]
		if len(c.brackets) == 0 && (token == "}" || c.keyword() == "struct") {
			c.tokens = nil // the declaration is over
			return
		}
	case ",":
		inner.index++
	case ";":
		inner.group, inner.index = inner.group+1, 0
	case "exists", "forall":
		c.binding = true
	case ".":
		c.binding = false
	}
	c.tokens = append(c.tokens, token)
}

// innermost returns a blank bracket if none is open.
func (c *cursor) innermost() *bracket {
	if len(c.brackets) == 0 {
		return &bracket{}
	}
	return &c.brackets[len(c.brackets)-1]
}

// back returns the nth token before the word, or "".
func (c *cursor) back(n int) string {
	if n > len(c.tokens) {
		return ""
	}
	return c.tokens[len(c.tokens)-n]
}

// keyword returns the word that the declaration starts with, or "".
func (c *cursor) keyword() string { return c.back(max(1, len(c.tokens))) }

func (c *cursor) inBody() bool { return len(c.brackets) > 0 && c.brackets[0].open == "{" }

func (b *bracket) isCell() bool { return b.open == "(" && b.after == "|->" }
