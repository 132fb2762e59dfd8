package logic

import (
	"math"
	"slices"
	"strings"
)

// Cell returns the text of a points-to atom.
func (p Printer) Cell(c *Cell) string {
	return p.writer((&Heap{Cells: []*Cell{c}}).free()).cell(c, nil)
}

// Call returns the text of a predicate atom. A predicate without a name is
// written out, as the disjunction of its cases in parentheses.
func (p Printer) Call(c *Call) string {
	w := p.writer((&Heap{Calls: []*Call{c}}).free())
	return p.Notation.lines(w.call(c, nil, p.room()))
}

// Heap returns the text of a symbolic heap. An open one is written as on the
// right side of a lemma. Distinct variables that share a name are numbered.
func (p Printer) Heap(h *Heap) string {
	return p.Notation.lines(p.writer(h.free()).heap(h, nil, p.room()))
}

func (p Printer) room() int {
	if p.Width == 0 {
		return math.MaxInt
	}
	return p.Width
}

// free returns the variables of h that it does not bind.
func (h *Heap) free() []*Var {
	terms := slices.Clone(h.Pure)
	for _, cell := range h.Cells {
		terms = append(terms, cell.Root)
		for _, field := range cell.Fields {
			terms = append(terms, field.Value)
		}
	}
	for _, call := range h.Calls {
		terms = append(terms, call.Args...)
	}
	return (&Expr{Op: OpExists, Bound: h.Exists, Args: terms}).FreeVars()
}

// arguments maps the parameters of a predicate that is being written out to their terms.
type arguments = map[*Var]*Expr

func (w *writer) cell(c *Cell, args arguments) string {
	fields := make([]string, len(c.Fields))
	for i, field := range c.Fields {
		fields[i] = w.Notation.Name(field.Name) + ": " + w.flat(field.Value.Substitute(args))
	}
	return w.flat(c.Root.Substitute(args)) + " " + pointsToSymbol[w.Notation] + " (" + strings.Join(fields, ", ") + ")"
}

func (w *writer) call(c *Call, args arguments, width int) []string {
	terms := make([]*Expr, len(c.Args))
	for i, arg := range c.Args {
		terms[i] = arg.Substitute(args)
	}
	if c.Pred.Name != "" {
		return []string{w.Notation.Name(c.Pred.Name) + "(" + grouped(terms, c.Pred.Groups, w.list) + ")"}
	}
	inner := arguments{}
	for i, param := range c.Pred.Params {
		inner[param] = terms[i]
	}
	cases := c.Pred.Cases
	if len(cases) == 0 {
		cases = []*Heap{{Pure: []*Expr{False}}}
	}
	lines := parenthesised(w.cases(cases, inner, width-2))
	if defined := Defined(terms...); defined != True { // a call with an undefined argument is false
		return parenthesised(w.fill(w.Notation.symbol(OpAnd), [][]string{{w.flat(defined)}, lines}, width-2))
	}
	return lines
}

// grouped writes items with a semicolon after each group but the last.
func grouped[T any](items []T, groups []int, write func([]T) string) string {
	var texts []string
	for _, size := range groups {
		if 0 < size && size < len(items) {
			texts, items = append(texts, write(items[:size])), items[size:]
		}
	}
	return strings.Join(append(texts, write(items)), "; ")
}

// cases writes a disjunction of heaps: on one line if it fits, else with each case on a new line.
func (w *writer) cases(cases []*Heap, args arguments, width int) []string {
	switch len(cases) {
	case 0:
		return []string{w.Notation.symbol(OpFalse)}
	case 1:
		return w.heap(cases[0], args, width)
	}
	var lines []string
	for i, h := range cases {
		if i > 0 {
			lines[len(lines)-1] += " " + w.Notation.symbol(OpOr)
		}
		if len(h.Exists)+len(h.Pure) == 0 {
			lines = append(lines, w.heap(h, args, width)...)
		} else {
			lines = append(lines, parenthesised(w.heap(h, args, width-2))...)
		}
	}
	if line := strings.Join(lines, " "); len(lines) == len(cases) && w.Notation.columns(line) <= width {
		return []string{line}
	}
	return lines
}

func (w *writer) heap(h *Heap, args arguments, width int) []string {
	if len(h.Exists) == 0 {
		return w.conjuncts(h, args, width)
	}
	head, release := w.bind(OpExists, h.Exists)
	defer release()
	body := w.conjuncts(h, args, width-2)
	if line := head + " " + body[0]; len(body) == 1 && w.Notation.columns(line) <= width {
		return []string{line}
	}
	return append([]string{head}, hang("  ", "  ", body)...)
}

func (w *writer) conjuncts(h *Heap, args arguments, width int) []string {
	var conjuncts, atoms [][]string
	for _, formula := range h.Pure {
		for _, conjunct := range formula.Substitute(args).Conjuncts() {
			conjuncts = append(conjuncts, w.layOutOperand(New(OpAnd, conjunct), 0, width))
		}
	}
	for _, cell := range h.Cells {
		atoms = append(atoms, []string{w.cell(cell, args)})
	}
	for _, call := range h.Calls {
		atoms = append(atoms, w.call(call, args, width))
	}
	switch {
	case h.Open && (len(atoms) > 0 || len(conjuncts) == 0):
		atoms = append(atoms, []string{w.Notation.symbol(OpTrue)})
	case !h.Open && len(atoms) == 0:
		atoms = append(atoms, []string{empSymbol[w.Notation]})
	}
	if len(atoms) > 0 {
		conjuncts = append(conjuncts, w.fill(starSymbol[w.Notation], atoms, width))
	}
	return w.fill(w.Notation.symbol(OpAnd), conjuncts, width)
}

// fill joins operands with an operator, as many to a line as fit.
func (w *writer) fill(operator string, operands [][]string, width int) []string {
	var rows [][]string // the pieces of each line
	used, roomAfter := 0, false
	for i, operand := range operands {
		if i+1 < len(operands) {
			operand[len(operand)-1] += " " + operator
		}
		needed := w.Notation.columns(operand[0])
		if roomAfter && len(operand) == 1 && used+1+needed <= width {
			rows[len(rows)-1] = append(rows[len(rows)-1], operand[0])
			used += 1 + needed
			continue
		}
		for _, line := range operand {
			rows = append(rows, []string{line})
		}
		used, roomAfter = needed, len(operand) == 1 && !slices.Contains(w.breakAfter, operator)
	}
	lines := make([]string, len(rows))
	for i, row := range rows {
		lines[i] = strings.Join(row, " ")
	}
	return lines
}
