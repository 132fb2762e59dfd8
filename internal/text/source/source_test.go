package source

import (
	"bytes"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/iotest"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"sl-lsp/internal/text/limits"
)

func TestEncodingsRoundTrip(t *testing.T) {
	const text = "// 一覧 🙂\r\nspec größe() { x ↦ (f: 1) }\n"
	for name, e := range map[string]encoding.Encoding{
		"UTF-8":              unicode.UTF8,
		"UTF-8, marked":      unicode.UTF8BOM,
		"UTF-16LE":           unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		"UTF-16BE":           unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		"UTF-16LE, unmarked": unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		"UTF-16BE, unmarked": unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		"UTF-32LE":           utf32.UTF32(utf32.LittleEndian, utf32.UseBOM),
		"UTF-32BE":           utf32.UTF32(utf32.BigEndian, utf32.UseBOM),
	} {
		data, _ := e.NewEncoder().Bytes([]byte(text))
		if got, found := Decode(data); got != text || !bytes.Equal(found.Encode(got), data) {
			t.Errorf("%s: got %q, encoded again as %q", name, got, found.Encode(got))
		}
	}
}

func TestDecodeOddBytes(t *testing.T) {
	for data, want := range map[string]string{
		"":                         "",
		"// gr\xf6\xdfe":           "// gr\xf6\xdfe",
		"a\x00 stray zero":         "a\x00 stray zero",
		"\xff\xfea\x00b":           "a\ufffd",
		"\xff\xfe\x3d\xd8a\x00":    "\ufffda",
		"\xfe\xff\x00a\xd8\x3d":    "a\ufffd",
		"\x00\x00\x00\x00\x00\x00": "\x00\x00\x00\x00\x00\x00",
	} {
		if got, _ := Decode([]byte(data)); got != want {
			t.Errorf("Decode(%q) = %q, want %q", data, got, want)
		}
	}
}

func TestPositions(t *testing.T) {
	const text = "a\r\n↦🙂\xffb\rc\n"
	lines := NewLines(text)
	for _, c := range []struct {
		offset, line int
		columns      [3]int // by Unit
	}{
		{0, 0, [3]int{0, 0, 0}}, {1, 0, [3]int{1, 1, 1}}, {3, 1, [3]int{0, 0, 0}}, {6, 1, [3]int{1, 1, 3}},
		{10, 1, [3]int{2, 3, 7}}, {11, 1, [3]int{3, 4, 8}}, {13, 2, [3]int{0, 0, 0}}, {15, 3, [3]int{0, 0, 0}},
	} {
		for unit, column := range c.columns {
			p := Position{c.line, column}
			if got := lines.Position(c.offset, Unit(unit)); got != p || lines.Offset(p, Unit(unit)) != c.offset {
				t.Errorf("in unit %d, offset %d is %v and %v is %d", unit, c.offset, got, p, lines.Offset(p, Unit(unit)))
			}
		}
	}
	if lines.Count() != 4 || lines.Line(1) != "↦🙂\xffb" || NewLines("a\n\nb").Start(2) != 3 {
		t.Errorf("%d lines, the second being %q", lines.Count(), lines.Line(1))
	}
}

func TestPositionsOnAVeryLongLine(t *testing.T) {
	const unit = "a↦🙂"
	lines := NewLines("ä\n" + strings.Repeat(unit, 2000))
	for i := range 2001 {
		for u, width := range [...]int{Chars: 3, UTF16: 4, UTF8: len(unit)} {
			if got := lines.Position(len("ä\n")+i*len(unit), Unit(u)); got != (Position{1, i * width}) {
				t.Fatalf("after %d repeats, in unit %d: %v", i, u, got)
			}
		}
	}
}

func TestPositionsAreClamped(t *testing.T) {
	lines := NewLines("a🙂\r\nb")
	for p, want := range map[Position]int{{0, 2}: 1, {0, 99}: 5, {9, 0}: 8, {-1, 5}: 0, {1, -1}: 7} {
		if got := lines.Offset(p, UTF16); got != want {
			t.Errorf("Offset(%v) = %d, want %d", p, got, want)
		}
	}
	for offset, want := range map[int]Position{-1: {0, 0}, 6: {0, 3}, 99: {1, 1}} {
		if got := lines.Position(offset, UTF16); got != want {
			t.Errorf("Position(%d) = %v, want %v", offset, got, want)
		}
	}
}

func TestEscape(t *testing.T) {
	if got, want := Escape("\x1b[2J\tä\r\n\x7f\u009b\x9b\u202e"), "␛[2J\tä␍␊␡\ufffd\ufffd\ufffd"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

type endless struct{}

func (endless) Read(p []byte) (int, error) { return len(p), nil }

func TestReadStopsAtTheLimit(t *testing.T) {
	if text, _, err := Read(strings.NewReader(strings.Repeat(" ", limits.FileSize))); err != nil || len(text) != limits.FileSize {
		t.Errorf("at the limit: %d bytes, %v", len(text), err)
	}
	if _, _, err := Read(endless{}); !errors.Is(err, ErrTooLarge) {
		t.Errorf("past the limit: %v", err)
	}
	if _, _, err := Read(iotest.ErrReader(os.ErrClosed)); !errors.Is(err, os.ErrClosed) {
		t.Errorf("a failing reader: %v", err)
	}
}

func TestReadFileRefusals(t *testing.T) {
	dir := t.TempDir()
	huge := filepath.Join(dir, "huge.sl")
	must(t, os.WriteFile(huge, nil, 0o600), os.Truncate(huge, 4*limits.FileSize))
	for path, want := range map[string]error{dir: ErrFolder, huge: ErrTooLarge, filepath.Join(dir, "none"): os.ErrNotExist} {
		if _, _, err := ReadFile(path); !errors.Is(err, want) {
			t.Errorf("%s: got %v, want %v", path, err, want)
		}
	}
}

func must(t *testing.T, errs ...error) {
	t.Helper()
	if err := errors.Join(errs...); err != nil {
		t.Fatal(err)
	}
}
