package modelcheck

import (
	"slices"
	"strconv"

	"sl-lsp/decide/internal/trusted/replay"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/state"
)

// question is a call with the arguments that are known, and the cells that it may take.
type question struct {
	pred  *logic.Pred
	args  string
	free  cellSet
	exact bool
}

// table has the answers to a question. An answer is an item with no atom left:
// the call holds of the cells that it took, if its pure formulas can be met.
type table struct {
	pred    *logic.Pred
	answers []item
	seen    map[string]bool
	waiting []caller
}

// caller is an item that goes on once a call has an answer.
type caller struct {
	item
	call *logic.Call
}

// ask makes an item wait for the answers to a call, and starts on the
// predicate's cases if the question is new.
func (c *checker) ask(it item, call *logic.Call) {
	if !c.isProductive(call.Pred) {
		return
	}
	known := Values{}
	for i, arg := range call.Args {
		if it.ground(arg) {
			value, defined := replay.Value(c.budget, arg, it.known)
			if !defined {
				return
			}
			known[call.Pred.Params[i]] = value
		}
	}
	q := question{call.Pred, string(appendValues(nil, call.Pred.Params, known)), it.free, it.exact && len(it.cells)+len(it.calls) == 0}
	t := c.tables[q]
	if t == nil {
		t = &table{pred: call.Pred, seen: map[string]bool{}}
		c.tables[q] = t
		for _, h := range call.Pred.Cases {
			c.push(item{known: known, pure: h.Pure, cells: h.Cells, calls: h.Calls, free: q.free, exact: q.exact, table: t}.fork())
		}
	}
	t.waiting = append(t.waiting, caller{it, call})
	for _, answer := range t.answers {
		c.resume(caller{it, call}, answer)
	}
}

func (c *checker) answer(it item) {
	t, key := it.table, it.key()
	if t.seen[key] {
		return
	}
	c.budget.Charge(len(key))
	t.seen[key], t.answers = true, append(t.answers, it)
	for _, waiting := range t.waiting {
		c.resume(waiting, it)
	}
}

// resume goes on with a caller whose call is satisfied as the answer says. The
// answer's variables are renamed, since the caller may be another use of its rule.
func (c *checker) resume(from caller, answer item) {
	c.budget.Check()
	it, renaming := from.fork(), map[*logic.Var]*logic.Expr{}
	it.free = answer.free
	for i, param := range from.call.Pred.Params {
		arg := from.call.Args[i]
		switch value, known := answer.known[param]; {
		case known:
			if !c.equate(&it, arg, value) {
				return
			}
		case arg.Op == logic.OpVar:
			renaming[param] = arg
		default:
			renaming[param] = logic.Ref(&logic.Var{Sort: param.Sort})
			it.require(logic.New(logic.OpEq, renaming[param], arg))
		}
	}
	it.pure = slices.Clip(it.pure)
	for _, formula := range answer.pure {
		c.budget.Check()
		for _, v := range formula.FreeVars() {
			if renaming[v] == nil {
				renaming[v] = logic.Ref(&logic.Var{Sort: v.Sort})
				if value, known := answer.known[v]; known {
					it.known[renaming[v].Var] = value
				}
			}
		}
		it.pure = append(it.pure, formula.Substitute(renaming))
	}
	c.push(it)
}

// key returns a text that two answers share only if they are the same but for
// the names of their variables.
func (it *item) key() string {
	key, vars := []byte(it.free), slices.Clone(it.table.pred.Params)
	numbers := map[*logic.Var]int{}
	for i, v := range vars {
		numbers[v] = i
	}
	number := func(v *logic.Var) {
		if _, seen := numbers[v]; !seen {
			numbers[v], vars = len(vars), append(vars, v)
		}
		key = strconv.AppendInt(append(key, 'v', byte(v.Sort)), int64(numbers[v]), 10)
	}
	for _, formula := range it.pure {
		formula.Walk(func(e *logic.Expr) bool {
			key = strconv.AppendInt(append(key, '(', byte(e.Op)), int64(len(e.Args)), 10)
			key = append(append(key, ':'), e.Num.String()...)
			for _, v := range e.Bound {
				number(v)
			}
			if e.Op == logic.OpVar {
				number(e.Var)
			}
			return true
		})
	}
	return string(appendValues(key, vars, it.known))
}

func appendValues(text []byte, vars []*logic.Var, known map[*logic.Var]state.Value) []byte {
	for _, v := range vars {
		text = append(text, ';')
		switch value, ok := known[v]; {
		case !ok:
		case v.Sort == logic.SortSet:
			elements, _ := value.Set.MarshalJSON() // it cannot fail, and unlike String it elides nothing
			text = append(text, elements...)
		default:
			text = append(text, value.Int.String()...)
		}
	}
	return text
}

// isProductive reports whether some unfolding of pred ends. If none does, the
// least solution is empty, although a search might go on calling it for ever.
func (c *checker) isProductive(pred *logic.Pred) bool {
	if productive, known := c.productive[pred]; known {
		return productive
	}
	reached := []*logic.Pred{pred}
	c.productive[pred] = false
	for i := 0; i < len(reached); i++ {
		for _, h := range reached[i].Cases {
			for _, call := range h.Calls {
				if _, known := c.productive[call.Pred]; !known {
					c.productive[call.Pred], reached = false, append(reached, call.Pred)
				}
			}
		}
	}
	ends := func(h *logic.Heap) bool {
		return !slices.ContainsFunc(h.Calls, func(call *logic.Call) bool { return !c.productive[call.Pred] })
	}
	for grown := true; grown; {
		grown = false
		for _, p := range slices.Backward(reached) {
			c.budget.Check()
			if !c.productive[p] && slices.ContainsFunc(p.Cases, ends) {
				c.productive[p], grown = true, true
			}
		}
	}
	return c.productive[pred]
}
