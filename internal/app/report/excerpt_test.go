package report

import (
	"strings"
	"testing"

	"sl-lsp/internal/text/diag"
	"sl-lsp/internal/text/source"
)

func TestExcerpt(t *testing.T) {
	long := func(n int) string { return strings.Repeat("é", n) }
	spaces := func(n int) string { return strings.Repeat(" ", n) }
	for _, c := range []struct{ before, marked, after, line, carets string }{
		{"a\r\nb ", "cd", " e\r\nf", "b cd e", "  ^^"},
		{"\tx ", "\ty", "", "    x     y", "      ^^^^^"},
		{"表 e\u0301 ", "🙂↦", "", "表 e\u0301 🙂↦", "     ^^^"},
		{"a ", "b\nc", "", "a b", "  ^"},
		{"ab", "", "", "ab", "  ^"},
		{"ab\r", "\n", "c", "ab", "  ^"},
		{"\x1b\xff ", "x", "", "␛\uFFFD x", "   ^"},
		{long(100), "x", "", long(100) + "x", spaces(100) + "^"},
		{long(5000), "x", long(5000), "…" + long(70) + "x" + long(48) + "…", spaces(71) + "^"},
		{"", long(5000), "x", long(80) + "…", strings.Repeat("^", 81)},
	} {
		span := diag.Span{Start: len(c.before), End: len(c.before + c.marked)}
		if line, carets := excerpt(source.NewLines(c.before+c.marked+c.after), span); line != c.line || carets != c.carets {
			t.Errorf("got\n%s\n%s\nwant\n%s\n%s", line, carets, c.line, c.carets)
		}
	}
}

func TestNamesOfFiles(t *testing.T) {
	if got := Name("a\x1b[2J\n.sl"); got != "a␛[2J␊.sl" {
		t.Errorf("got %q", got)
	}
	for path, want := range map[string]string{"./a b/#1.sl": "a%20b/%231.sl", "/tmp/é.sl": "file:///tmp/%C3%A9.sl", "c:d.sl": "./c:d.sl"} {
		if got := uri(path); got != want {
			t.Errorf("uri(%q) = %q, want %q", path, got, want)
		}
	}
}
