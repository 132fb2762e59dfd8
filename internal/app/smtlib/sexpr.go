package smtlib

import (
	"cmp"
	"strings"
	"unicode"
	"unicode/utf8"

	"sl-lsp/internal/text/ast"
	"sl-lsp/internal/text/diag"
	"sl-lsp/internal/text/limits"
)

type sexprKind uint8

const (
	list sexprKind = iota
	symbol
	keyword
	numeral
	literal // a string, decimal or bit vector
)

// sexpr is a list or a token. The text of a quoted symbol has no bars, and
// that of a string has its quotes.
type sexpr struct {
	kind   sexprKind
	quoted bool
	text   string
	plain  string // an unquoted symbol without what pasting has done to it; else text
	items  []*sexpr
	span   diag.Span
}

// is reports whether e is the given reserved word, which a quoted symbol never is.
func (e *sexpr) is(word string) bool { return e.kind == symbol && !e.quoted && e.plain == word }

// startsWith reports whether e is a list that starts with the given reserved word.
func (e *sexpr) startsWith(word string) bool { return len(e.items) > 0 && e.items[0].is(word) }

func (e *sexpr) list(what string) []*sexpr {
	if e.kind != list {
		expected(e, what)
	}
	return e.items
}

// tuple returns the items of a list that must have exactly n.
func (e *sexpr) tuple(n int, what string) []*sexpr {
	if len(e.list(what)) != n {
		expected(e, what)
	}
	return e.items
}

func (e *sexpr) name(what string) string {
	if e.kind != symbol {
		expected(e, what)
	}
	return e.text
}

func expected(e *sexpr, what string) { fail(diag.Syntax, e.span, "expected %s", what) }

// scanner cuts a script into commands.
type scanner struct {
	text   string
	at     int
	tokens int  // in the command being read
	inside bool // whether that command is unfinished
}

// command returns the next top-level expression, or nil at the end.
func (s *scanner) command() *sexpr {
	if s.skipBlanks(); s.at == len(s.text) {
		return nil
	}
	s.tokens, s.inside = 0, true
	command := s.sexpr(0)
	s.inside = false
	return command
}

// skipBroken drops the rest of the text after a command that could not be scanned.
func (s *scanner) skipBroken() {
	if s.inside {
		s.at = len(s.text)
	}
}

func (s *scanner) skipBlanks() {
	for s.at < len(s.text) {
		switch r, size := utf8.DecodeRuneInString(s.text[s.at:]); {
		case r == ';':
			s.skipUntil(func(r rune) bool { return r == '\n' || r == '\r' })
		case unicode.IsSpace(r), ast.IsInvisible(r):
			s.at += size
		default:
			return
		}
	}
}

func (s *scanner) skipUntil(stop func(rune) bool) {
	if n := strings.IndexFunc(s.text[s.at:], stop); n >= 0 {
		s.at += n
	} else {
		s.at = len(s.text)
	}
}

func (s *scanner) here() diag.Span { return diag.Span{Start: s.at, End: s.at + 1} }

func (s *scanner) sexpr(depth int) *sexpr {
	if s.tokens++; s.tokens > maxTerms {
		fail(diag.Limit, s.here(), "this command has more than %d terms", maxTerms)
	}
	e := &sexpr{span: s.here()}
	switch s.text[s.at] {
	case '(':
		e.items = s.items(depth + 1)
	case ')':
		fail(diag.Syntax, e.span, "this `)` closes nothing")
	case '|':
		e.kind, e.quoted, e.text = symbol, true, s.delimited()
		e.plain = e.text
	case '"':
		e.kind = literal
		for strings.HasPrefix(s.text[s.at:], `"`) { // "" stands for one quote
			s.delimited()
		}
		e.text = s.text[e.span.Start:s.at]
	default:
		if e.kind, e.plain = s.word(); e.kind == symbol {
			e.text = s.text[e.span.Start:s.at]
		} else {
			e.text = e.plain
		}
	}
	e.span.End = s.at
	return e
}

func (s *scanner) items(depth int) []*sexpr {
	open := s.here()
	if depth > limits.Nesting {
		fail(diag.Limit, open, "parentheses are nested more than %d deep", limits.Nesting)
	}
	var items []*sexpr
	for s.at++; ; items = append(items, s.sexpr(depth)) {
		if s.skipBlanks(); s.at == len(s.text) {
			fail(diag.Syntax, open, "this `(` is never closed")
		}
		if s.text[s.at] == ')' {
			s.at++
			return items
		}
	}
}

// delimited reads from the mark under the cursor up to the next one like it.
func (s *scanner) delimited() string {
	mark := s.text[s.at : s.at+1]
	inside, _, closed := strings.Cut(s.text[s.at+1:], mark)
	if !closed {
		fail(diag.Syntax, s.here(), "this `%s` is never closed", mark)
	}
	s.at += len(inside) + 2
	return inside
}

var dashes = strings.NewReplacer("−", "-", "–", "-", "‐", "-", "‑", "-")

// plain undoes what pasting from a PDF does to a word, as in .sl files.
func plain(word string) string {
	if utf8.RuneCountInString(word) == len(word) {
		return word
	}
	return ast.NormalName(dashes.Replace(word))
}

func (s *scanner) word() (sexprKind, string) {
	start := s.at
	s.skipUntil(func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune(`();|"`, r) })
	text, span := s.text[start:s.at], diag.Span{Start: start, End: s.at}
	if !utf8.ValidString(text) {
		fail(diag.Syntax, span, "this text is in a legacy code page; save the file as UTF-8")
	}
	if strings.ContainsFunc(text, unicode.IsControl) {
		fail(diag.Syntax, span, "a control character cannot stand here")
	}
	text = cmp.Or(plain(text), text)
	whole, fraction, _ := strings.Cut(text, ".")
	switch {
	case isDigits(strings.TrimPrefix(text, "-")): // not standard, but solvers take -1
		if len(strings.TrimPrefix(text, "-")) > limits.Digits {
			fail(diag.Limit, span, "this number has more than %d digits", limits.Digits)
		}
		return numeral, text
	case isDigits(whole) && isDigits(fraction), text[0] == '#':
		return literal, text
	case text[0] == ':':
		return keyword, text
	}
	return symbol, text
}

func isDigits(text string) bool { return text != "" && strings.Trim(text, "0123456789") == "" }
