package source

import (
	"strings"
	"unicode"
)

// Escape returns text as it is safe to show on a terminal. Each control
// character but a tab, each character that reorders text and each byte that is
// not UTF-8 becomes one visible character, so columns stay as they were.
func Escape(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == '\t':
			return r
		case r < ' ':
			return '␀' + r
		case r == '\x7f':
			return '␡'
		case r > unicode.MaxASCII && unicode.In(r, unicode.Cc, unicode.Bidi_Control, unicode.Zl, unicode.Zp):
			return unicode.ReplacementChar
		}
		return r
	}, text)
}
