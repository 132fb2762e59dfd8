package syntax

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"sl-lsp/internal/text/ast"
	"sl-lsp/internal/text/diag"
)

// scanner cuts text into tokens, and collects the comments between them.
type scanner struct {
	text     string
	at       int
	comments []diag.Span
	// No comment ends in the last endless bytes of the text. Knowing so keeps
	// a file with many an unclosed `/*` linear.
	endless int
	// sawEnd says that a token depends on all the rest of the text.
	sawEnd bool
}

func (s *scanner) next() (t token) {
	s.scan(&t)
	return t
}

// scan is next, for a token that is already in its place.
func (s *scanner) scan(t *token) {
	for s.skipSpace(); s.at < len(s.text) && s.text[s.at] == '/' && s.skipComment(); {
		s.skipSpace()
	}
	var length int
	t.kind, length, t.text = s.measure(s.text[s.at:])
	t.span = diag.Span{Start: s.at, End: s.at + length}
	s.at += length
}

// reach returns an offset beyond which the text has not influenced any token.
func (s *scanner) reach() int {
	if s.sawEnd {
		return len(s.text) + 1
	}
	return s.at + spaceLength(s.text[s.at:]) + longestSymbol
}

func (s *scanner) skipSpace() { s.at += spaceLength(s.text[s.at:]) }

func spaceLength(text string) int {
	for i, r := range text {
		if '!' <= r && r <= '~' || r != ' ' && r != '\n' && !unicode.IsSpace(r) && !ast.IsInvisible(r) {
			return i
		}
	}
	return len(text)
}

func (s *scanner) skipComment() bool {
	rest, length := s.text[s.at:], 0
	switch {
	case strings.HasPrefix(rest, "//"):
		length = lineLength(rest)
	case strings.HasPrefix(rest, "/*"):
		if len(rest) > s.endless {
			length = strings.Index(rest[2:], "*/") + len("/**/")
		}
		if length < len("/**/") {
			s.endless, s.sawEnd = max(s.endless, len(rest)), true
			return false
		}
	default:
		return false
	}
	s.comments = append(s.comments, diag.Span{Start: s.at, End: s.at + length})
	s.at += length
	return true
}

// skipTrailingComments moves past the comments that start on the current line.
func (s *scanner) skipTrailingComments() {
	for {
		from := s.at
		if s.skipSpace(); hasLineBreak(s.text[from:s.at]) || !s.skipComment() {
			s.at = from
			return
		}
	}
}

// measure returns the kind, length and text of the token that starts rest.
func (s *scanner) measure(rest string) (tokenKind, int, string) {
	if rest == "" {
		return endOfText, 0, ""
	}
	switch rest[0] {
	case '(', ')', '{', '}', ',', ';', '.', '+':
		return symbol, 1, rest[:1]
	case '0', '1', '2', '3', '4', '5', '6', '7', '8', '9':
		length := 1
		for length < len(rest) && '0' <= rest[length] && rest[length] <= '9' {
			length++
		}
		return number, length, rest[:length]
	case '"':
		length := 1 + lengthUpTo(rest[1:], "\"\r\n")
		if !strings.HasPrefix(rest[length:], `"`) {
			return unclosedString, length, rest[:length]
		}
		return quoted, length + 1, rest[:length+1]
	}
	if length := commonSymbolLength(rest); length > 0 {
		return symbol, length, rest[:length]
	}
	if length := ast.WordLength(rest); length > 0 {
		return word, length, ast.NormalName(rest[:length])
	}
	if strings.HasPrefix(rest, "/*") {
		return unclosedComment, unclosedCommentLength(rest), "/*"
	}
	for length := punctuationLength(rest); length > 0; length-- {
		if text, ok := symbols[rest[:length]]; ok && !startsComment(rest[length-1:]) {
			return symbol, length, text
		}
	}
	_, length := utf8.DecodeRuneInString(rest)
	return stray, length, rest[:length]
}

// commonSymbolLength spares the search for a symbol of ours that a space follows. Otherwise it is 0.
func commonSymbolLength(text string) int {
	for i := 1; i < min(len(text), len("|-> ")); i++ {
		if text[i] == ' ' || text[i] == '\n' {
			switch text[:i] {
			case "&&", "||", "*", "-", ":", "=", "!=", "<", "<=", ">", ">=", "|->":
				return i
			}
			break
		}
	}
	return 0
}

// punctuationLength bounds the length of a symbol at the start of text.
func punctuationLength(text string) int {
	text = text[:min(len(text), longestSymbol)]
	for i, c := range []byte(text) {
		if c == ' ' || '0' <= c && c <= '9' || 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z' {
			return i
		}
	}
	return len(text)
}

// startsComment keeps a foreign symbol that ends in a slash, such as \/, from taking a comment's.
func startsComment(text string) bool {
	return strings.HasPrefix(text, "//") || strings.HasPrefix(text, "/*")
}

// unclosedCommentLength guesses that a comment without an end was meant to end
// before the next line that starts a declaration.
func unclosedCommentLength(rest string) int {
	length := lineLength(rest)
	for length < len(rest) {
		line := rest[length+1:]
		if opensDeclaration(line[:ast.WordLength(line)]) {
			break
		}
		length += 1 + lineLength(line)
	}
	return len(strings.TrimRight(rest[:length], " \t\r\n"))
}

func opensDeclaration(word string) bool {
	return word == "pred" || word == "spec" || word == "guarded" || word == "import" || ast.IsReserved(word)
}

func lengthUpTo(text, stops string) int {
	if i := strings.IndexAny(text, stops); i >= 0 {
		return i
	}
	return len(text)
}

func lineLength(text string) int { return lengthUpTo(text, "\r\n") }

func hasLineBreak(text string) bool { return strings.ContainsAny(text, "\r\n") }

// lineBreaks counts the line endings in text.
func lineBreaks(text string) int {
	return strings.Count(text, "\n") + strings.Count(text, "\r") - strings.Count(text, "\r\n")
}
