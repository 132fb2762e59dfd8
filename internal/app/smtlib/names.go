package smtlib

import (
	"strconv"
	"strings"
	"unicode"

	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/text/ast"
)

// longestName keeps the text small, however often a long name is used.
const longestName = 64

// rename makes names legal in .sl, and distinct. Those that are so already
// keep their spelling, so that x is still x beside ?x.
func rename(names []*string, allowed func(string) bool) {
	taken := map[string]bool{}
	free := func(name string) bool { return !taken[name] && ast.IsName(name) && name != "_" && allowed(name) }
	var awkward []*string
	for _, name := range names {
		if *name == spell(*name) && free(*name) {
			taken[*name] = true
		} else {
			awkward = append(awkward, name)
		}
	}
	tried := map[string]int{}
	for _, name := range awkward {
		stem := spell(*name)
		for *name = stem; !free(*name); {
			tried[stem]++
			*name = strings.TrimRight(stem, "'") + "_" + strconv.Itoa(tried[stem])
		}
		taken[*name] = true
	}
}

func anyName(string) bool { return true }

// spell returns the word that is nearest to a symbol: its letters and digits,
// with _ for whatever parts them, and its final primes.
func spell(symbol string) string {
	if runes := []rune(symbol); len(runes) > longestName {
		symbol = string(runes[:longestName])
	}
	symbol = ast.NormalName(symbol)
	primes := symbol[len(strings.TrimRight(symbol, "'")):]
	word := strings.Join(strings.FieldsFunc(symbol, func(r rune) bool {
		return r != '_' && !unicode.IsLetter(r) && !unicode.IsDigit(r)
	}), "_")
	if word == "" || ast.WordLength(word) == 0 {
		word = "v" + word
	}
	return word + primes
}

func (s *scope) nameVariables() { rename(namesOf(s.vars), anyName) }

func namesOf(vars []*logic.Var) []*string {
	names := make([]*string, len(vars))
	for i, v := range vars {
		names[i] = &v.Name
	}
	return names
}

// numbered returns the name of item i of so many. An only item needs no number.
func numbered(stem string, i, items int) string {
	if items == 1 {
		return stem
	}
	return stem + strconv.Itoa(i+1)
}
