package logic

// layOut breaks e into lines of at most width columns, as far as its atoms allow.
func (w *writer) layOut(e *Expr, width int) []string {
	if text := w.flat(e); level(e) > andLevel || w.Notation.columns(text) <= width {
		return []string{text}
	}
	if level(e) == quantifierLevel {
		head, release := w.bind(e.Op, e.Bound)
		defer release()
		return append([]string{head}, hang("  ", "  ", w.layOut(e.Args[0], width-2))...)
	}
	symbol := " " + w.Notation.symbol(e.Op)
	var lines []string
	roomAfter := false
	for i, arg := range e.Args {
		if i == 0 {
			lines = w.layOutOperand(e, i, width)
			roomAfter = len(lines) == 1
			continue
		}
		last := &lines[len(lines)-1]
		if e.Op == OpAnd && chains(e.Args[i-1], arg) {
			*last += w.chainLink(arg)
			continue
		}
		*last += symbol
		operand := w.layOutOperand(e, i, width)
		joined := *last + " " + operand[0]
		if e.Op == OpAnd && roomAfter && len(operand) == 1 && w.Notation.columns(joined+symbol) <= width {
			*last = joined
			continue
		}
		roomAfter = len(operand) == 1
		if e.Op == OpImplies {
			operand = hang("  ", "  ", operand)
		}
		lines = append(lines, operand...)
	}
	return lines
}

func (w *writer) layOutOperand(e *Expr, i, width int) []string {
	if !bracketed(e, i) {
		return w.layOut(e.Args[i], width)
	}
	return parenthesised(w.layOut(e.Args[i], width-2))
}

func parenthesised(lines []string) []string {
	lines = hang("(", " ", lines)
	lines[len(lines)-1] += ")"
	return lines
}

func hang(first, others string, lines []string) []string {
	lines[0] = first + lines[0]
	for i := 1; i < len(lines); i++ {
		lines[i] = others + lines[i]
	}
	return lines
}
