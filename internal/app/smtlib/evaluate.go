package smtlib

import (
	"slices"

	"sl-lsp/decide"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
	"sl-lsp/internal/core/state"
)

// maxProductBits keeps repeated squaring, which let makes short to write, from taking all memory.
const maxProductBits = 1 << 16

func truth(holds bool) num.Int {
	if holds {
		return num.One
	}
	return num.Zero
}

// evaluate returns the value of a term, with 1 for true and 0 for false.
func (m *model) evaluate(t *term) (value state.Value, defined bool) {
	if err := state.Guard(func() { value, defined = m.value(t) }); err != nil {
		decline("%v", err)
	}
	return value, defined
}

func (m *model) value(t *term) (value state.Value, defined bool) {
	switch {
	case (t.spatial || len(t.bound) > 0) && slices.Contains(m.query.formulas(), t):
		return state.Value{Int: num.One}, true
	case t.kind == kindForeign:
		decline("%s cannot be evaluated", t.construct)
	case t.sort.foreign:
		decline("a term of the sort %s cannot be evaluated", t.sort.name)
	case t.kind == kindCell, t.kind == kindCall, t.kind == kindEmp, t.spatial && (t.kind == kindSep || len(t.bound) > 0):
		decline("a heap formula that is not asserted cannot be evaluated; get-model gives the heap")
	case t.is(logic.OpExists), t.is(logic.OpForall):
		return state.Value{Int: truth(m.decideQuantified(t))}, true
	case t.is(logic.OpVar):
		return m.constant(t.variable), true
	case t.is(logic.OpNil):
		return state.Value{Int: m.inScript(num.Zero, logic.SortLoc, t.sort)}, true
	case t.kind == kindIte:
		if condition, _ := m.value(t.args[0]); condition.Int.Is(1) {
			return m.value(t.args[1])
		}
		return m.value(t.args[2])
	}
	args := make([]state.Value, len(t.args))
	for i, arg := range t.args {
		if args[i], defined = m.value(arg); !defined {
			return state.Value{}, t.sort == sortBool // an atom with an undefined term is false
		}
	}
	switch {
	case t.sort == sortBool:
		return state.Value{Int: truth(holds(t, args))}, true
	case t.sort == sortSet:
		return state.Value{Set: setValue(t.op, args)}, true
	case (t.is(logic.OpMin) || t.is(logic.OpMax)) && args[0].Set.IsEmpty():
		return state.Value{}, false
	}
	return state.Value{Int: numberValue(t, args)}, true
}

func holds(t *term, args []state.Value) bool {
	isTrue := func(v state.Value) bool { return v.Int.Is(1) }
	switch {
	case t.kind == kindSep, t.is(logic.OpAnd), t.is(logic.OpTrue):
		return !slices.ContainsFunc(args, func(v state.Value) bool { return !isTrue(v) })
	case t.is(logic.OpOr), t.is(logic.OpFalse):
		return slices.ContainsFunc(args, isTrue)
	case t.is(logic.OpNot):
		return !isTrue(args[0])
	}
	x, y := args[0], args[1]
	switch t.op {
	case logic.OpEq, logic.OpIff, logic.OpNe:
		return (x.Int.Equal(y.Int) && x.Set.Equal(y.Set)) == (t.op != logic.OpNe)
	case logic.OpLt:
		return x.Int.Less(y.Int)
	case logic.OpLe, logic.OpImplies:
		return !y.Int.Less(x.Int)
	case logic.OpGt:
		return y.Int.Less(x.Int)
	case logic.OpGe:
		return !x.Int.Less(y.Int)
	case logic.OpIn:
		return y.Set.Contains(x.Int)
	}
	return x.Set.SubsetOf(y.Set) && (t.op == logic.OpSubseteq || !x.Set.Equal(y.Set))
}

func setValue(op logic.Op, args []state.Value) state.Set {
	switch op {
	case logic.OpUnion:
		return args[0].Set.Union(args[1].Set)
	case logic.OpInter:
		return args[0].Set.Inter(args[1].Set)
	case logic.OpDiff:
		return args[0].Set.Diff(args[1].Set)
	}
	members := make([]num.Int, len(args))
	for i, arg := range args {
		members[i] = arg.Int
	}
	return state.SetOf(members...)
}

func numberValue(t *term, args []state.Value) num.Int {
	if t.kind == kindQuotient {
		if args[1].Int.Sign() == 0 {
			decline("a division by zero cannot be evaluated")
		}
		return euclideanQuotient(args[0].Int, args[1].Int)
	}
	switch t.op {
	case logic.OpMin:
		return args[0].Set.Min()
	case logic.OpMax:
		return args[0].Set.Max()
	case logic.OpCard:
		return args[0].Set.Card()
	}
	e := &logic.Expr{Op: t.op, Num: t.number}
	for _, arg := range args {
		e.Args = append(e.Args, logic.Const(arg.Int))
	}
	n, _ := compute(e)
	if t.op == logic.OpScale && n.Big().BitLen() > maxProductBits {
		decline("a product is too large to evaluate")
	}
	return n
}

// decideQuantified asks the engine about a quantified formula, with values in place of the constants.
func (m *model) decideQuantified(t *term) bool {
	b, values := builder{at: t.span}, map[*variable]*term{}
	walk(t, map[*term]bool{}, func(sub *term) {
		if sub.is(logic.OpNil) {
			decline("a quantified formula with nil cannot be evaluated")
		}
		c := sub.variable
		if c == nil || !c.isConstant() || values[c] != nil {
			return
		}
		switch value := m.constant(c); c.sort {
		case sortInt:
			values[c] = b.constant(value.Int)
		case sortBool:
			values[c] = b.formula(logic.OpEq, b.constant(value.Int), numeralTerm(1))
		case sortSet:
			var members []*term
			for _, n := range elements(value.Set) {
				members = append(members, b.constant(n))
			}
			values[c] = b.pure(logic.OpSetOf, sortSet, members...)
		default:
			decline("a quantified formula with a constant of the sort %s cannot be evaluated", c.sort.name)
		}
	})
	var query Query
	query.assertions = query.assertions.push(assertion{formula: b.substitute(t, values, map[*term]*term{})})
	problem, fault := query.Problem()
	if fault != nil {
		decline("%s", fault.Message)
	}
	result := m.session.decide(m.session.ctx, problem, m.session.decideOptions())
	if result.Verdict == decide.Unknown {
		decline("a quantified formula could not be evaluated: %s", result.Reason)
	}
	return result.Verdict == decide.Sat
}
