// Package logic holds well-sorted terms, formulas, predicates and specs, and
// prints them. It knows nothing of source text or of how a verdict is reached.
package logic

import (
	"slices"

	"sl-lsp/internal/core/num"
)

// Sort is the kind of value that an expression has.
type Sort uint8

// The sorts. Only formulas have SortBool; no variable does.
const (
	SortBool Sort = iota
	SortLoc
	SortInt
	SortSet
)

func (s Sort) String() string { return [...]string{"formula", "loc", "int", "set"}[s] }

// Var is a variable. Its identity is its address, so names never capture.
// Each quantifier binds variables of its own.
type Var struct {
	Name string // primes are written '
	Sort Sort
}

// Op says what an expression is.
type Op uint8

// The operators, with the arguments that each takes.
const (
	OpVar Op = iota // Var
	OpNil

	OpConst // Num
	OpAdd   // two ints
	OpSub   // two ints
	OpNeg   // one int
	OpScale // Num times one int
	OpMin   // one set; undefined when it is empty
	OpMax   // likewise
	OpCard  // one set

	OpSetOf // any number of ints
	OpUnion // two sets
	OpInter // two sets
	OpDiff  // two sets

	// Atoms. One that holds an undefined term is false, so OpNe is not the
	// negation of OpEq, nor OpNotIn that of OpIn.
	OpEq // two terms of one sort
	OpNe
	OpLt // two ints
	OpLe
	OpGt
	OpGe
	OpIn // an int and a set
	OpNotIn
	OpSubseteq // two sets
	OpSubset
	OpSupseteq
	OpSupset
	OpSucc // a set and two ints

	OpTrue
	OpFalse
	OpNot
	OpAnd // two or more formulas
	OpOr  // two or more formulas
	OpImplies
	OpIff
	OpExists // Bound, and one formula
	OpForall
)

// Expr is an immutable term or pure formula.
type Expr struct {
	Op    Op
	Args  []*Expr
	Var   *Var
	Num   num.Int
	Bound []*Var
}

// Sort returns the sort of e.
func (e *Expr) Sort() Sort {
	switch {
	case e.Op == OpVar:
		return e.Var.Sort
	case e.Op == OpNil:
		return SortLoc
	case e.Op <= OpCard:
		return SortInt
	case e.Op <= OpDiff:
		return SortSet
	}
	return SortBool
}

// IsAtom reports whether e is a formula whose arguments are terms.
func (e *Expr) IsAtom() bool { return OpEq <= e.Op && e.Op <= OpSucc }

// Walk calls visit on e and, where visit returns true, on what is below it.
func (e *Expr) Walk(visit func(*Expr) bool) {
	if visit(e) {
		for _, arg := range e.Args {
			arg.Walk(visit)
		}
	}
}

// Mentions reports whether a variable that satisfies test occurs in e.
func (e *Expr) Mentions(test func(*Var) bool) bool {
	found := false
	e.Walk(func(sub *Expr) bool {
		found = found || sub.Op == OpVar && test(sub.Var)
		return !found
	})
	return found
}

// EachEnd visits the sets whose min or max e takes, which must be nonempty for e to be defined.
func (e *Expr) EachEnd(visit func(set *Expr)) {
	e.Walk(func(sub *Expr) bool {
		if sub.Op == OpMin || sub.Op == OpMax {
			visit(sub.Args[0])
		}
		return true
	})
}

// FreeVars returns the free variables of e in the order of first occurrence.
func (e *Expr) FreeVars() []*Var {
	var free []*Var
	seen := map[*Var]bool{}
	e.Walk(func(sub *Expr) bool {
		for _, v := range sub.Bound {
			seen[v] = true
		}
		if sub.Op == OpVar && !seen[sub.Var] {
			if seen[sub.Var] = true; free == nil {
				free = make([]*Var, 0, 4)
			}
			free = append(free, sub.Var)
		}
		return true
	})
	return free
}

// Rewrite returns e with every outermost subexpression for which replace
// returns an expression replaced by it. Unchanged parts are shared.
func (e *Expr) Rewrite(replace func(*Expr) *Expr) *Expr {
	if replacement := replace(e); replacement != nil {
		return replacement
	}
	result := e
	for i, arg := range e.Args {
		if rewritten := arg.Rewrite(replace); rewritten != arg {
			if result == e {
				clone := *e
				clone.Args = append([]*Expr(nil), e.Args...)
				result = &clone
			}
			result.Args[i] = rewritten
		}
	}
	return result
}

// Substitute returns e with terms in place of free variables.
func (e *Expr) Substitute(terms map[*Var]*Expr) *Expr {
	return e.Rewrite(func(sub *Expr) *Expr { return terms[sub.Var] })
}

// Conjuncts returns the operands of a conjunction, or else e alone.
func (e *Expr) Conjuncts() []*Expr {
	if e.Op == OpAnd {
		return e.Args
	}
	return []*Expr{e}
}

// Has reports whether one of the operators occurs in e.
func (e *Expr) Has(ops ...Op) bool {
	return slices.Contains(ops, e.Op) || slices.ContainsFunc(e.Args, func(arg *Expr) bool { return arg.Has(ops...) })
}
