package logic

import (
	"strconv"
	"strings"
)

// Printer writes expressions so that they read back with the same meaning.
type Printer struct {
	Notation Notation
	Width    int // the columns that a line should fit in, or 0 for a single line
	// Itemise gives a line of its own to each part of a spec or a lemma, and to each
	// conjunct of a step rule.
	Itemise bool
}

// Print returns the text of e. A bound variable whose name is taken gets a number.
func (p Printer) Print(e *Expr) string {
	w := p.writer(nil)
	for _, v := range e.FreeVars() {
		w.taken[v.Name] = true
	}
	if p.Width == 0 {
		return w.flat(e)
	}
	return p.Notation.lines(w.layOut(e, p.Width))
}

func (e *Expr) String() string { return Printer{}.Print(e) }

type writer struct {
	Printer
	taken   map[string]bool
	renamed map[*Var]string
	// breakAfter lists the operators of a symbolic heap that always end a line.
	breakAfter []string
}

// writer returns a writer in whose scope the given variables are.
func (p Printer) writer(free []*Var) *writer {
	w := &writer{Printer: p, taken: map[string]bool{}, renamed: map[*Var]string{}}
	w.declare(free)
	return w
}

const (
	quantifierLevel = iota
	iffLevel
	impliesLevel
	orLevel
	andLevel
	comparisonLevel
	sumLevel
	productLevel
	primaryLevel
)

func level(e *Expr) int {
	switch e.Op {
	case OpExists, OpForall:
		return quantifierLevel
	case OpIff:
		return iffLevel
	case OpImplies:
		return impliesLevel
	case OpOr:
		return orLevel
	case OpAnd:
		return andLevel
	case OpAdd, OpSub, OpUnion, OpDiff:
		return sumLevel
	case OpScale, OpInter:
		return productLevel
	}
	if e.IsAtom() && e.Op != OpSucc {
		return comparisonLevel
	}
	return primaryLevel
}

// bracketed reports whether the i-th operand of e is written in parentheses.
// A conjunction in a disjunction gets them only for the reader.
func bracketed(e *Expr, i int) bool {
	outer, inner := level(e), level(e.Args[i])
	if inner == outer {
		return outer != primaryLevel && (i > 0 || outer < sumLevel)
	}
	return inner < outer || outer == orLevel && inner == andLevel
}

func (w *writer) flat(e *Expr) string {
	symbol := w.Notation.symbol(e.Op)
	switch e.Op {
	case OpVar:
		return w.name(e.Var)
	case OpConst:
		return strings.Replace(e.Num.String(), "-", w.Notation.symbol(OpNeg), 1)
	case OpNil, OpTrue, OpFalse:
		return symbol
	case OpNeg, OpNot:
		return symbol + w.operand(e, 0)
	case OpScale:
		return w.flat(Const(e.Num)) + " " + symbol + " " + w.operand(e, 0)
	case OpMin, OpMax, OpCard, OpSucc:
		return symbol + "(" + w.list(e.Args) + ")"
	case OpSetOf:
		if len(e.Args) == 0 {
			return symbol
		}
		return w.Notation.braces(w.list(e.Args))
	case OpExists, OpForall:
		head, release := w.bind(e.Op, e.Bound)
		defer release()
		return head + " " + w.flat(e.Args[0])
	}
	var text strings.Builder
	for i, arg := range e.Args {
		switch {
		case i == 0:
			text.WriteString(w.operand(e, i))
		case e.Op == OpAnd && chains(e.Args[i-1], arg):
			text.WriteString(w.chainLink(arg))
		default:
			text.WriteString(" " + symbol + " " + w.operand(e, i))
		}
	}
	return text.String()
}

// chains reports whether two comparisons were built around one shared term,
// and so read best as a <= b < c.
func chains(first, second *Expr) bool {
	ascends := func(e *Expr) bool { return e.Op == OpLe || e.Op == OpLt }
	return ascends(first) && ascends(second) && first.Args[1] == second.Args[0]
}

func (w *writer) chainLink(comparison *Expr) string {
	return " " + w.Notation.symbol(comparison.Op) + " " + w.operand(comparison, 1)
}

func (w *writer) operand(e *Expr, i int) string {
	if bracketed(e, i) {
		return "(" + w.flat(e.Args[i]) + ")"
	}
	return w.flat(e.Args[i])
}

func (w *writer) list(terms []*Expr) string {
	texts := make([]string, len(terms))
	for i, term := range terms {
		texts[i] = w.flat(term)
	}
	return strings.Join(texts, ", ")
}

func (w *writer) name(v *Var) string {
	if name, ok := w.renamed[v]; ok {
		return w.Notation.Name(name)
	}
	return w.Notation.Name(v.Name)
}

// bind names the variables of a quantifier until release, and returns its head.
func (w *writer) bind(op Op, bound []*Var) (head string, release func()) {
	w.declare(bound)
	head = w.Notation.symbol(op) + w.params(bound) + "."
	if w.Notation == LaTeX {
		head += `\;`
	}
	return head, func() {
		for _, v := range bound {
			delete(w.taken, w.renamed[v])
		}
	}
}

// declare gives each variable a name that no other variable in scope has.
func (w *writer) declare(vars []*Var) {
	last := map[string]int{}
	for _, v := range vars {
		name, stem := v.Name, strings.TrimRight(v.Name, "'")
		for w.taken[name] {
			last[stem]++
			name = stem + strconv.Itoa(last[stem])
		}
		w.taken[name], w.renamed[v] = true, name
	}
}

// params lists variables with their sorts, as in `x, y: loc, n: int`.
func (w *writer) params(vars []*Var) string {
	texts := make([]string, len(vars))
	for i, v := range vars {
		texts[i] = w.name(v)
		if i+1 == len(vars) || vars[i+1].Sort != v.Sort {
			texts[i] += w.Notation.sort(v.Sort)
		}
	}
	return strings.Join(texts, ", ")
}
