// Package mso decides sentences of weak monadic second-order logic (MSO) about
// order, offsets and membership in given sets, with quantifiers over all
// integers and all finite sets. It serves the checkers alone, and must share no
// code with the solver.
package mso

import (
	"sl-lsp/internal/core/num"
	"sl-lsp/internal/core/state"
)

// Var is a variable below MaxVars. Nested quantifiers must bind different ones.
type Var int

// MaxVars bounds the variables, so that a set of them is one word.
const MaxVars = 64

type varSet uint64

func (v Var) bit() varSet { return 1 << v }

type kind uint8

const (
	kindAnd    kind = iota // of args; true without any
	kindOr                 // of args; false without any
	kindAtMost             // left ≤ right
	kindIn                 // left ∈ set, where left is a bare variable
	kindMember             // left ∈ v
	kindExists             // v in args[0]
	kindExistsSet
)

// Formula is an immutable formula.
type Formula struct {
	kind        kind
	negated     bool // never for And, Or and AtMost, which have duals
	args        []*Formula
	left, right Term
	set         state.Set
	v           Var
	free        varSet
	quantified  bool     // it has a quantifier
	overSets    bool     // it has one that ranges over sets
	negation    *Formula // kept, so that nested equivalences share their operands
}

// Bool returns true or false as a formula.
func Bool(value bool) *Formula {
	if value {
		return &Formula{kind: kindAnd}
	}
	return &Formula{kind: kindOr}
}

func (f *Formula) is(value bool) bool {
	return f.kind <= kindOr && len(f.args) == 0 && (f.kind == kindAnd) == value
}

// AtMost returns left ≤ right.
func AtMost(left, right Term) *Formula {
	if left.free == right.free && left.rounding == right.rounding {
		return Bool(!right.offset.Less(left.offset))
	}
	return &Formula{kind: kindAtMost, left: left, right: right, free: left.free | right.free}
}

// Less returns left < right.
func Less(left, right Term) *Formula { return AtMost(left.Plus(num.One), right) }

// Equal returns left = right.
func Equal(left, right Term) *Formula { return And(AtMost(left, right), AtMost(right, left)) }

// In returns x ∈ set.
func In(x Term, set state.Set) *Formula {
	if x.IsConstant() || set.IsEmpty() {
		return Bool(set.Contains(x.offset))
	}
	return &Formula{kind: kindIn, left: Term{free: x.free}, set: set.Shift(x.offset.Neg()), free: x.free}
}

// Member returns x ∈ set for a quantified set. The term must not be constant.
func Member(x Term, set Var) *Formula {
	return &Formula{kind: kindMember, left: x, v: set, free: x.free | set.bit()}
}

// And returns the conjunction.
func And(formulas ...*Formula) *Formula { return join(kindAnd, formulas) }

// Or returns the disjunction.
func Or(formulas ...*Formula) *Formula { return join(kindOr, formulas) }

// maxFlattened keeps joining linear: a wider operand stays one argument.
const maxFlattened = 64

func join(k kind, formulas []*Formula) *Formula {
	joined := &Formula{kind: k}
	for _, f := range formulas {
		switch {
		case f.is(k == kindOr):
			return f
		case f.kind == k && len(f.args) <= maxFlattened:
			joined.args = append(joined.args, f.args...)
		default:
			joined.args = append(joined.args, f)
		}
		joined.free |= f.free
		joined.quantified, joined.overSets = joined.quantified || f.quantified, joined.overSets || f.overSets
	}
	if len(joined.args) == 1 {
		return joined.args[0]
	}
	return joined
}

// Not returns the negation.
func Not(f *Formula) *Formula {
	if f.negation != nil {
		return f.negation
	}
	negation := *f
	switch f.kind {
	case kindAnd, kindOr:
		negation.kind, negation.args = kindAnd+kindOr-f.kind, mapped(f.args, Not)
	case kindAtMost:
		negation.left, negation.right = f.right.Plus(num.One), f.left
	default:
		negation.negated = !f.negated
	}
	f.negation, negation.negation = &negation, f
	return f.negation
}

func mapped(formulas []*Formula, change func(*Formula) *Formula) []*Formula {
	result := make([]*Formula, len(formulas))
	for i, f := range formulas {
		result[i] = change(f)
	}
	return result
}

// Exists binds an integer.
func Exists(v Var, body *Formula) *Formula { return bind(kindExists, v, body) }

// ExistsSet binds a finite set.
func ExistsSet(v Var, body *Formula) *Formula { return bind(kindExistsSet, v, body) }

// bind does miniscoping: operands that do not mention v stay outside the quantifier.
func bind(k kind, v Var, body *Formula) *Formula {
	if body.free&v.bit() == 0 {
		return body
	}
	var outside, inside []*Formula
	if body.kind <= kindOr {
		for _, arg := range body.args {
			if arg.free&v.bit() == 0 {
				outside = append(outside, arg)
			} else {
				inside = append(inside, arg)
			}
		}
	}
	if len(outside) > 0 {
		return join(body.kind, append(outside, bind(k, v, join(body.kind, inside))))
	}
	return &Formula{
		kind: k, v: v, args: []*Formula{body}, free: body.free &^ v.bit(),
		quantified: true, overSets: body.overSets || k == kindExistsSet,
	}
}
