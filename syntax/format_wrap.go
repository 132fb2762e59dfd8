package syntax

import "unicode/utf8"

const (
	lineWidth = 100
	// deepestIndent leaves room on the lines of a deeply nested formula.
	deepestIndent = 60
)

// wrap indents the lines and breaks those that are too long.
//
// Formatting is idempotent because a line's indentation depends only on the
// breaks before it, every break made here is one that an author may make, and
// no line is left too long that could be broken.
func (l *layout) wrap() {
	for from := 0; from < len(l.items); {
		to := from + 1
		for to < len(l.items) && !l.items[to].startsLine() {
			to++
		}
		l.wrapLine(from, to)
		from = to
	}
}

// wrapLine settles the line that holds the items from from up to to.
func (l *layout) wrapLine(from, to int) {
	indent := l.indentAt(from)
	rank := l.lowestRank(from, to)
	if rank == 0 || indent+l.width(from, to) <= lineWidth {
		for i := from; i < to; i++ {
			l.items[i].indent = indent
		}
		return
	}
	start, column := from, indent
	for part := from; part < to; {
		end := part + 1
		for end < to && l.items[end].rank != rank {
			end++
		}
		width := l.width(part, end)
		if part > start && (!l.items[part].fills || column+width > lineWidth) {
			l.wrapLine(start, part)
			l.items[part].breakLine()
			start, column = part, l.indentAt(part)
		}
		column, part = column+width+1, end
	}
	l.wrapLine(start, to)
}

func (l *layout) indentAt(i int) int {
	h := l.items[i].hang
	return min(l.items[h.anchor].indent+h.deeper, deepestIndent)
}

// lowestRank returns the best rank at which a line can break, or 0.
func (l *layout) lowestRank(from, to int) int {
	lowest := 0
	for i := from + 1; i < to; i++ {
		if rank := l.items[i].rank; rank > 0 && (lowest == 0 || rank < lowest) {
			lowest = rank
		}
	}
	return lowest
}

// width returns the columns that items take on one line. Comments do not
// count, so that adding one never moves the code.
func (l *layout) width(from, to int) int {
	width := 0
	for i := from; i < to; i++ {
		it := &l.items[i]
		width += utf8.RuneCountInString(it.text)
		if i > from && !it.tight && it.text != "" {
			width++
		}
	}
	return width
}
