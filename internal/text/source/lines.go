package source

import (
	"sort"
	"strings"
	"sync"
	"unicode/utf16"
	"unicode/utf8"
)

// Unit is what a column counts.
type Unit uint8

// The units. A byte that is not UTF-8 counts as one of each.
const (
	Chars Unit = iota
	UTF16
	UTF8
)

// Position is a place in a text. Both numbers count from 0.
type Position struct{ Line, Column int }

// Lines converts between byte offsets and positions. A line ends in LF, CRLF
// or CR. Lines is immutable, and clamps whatever is out of range.
type Lines struct {
	text   string
	starts []int
	// marks spare a count from the start of a very long line for each of its
	// positions. They are made when first needed.
	marks func() []mark
}

// mark is an offset with the width of all the text before it.
type mark struct {
	offset int
	widths [3]int // by Unit
}

const markDistance = 1024

// NewLines indexes text.
func NewLines(text string) *Lines {
	return &Lines{text, lineStarts(text), sync.OnceValue(func() []mark { return marksOf(text) })}
}

func lineStarts(text string) []int {
	starts := make([]int, 1, strings.Count(text, "\n")+1)
	if !strings.Contains(text, "\r") {
		for at := 0; len(starts) < cap(starts); {
			at += strings.IndexByte(text[at:], '\n') + 1
			starts = append(starts, at)
		}
		return starts
	}
	for i := range len(text) {
		if text[i] == '\n' || text[i] == '\r' && !strings.HasPrefix(text[i+1:], "\n") {
			starts = append(starts, i+1)
		}
	}
	return starts
}

// Count returns the number of lines. A final line ending starts an empty one.
func (l *Lines) Count() int { return len(l.starts) }

// Start returns the offset at which a line starts.
func (l *Lines) Start(line int) int {
	if line >= len(l.starts) {
		return len(l.text)
	}
	return l.starts[max(line, 0)]
}

// Line returns the text of a line without its ending.
func (l *Lines) Line(line int) string {
	return strings.TrimRight(l.text[l.Start(line):l.Start(line+1)], "\r\n")
}

// Position returns the position of a byte offset.
func (l *Lines) Position(offset int, unit Unit) Position {
	offset = min(max(offset, 0), len(l.text))
	line := sort.SearchInts(l.starts, offset+1) - 1
	start := l.starts[line]
	offset = min(offset, start+len(l.Line(line)))
	if offset-start > 2*markDistance {
		return Position{line, l.widthBefore(offset, unit) - l.widthBefore(start, unit)}
	}
	return Position{line, Width(l.text[start:offset], unit)}
}

func (l *Lines) widthBefore(offset int, unit Unit) int {
	marks := l.marks()
	m := marks[sort.Search(len(marks), func(i int) bool { return marks[i].offset > offset })-1]
	return m.widths[unit] + Width(l.text[m.offset:offset], unit)
}

func marksOf(text string) []mark {
	marks := []mark{{}}
	for offset := range text {
		if last := marks[len(marks)-1]; offset >= last.offset+markDistance {
			for unit := range last.widths {
				last.widths[unit] += Width(text[last.offset:offset], Unit(unit))
			}
			marks = append(marks, mark{offset, last.widths})
		}
	}
	return marks
}

// Offset returns the byte offset of a position. A column past the end of its
// line means that end, and one inside a character means that character's start.
func (l *Lines) Offset(p Position, unit Unit) int {
	text := l.Line(p.Line)
	at := 0
	for left := p.Column; at < len(text); {
		_, size := utf8.DecodeRuneInString(text[at:])
		if left -= Width(text[at:at+size], unit); left < 0 {
			break
		}
		at += size
	}
	return l.Start(p.Line) + at
}

// Width returns the length of text in a unit.
func Width(text string, unit Unit) int {
	switch unit {
	case UTF8:
		return len(text)
	case Chars:
		return utf8.RuneCountInString(text)
	}
	width := 0
	for _, r := range text {
		width += utf16.RuneLen(r)
	}
	return width
}

// LineEnding returns the ending of the first line of text, or else LF.
func LineEnding(text string) string {
	switch i := strings.IndexAny(text, "\r\n"); {
	case i < 0 || text[i] == '\n':
		return "\n"
	case strings.HasPrefix(text[i:], "\r\n"):
		return "\r\n"
	}
	return "\r"
}
