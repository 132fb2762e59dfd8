package smtlib

import (
	"slices"
	"strings"

	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
)

// builtin applies an operator of a theory, or returns nil if the name is none.
func (r *reader) builtin(a application) *term {
	for _, theory := range []func(application) *term{r.core, r.separation, r.integers, r.sets} {
		if t := theory(a); t != nil {
			return t
		}
	}
	if isForeign(a) {
		return r.foreign(sortAny, "`"+a.name+"`")
	}
	return nil
}

// isForeign reports whether a applies an operator of another theory. Without
// arguments, a plain word is more likely a constant that was not declared.
func isForeign(a application) bool {
	if theory, _, dotted := strings.Cut(a.name, "."); dotted {
		return slices.Contains([]string{"str", "re", "seq", "set", "bag", "fp"}, theory)
	}
	names := []string{"/", "to_real", "to_int", "is_int", "select", "store", "concat", "fp", "blk", "const"}
	return len(a.args) > 0 &&
		(slices.Contains(names, a.name) || strings.HasPrefix(a.name, "bv") || strings.HasPrefix(a.name, "is-"))
}

func (r *reader) core(a application) *term {
	switch a.name {
	case "true":
		a.count(0, 0)
		return r.formula(logic.OpTrue)
	case "false":
		a.count(0, 0)
		return r.formula(logic.OpFalse)
	case "not":
		a.all(sortBool, 1, 1)
		return r.formula(logic.OpNot, a.args...)
	case "and":
		a.all(sortBool, 1, many)
		return r.formula(logic.OpAnd, a.args...)
	case "or":
		a.all(sortBool, 1, many)
		return r.formula(logic.OpOr, a.args...)
	case "=>":
		a.all(sortBool, 2, many)
		conclusion := a.args[len(a.args)-1]
		for _, premise := range slices.Backward(a.args[:len(a.args)-1]) {
			conclusion = r.formula(logic.OpImplies, premise, conclusion)
		}
		return conclusion
	case "xor":
		a.all(sortBool, 2, many)
		return foldLeft(a.args, r.differ)
	case "=":
		a.count(2, many)
		if a.common(0) == sortBool {
			return r.chain(logic.OpIff, a.args)
		}
		return r.chain(logic.OpEq, a.args)
	case "distinct":
		a.count(2, many)
		a.common(0)
		return r.distinct(a.args)
	case "ite":
		a.count(3, 3)
		a.want(0, sortBool)
		return r.ite(a.common(1), a.args[0], a.args[1], a.args[2])
	}
	return nil
}

func foldLeft(args []*term, combine func(x, y *term) *term) *term {
	result := args[0]
	for _, arg := range args[1:] {
		result = combine(result, arg)
	}
	return result
}

// chain relates each argument to the next.
func (r *reader) chain(op logic.Op, args []*term) *term {
	var links []*term
	for i := range args[1:] {
		links = append(links, r.formula(op, args[i], args[i+1]))
	}
	return r.formula(logic.OpAnd, links...)
}

func (r *reader) distinct(args []*term) *term {
	var pairs []*term
	for i, x := range args {
		for _, y := range args[i+1:] {
			pairs = append(pairs, r.differ(x, y))
		}
	}
	return r.formula(logic.OpAnd, pairs...)
}

// differ is an atom of its own: with an undefined side it is false, where (not (= x y)) is true.
func (r *reader) differ(x, y *term) *term {
	if x.sort == sortBool {
		return r.formula(logic.OpNot, r.formula(logic.OpIff, x, y))
	}
	return r.formula(logic.OpNe, x, y)
}

func (r *reader) ite(result *sort, condition, then, otherwise *term) *term {
	if result != sortBool {
		return r.make(term{kind: kindIte, sort: result, args: []*term{condition, then, otherwise}})
	}
	return r.formula(logic.OpOr,
		r.formula(logic.OpAnd, condition, then),
		r.formula(logic.OpAnd, r.formula(logic.OpNot, condition), otherwise))
}

func (r *reader) separation(a application) *term {
	switch a.name {
	case "nil", "sep.nil":
		a.count(0, 0)
		if len(r.heapSorts) == 1 && r.heapSorts[0].address == sortInt {
			return r.pure(logic.OpNil, sortInt)
		}
		return r.pure(logic.OpNil, sortNil)
	case "emp", "sep.emp":
		a.count(0, 0)
		return r.make(term{kind: kindEmp, sort: sortBool})
	case "sep":
		a.all(sortBool, 1, many)
		for i, arg := range a.args {
			if arg.rule {
				a.args[i] = r.formula(logic.OpAnd, arg, r.make(term{kind: kindEmp, sort: sortBool}))
			}
		}
		return r.make(term{kind: kindSep, sort: sortBool, args: a.args})
	case "wand", "septraction":
		a.all(sortBool, 2, 2)
		return r.foreign(sortBool, "the magic wand `"+a.name+"`")
	case "pto":
		a.count(2, 2)
		return r.make(term{kind: kindCell, sort: sortBool, args: a.args, heap: r.heapSortOf(a)})
	}
	return nil
}

var (
	orderings  = map[string]logic.Op{"<": logic.OpLt, "<=": logic.OpLe, ">": logic.OpGt, ">=": logic.OpGe}
	arithmetic = map[string]logic.Op{"+": logic.OpAdd, "-": logic.OpSub, "*": logic.OpScale}
)

func (r *reader) integers(a application) *term {
	if op, ok := orderings[a.name]; ok {
		a.all(sortInt, 2, many)
		return r.chain(op, a.args)
	}
	if op, ok := arithmetic[a.name]; ok {
		if a.all(sortInt, 1, many); op == logic.OpSub && len(a.args) == 1 {
			return r.pure(logic.OpNeg, sortInt, a.args...)
		}
		return foldLeft(a.args, func(x, y *term) *term { return r.pure(op, sortInt, x, y) })
	}
	switch a.name {
	case "abs":
		a.all(sortInt, 1, 1)
		x := a.args[0]
		return r.ite(sortInt, r.formula(logic.OpGe, x, r.constant(num.Of(0))), x, r.pure(logic.OpNeg, sortInt, x))
	case "div":
		a.all(sortInt, 2, many)
		return foldLeft(a.args, r.quotient)
	case "mod":
		a.all(sortInt, 2, 2)
		x, y := a.args[0], a.args[1]
		return r.pure(logic.OpSub, sortInt, x, r.pure(logic.OpScale, sortInt, r.quotient(x, y), y))
	}
	return nil
}

func (r *reader) quotient(x, y *term) *term {
	return r.make(term{kind: kindQuotient, sort: sortInt, args: []*term{x, y}})
}
