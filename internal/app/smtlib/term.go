package smtlib

import (
	"slices"

	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
	"sl-lsp/internal/text/diag"
	"sl-lsp/internal/text/limits"
)

// Lets and macros can make a short script stand for a huge formula.
const (
	maxTerms = limits.Tokens / 4
	maxDepth = limits.Nesting * 20 // an operator with n arguments counts as n levels
)

type termKind uint8

const (
	kindPure     termKind = iota // op applied to args, as in package logic, but OpScale has two
	kindIte                      // condition, then, else; never of sort Bool
	kindQuotient                 // dividend and divisor
	kindEmp                      // no args
	kindSep                      // of pure formulas alone, it is their conjunction
	kindCell                     // address and content
	kindRecord                   // function is the constructor
	kindCall                     // function is the recursive predicate
	kindForeign                  // well-formed, but not expressible; construct says what it is
)

// term is a well-sorted term with lets and macros expanded. Expansion shares
// subterms, so size and depth count the tree that it stands for.
type term struct {
	kind      termKind
	op        logic.Op
	sort      *sort
	args      []*term
	variable  *variable
	bound     []*variable
	number    num.Int
	function  *function
	heap      *heapSort // of a cell
	construct string
	span      diag.Span

	size, depth int
	spatial     bool // whether it speaks of the heap
	negatesHeap bool // whether a heap formula stands under a not or before a =>
	quantifies  bool // whether it has a quantifier
	// rule marks a pure formula that define-fun-rec has named. Under sep it means emp.
	rule bool
}

// variable is a constant, a parameter or a bound variable. Its identity is its address.
type variable struct {
	name  string
	sort  *sort
	order int // of declaration, from 1, for constants
}

func (v *variable) isConstant() bool { return v.order > 0 }

type functionKind uint8

const (
	macro functionKind = iota // constants too, with a variable for a body
	recursive
	constructor
	opaque
)

// macroOrigin says which command or attribute made a macro.
type macroOrigin uint8

const (
	byDefinition  macroOrigin = iota // define-fun and the like
	byDeclaration                    // declare-const, or declare-fun without parameters
	byLabel                          // :named
)

// function is whatever a declared name can stand for.
type function struct {
	kind      functionKind
	origin    macroOrigin
	name      string
	span      diag.Span
	params    []*variable
	result    *sort
	body      *term
	construct string // what an opaque function is

	constants []*variable // those that a recursive function depends on
	heapless  bool        // whether it is recursive in a script that has no heap
}

// builder makes terms, and bounds how many are made and how big they grow.
type builder struct {
	at   diag.Span // of the expression at hand
	made int
}

func (b *builder) make(t term) *term {
	if t.span == (diag.Span{}) {
		t.span = b.at
	}
	t.size, t.depth = 1, 1
	t.spatial = t.kind == kindEmp || t.kind == kindCell || t.kind == kindCall
	t.negatesHeap = (t.is(logic.OpNot) || t.is(logic.OpImplies)) && t.args[0].spatial
	t.quantifies = len(t.bound) > 0
	for _, arg := range t.args {
		t.size += arg.size
		t.depth = max(t.depth, arg.depth+1)
		t.spatial = t.spatial || arg.spatial
		t.quantifies = t.quantifies || arg.quantifies
		t.negatesHeap = t.negatesHeap || arg.negatesHeap
	}
	if t.is(logic.OpNot) && t.args[0].is(logic.OpNot) {
		t.negatesHeap = t.args[0].args[0].negatesHeap
	}
	if b.made++; b.made > maxTerms || t.size > maxTerms {
		fail(diag.Limit, b.at, "the script expands to more than %d terms", maxTerms)
	}
	if t.depth > maxDepth {
		fail(diag.Limit, b.at, "this expands to a term that is nested more than %d deep", maxDepth)
	}
	return &t
}

func (b *builder) pure(op logic.Op, result *sort, args ...*term) *term {
	return b.make(term{op: op, sort: result, args: args})
}

func (b *builder) formula(op logic.Op, args ...*term) *term { return b.pure(op, sortBool, args...) }

func (b *builder) ref(v *variable) *term {
	return b.make(term{op: logic.OpVar, sort: v.sort, variable: v})
}

func (b *builder) constant(n num.Int) *term {
	return b.make(term{op: logic.OpConst, sort: sortInt, number: n})
}

func numeralTerm(n int) *term { return &term{op: logic.OpConst, sort: sortInt, number: num.Of(n)} }

func (b *builder) foreign(result *sort, construct string) *term {
	return b.make(term{kind: kindForeign, sort: result, construct: construct})
}

// substitute puts values in place of variables. It adds what it has done to
// done, so that shared subterms stay shared.
func (b *builder) substitute(t *term, values map[*variable]*term, done map[*term]*term) *term {
	if value, ok := values[t.variable]; ok {
		return value
	}
	if len(t.args) == 0 {
		return t
	}
	if done[t] == nil {
		clone := *t
		clone.args = make([]*term, len(t.args))
		for i, arg := range t.args {
			clone.args[i] = b.substitute(arg, values, done)
		}
		done[t] = b.make(clone)
	}
	return done[t]
}

func (t *term) is(op logic.Op) bool { return t.kind == kindPure && t.op == op }

// isConjunction and isDisjunction both take in an and or an or with a single operand.
func (t *term) isConjunction() bool { return t.is(logic.OpAnd) || t.is(logic.OpOr) && len(t.args) == 1 }
func (t *term) isDisjunction() bool { return t.is(logic.OpOr) || t.is(logic.OpAnd) && len(t.args) == 1 }

// mentions reports whether a variable that passes the test is free in t.
func (t *term) mentions(test func(*variable) bool) bool {
	if t.variable != nil {
		return test(t.variable)
	}
	free := test
	if len(t.bound) > 0 {
		free = func(v *variable) bool { return test(v) && !slices.Contains(t.bound, v) }
	}
	return slices.ContainsFunc(t.args, func(arg *term) bool { return arg.mentions(free) })
}
