package syntax

import (
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/unicode/norm"

	"sl-lsp/internal/text/source"
)

func TestFilesAsPeopleSaveThem(t *testing.T) {
	clean := read(t, "../testdata/corpus/diagnostics/unicode.sl") + read(t, "../testdata/corpus/verdicts/lists.sl")
	replace := func(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(clean) }
	utf16 := func(order unicode.Endianness, mark unicode.BOMPolicy) string {
		data, _ := unicode.UTF16(order, mark).NewEncoder().String(clean)
		return data
	}
	want := shape(Parse(clean))
	for name, data := range map[string]string{
		"byte-order mark":      "\ufeff" + clean,
		"marks of two files":   "\ufeff\ufeff" + replace("\n// The three", "\n\ufeff// The three"),
		"UTF-16LE":             utf16(unicode.LittleEndian, unicode.UseBOM),
		"UTF-16BE":             utf16(unicode.BigEndian, unicode.UseBOM),
		"UTF-16LE, unmarked":   utf16(unicode.LittleEndian, unicode.IgnoreBOM),
		"UTF-16BE, unmarked":   utf16(unicode.BigEndian, unicode.IgnoreBOM),
		"CRLF":                 replace("\n", "\r\n"),
		"CR":                   replace("\n", "\r"),
		"tabs":                 replace(" ", "\t"),
		"no last newline":      strings.TrimSpace(clean),
		"no-break spaces":      replace(" ", "\u00a0"),
		"thin spaces":          replace(" ", "\u202f\u2009"),
		"zero-width spaces":    replace(" ", "\u200b \u200b", "plseg", "pl\u00adse\u200bg", "union", "un\u00adion"),
		"typographic primes":   replace("′′", "″", "'", "’"),
		"minus signs":          replace(" - ", " − ", "-4", "–4"),
		"ligatures":            replace("fi", "ﬁ"),
		"decomposed":           norm.NFD.String(clean),
		"a legacy comment":     "// Gr\xf6\xdfe\n/* \x93a\x94 \x00 */" + clean,
		"a form feed per page": replace("\n\n", "\n\f\n"),
	} {
		text, _ := source.Decode([]byte(data))
		if f := Parse(text); shape(f) != want || len(f.Diagnostics()) > 0 {
			t.Errorf("%s: read differently: %v", name, f.Diagnostics())
		}
	}
}

func TestUnreadableBytesGetOneErrorThatNamesTheCause(t *testing.T) {
	legacy, _ := charmap.Windows1252.NewEncoder().String("spec größe(ä: int) { ä = ä }\nspec b() { true }")
	for text, cause := range map[string]string{
		legacy:                                "legacy code page",
		strings.ToValidUTF8(legacy, "\ufffd"): "legacy code page", // as an editor sends it
		"import \"gr\xf6\xdfe.sl\"":           "legacy code page",
		"s\x00p\x00e\x00c\x00 \x00a\x00":      "UTF-16",
		"\x7fELF\x02\x01\x00\n}\nspec \x00":   "binary",
		"spec a() { \x1b[2J }":                "the character U+001B",
	} {
		if errors := Parse(text).Diagnostics(); len(errors) != 1 || !strings.Contains(errors[0].Message, cause) {
			t.Errorf("%q: got %v, want one error about %s", text, errors, cause)
		}
	}
}
