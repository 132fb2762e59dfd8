package diag

// Severity says how grave a diagnostic is. The numbers are those of LSP.
type Severity uint8

// The severities.
const (
	Error   Severity = 1
	Warning Severity = 2
	Hint    Severity = 4
)

func (s Severity) String() string {
	switch s {
	case Warning:
		return "warning"
	case Hint:
		return "hint"
	}
	return "error"
}

// Code names a kind of diagnostic. Users rely on these spellings.
type Code string

// The codes. docs/diagnostics.md explains each.
const (
	C1           Code = "C1"
	C2           Code = "C2"
	C3           Code = "C3"
	C4           Code = "C4"
	C5           Code = "C5"
	C6           Code = "C6"
	Syntax       Code = "syntax"
	Undefined    Code = "undefined"
	Duplicate    Code = "duplicate"
	Sort         Code = "sort"
	Arity        Code = "arity"
	Import       Code = "import"
	Signature    Code = "signature"
	BaseRule     Code = "base-rule"
	StepRule     Code = "step-rule"
	Fields       Code = "fields"
	HeapPosition Code = "heap-position"
	Undecidable  Code = "undecidable"
	Limit        Code = "limit"
	DeadStep     Code = "dead-step"
	UnlinkedSet  Code = "unlinked-set"
	Unused       Code = "unused"
	Unsat        Code = "unsat"
	Expect       Code = "expect"
	Unknown      Code = "unknown"
	AlwaysEmpty  Code = "always-empty"
	Fails        Code = "fails"
	Vacuous      Code = "vacuous"
	EmptyDef     Code = "empty-def"
)

// Codes lists every code.
var Codes = []Code{
	C1, C2, C3, C4, C5, C6, Syntax, Undefined, Duplicate, Sort, Arity, Import,
	Signature, BaseRule, StepRule, Fields, HeapPosition, Undecidable, Limit,
	DeadStep, UnlinkedSet, Unused, Unsat, Expect, Unknown, AlwaysEmpty,
	Fails, Vacuous, EmptyDef,
}

// Severity returns the severity of every diagnostic with code c.
func (c Code) Severity() Severity {
	switch c {
	case DeadStep, UnlinkedSet, Unknown, Vacuous, EmptyDef:
		return Warning
	case Unused, AlwaysEmpty:
		return Hint
	}
	return Error
}
