package ast

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// IsKeyword reports whether word has a meaning of its own in an expression, so
// that no variable or predicate may be called so. Fields and specs may. The
// words that shape a declaration, such as `step` and `set`, are ordinary names.
func IsKeyword(word string) bool {
	switch word {
	case "exists", "forall", "emp", "nil", "true", "false", "union", "inter",
		"in", "notin", "subseteq", "subset", "supseteq", "supset":
		return true
	}
	return false
}

// IsReserved reports whether word always starts a declaration, and so may name nothing.
func IsReserved(word string) bool { return word == "lemma" || word == "def" || word == "struct" }

// IsBuiltin reports whether a Call of word is part of the language. No
// predicate may be called so, but a variable may.
func IsBuiltin(word string) bool {
	return word == "min" || word == "max" || word == "card" || word == "succ"
}

// IsName reports whether text can name a variable.
func IsName(text string) bool {
	name := NormalName(text)
	return text != "" && WordLength(text) == len(text) && !IsKeyword(name) && !IsReserved(name)
}

// WordLength returns how many bytes at the start of text form a name or a
// keyword: a letter or `_`, more of those or digits, then primes.
func WordLength(text string) int {
	length, primed := 0, false
	for i, r := range text {
		switch {
		case !primed && ('a' <= r && r <= 'z' || r == '_' || unicode.IsLetter(r)):
		case i == 0:
			return 0
		case !primed && unicode.IsNumber(r):
		case primes(r) > 0:
			primed = true
		case r < utf8.RuneSelf:
			return length
		case IsInvisible(r):
			continue
		case primed || !unicode.IsMark(r):
			return length
		}
		length = i + utf8.RuneLen(r)
	}
	return length
}

// NormalName returns the one spelling of all the words that look like word:
// accents composed, ligatures undone, nothing invisible, and primes written '.
func NormalName(word string) string {
	if utf8.RuneCountInString(word) == len(word) {
		return word
	}
	var plain strings.Builder
	for _, r := range word {
		switch {
		case primes(r) > 0:
			plain.WriteString(strings.Repeat("'", primes(r)))
		case 'ﬀ' <= r && r <= 'ﬆ':
			plain.WriteString(norm.NFKC.String(string(r)))
		case !IsInvisible(r):
			plain.WriteRune(r)
		}
	}
	return norm.NFC.String(plain.String())
}

// IsInvisible reports whether r takes no room: a soft hyphen, a zero-width
// space or joiner, a direction mark or a byte-order mark.
func IsInvisible(r rune) bool {
	return r == '\u00ad' || '\u200b' <= r && r <= '\u200f' || r == '\u2060' || r == '\ufeff'
}

// primes returns how many primes r stands for.
func primes(r rune) int {
	switch r {
	case '\'', '′', '’', '‘':
		return 1
	case '″':
		return 2
	case '‴':
		return 3
	}
	return 0
}
