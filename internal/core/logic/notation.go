package logic

import (
	"strings"
	"unicode/utf8"
)

// Notation is a way to spell formulas.
type Notation uint8

// The notations. ASCII and Unicode are `.sl` text; LaTeX is for math mode.
const (
	ASCII Notation = iota
	Unicode
	LaTeX
)

var symbols = map[Op][3]string{
	OpNil:      {"nil", "nil", `\mathsf{nil}`},
	OpAdd:      {"+", "+", "+"},
	OpSub:      {"-", "−", "-"},
	OpNeg:      {"-", "−", "-"},
	OpScale:    {"*", "*", `\cdot`},
	OpMin:      {"min", "min", `\min`},
	OpMax:      {"max", "max", `\max`},
	OpCard:     {"card", "card", `\operatorname{card}`},
	OpSetOf:    {"{}", "∅", `\emptyset`},
	OpUnion:    {"union", "∪", `\cup`},
	OpInter:    {"inter", "∩", `\cap`},
	OpDiff:     {`\`, "∖", `\setminus`},
	OpEq:       {"=", "=", "="},
	OpNe:       {"!=", "≠", `\neq`},
	OpLt:       {"<", "<", "<"},
	OpLe:       {"<=", "≤", `\leq`},
	OpGt:       {">", ">", ">"},
	OpGe:       {">=", "≥", `\geq`},
	OpIn:       {"in", "∈", `\in`},
	OpNotIn:    {"notin", "∉", `\notin`},
	OpSubseteq: {"subseteq", "⊆", `\subseteq`},
	OpSubset:   {"subset", "⊂", `\subsetneq`},
	OpSupseteq: {"supseteq", "⊇", `\supseteq`},
	OpSupset:   {"supset", "⊃", `\supsetneq`},
	OpSucc:     {"succ", "succ", `\operatorname{succ}`},
	OpTrue:     {"true", "true", `\top`},
	OpFalse:    {"false", "false", `\bot`},
	OpNot:      {"!", "¬", `\lnot `},
	OpAnd:      {"&&", "∧", `\land`},
	OpOr:       {"||", "∨", `\lor`},
	OpImplies:  {"==>", "→", `\rightarrow`},
	OpIff:      {"<==>", "↔", `\leftrightarrow`},
	OpExists:   {"exists ", "∃", `\exists `},
	OpForall:   {"forall ", "∀", `\forall `},
}

// The symbols of heap formulas, in each notation.
var (
	empSymbol      = [3]string{"emp", "emp", `\mathsf{emp}`}
	pointsToSymbol = [3]string{"|->", "↦", `\mapsto`}
	starSymbol     = [3]string{"*", "∗", `\ast`}
	entailsSymbol  = [3]string{"|-", "⊢", `\vdash`}
)

func (n Notation) symbol(op Op) string { return symbols[op][n] }

// Name spells the name of a variable.
func (n Notation) Name(name string) string {
	stem := strings.TrimRight(name, "'")
	switch {
	case n == Unicode:
		return strings.ReplaceAll(name, "'", "′")
	case n == ASCII || len(stem) == 1 && stem != "_":
		return name
	}
	return `\textit{` + strings.ReplaceAll(stem, "_", `\_`) + "}" + name[len(stem):]
}

func (n Notation) sort(s Sort) string {
	if n == LaTeX {
		return `{:}\,\mathsf{` + s.String() + "}"
	}
	return ": " + s.String()
}

func (n Notation) braces(text string) string {
	if n == LaTeX {
		return `\{` + text + `\}`
	}
	return "{" + text + "}"
}

// columns is how wide text looks. A LaTeX command takes about one column.
func (n Notation) columns(text string) int {
	if n != LaTeX {
		return utf8.RuneCountInString(text)
	}
	width, inCommand := 0, false
	for _, r := range text {
		inCommand = inCommand && 'a' <= r && r <= 'z'
		if !inCommand && r != '{' && r != '}' {
			width++
		}
		inCommand = inCommand || r == '\\'
	}
	return width
}

// lines joins lines that are indented with spaces.
func (n Notation) lines(lines []string) string {
	if n != LaTeX || len(lines) == 1 {
		return strings.Join(lines, "\n")
	}
	for i, line := range lines {
		text := strings.TrimLeft(line, " ")
		lines[i] = strings.Repeat(`\quad `, (len(line)-len(text))/2) + text
	}
	// The empty group keeps the space before an operator that ends a line.
	return "\\begin{array}{l}\n" + strings.Join(lines, " {} \\\\\n") + "\n\\end{array}"
}
