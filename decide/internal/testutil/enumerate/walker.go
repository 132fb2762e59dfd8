package enumerate

import (
	"math/rand/v2"
	"slices"

	"sl-lsp/decide/internal/base/budget"
	"sl-lsp/decide/internal/trusted/replay"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
	"sl-lsp/internal/core/state"
)

type values = map[*logic.Var]state.Value

// walker follows the definitions with a value for every variable, and backtracks.
// It either reads a given heap or writes a new one. Each method calls its
// continuation for every way to go on, until that returns true.
type walker struct {
	budget *budget.Budget
	random *rand.Rand // if set, the order of all choices is random

	cells    []state.Cell
	taken    []bool // when reading, the cells that are used up; nil when writing
	maxCells int

	locations int // the addresses from 1 to here are in use
	ints      []state.Value
	elements  []num.Int // sets are subsets of these
	bounded   bool      // a choice was made among fewer values or rules than there are

	spare   []values    // of calls that have ended
	subsets []state.Set // of the elements, by mask, as far as they were needed
}

// maxIdleDepth bounds how deeply rules without a cell are nested.
const maxIdleDepth = 4

// heap satisfies h, whose variables include vars. The last idle rules had no cell.
func (w *walker) heap(h *logic.Heap, vars []*logic.Var, env values, idle int, then func() bool) bool {
	if idle++; len(h.Cells) > 0 {
		idle = 0
	}
	if idle > maxIdleDepth+1 && len(h.Calls) > 0 {
		w.bounded = true
		return false
	}
	f := &frame{walker: w, Heap: h, env: env}
	var atom func(i int) bool
	atom = func(i int) bool {
		next := func() bool { return atom(i + 1) }
		switch {
		case i < len(h.Cells) && w.taken != nil:
			return f.readCell(h.Cells[i], next)
		case i < len(h.Cells):
			return f.writeCell(h.Cells[i], next)
		case i < len(h.Cells)+len(h.Calls):
			return f.call(h.Calls[i-len(h.Cells)], idle, next)
		}
		return f.choose(vars, then)
	}
	return f.noneFalse(nil) && atom(0)
}

// frame is one use of a rule.
type frame struct {
	*walker
	*logic.Heap
	env values
}

func (f *frame) ground(e *logic.Expr) bool {
	open := func(v *logic.Var) bool {
		_, known := f.env[v]
		return !known
	}
	return !e.Mentions(open) || e.Has(logic.OpExists, logic.OpForall) && !slices.ContainsFunc(e.FreeVars(), open)
}

// noneFalse evaluates the ground formulas that mention v, or all if v is nil.
func (f *frame) noneFalse(v *logic.Var) bool {
	f.budget.Check()
	return !slices.ContainsFunc(f.Pure, func(formula *logic.Expr) bool {
		if v != nil && !formula.Mentions(func(other *logic.Var) bool { return other == v }) || !f.ground(formula) {
			return false
		}
		holds, err := replay.Holds(f.budget, formula, f.env)
		if err != nil {
			f.budget.GiveUp(err)
		}
		return !holds
	})
}

func (f *frame) assign(v *logic.Var, value state.Value, then func() bool) bool {
	f.env[v] = value
	defer delete(f.env, v)
	return f.noneFalse(v) && then()
}

// choose gives every possible value to those of the variables that have none.
func (f *frame) choose(vars []*logic.Var, then func() bool) bool {
	if len(vars) == 0 {
		return then()
	}
	v, rest := vars[0], func() bool { return f.choose(vars[1:], then) }
	if _, known := f.env[v]; known {
		return rest()
	}
	for _, formula := range f.Pure {
		if formula.Op == logic.OpEq && formula.Args[0].Var == v && f.ground(formula.Args[1]) {
			value, defined := replay.Value(f.budget, formula.Args[1], f.env)
			return defined && f.assign(v, value, rest)
		}
	}
	switch v.Sort {
	case logic.SortLoc:
		used := f.locations
		defer func() { f.locations = used }()
		return f.any(used+2, func(address int) bool { // nil, one in use, or a new one
			f.locations = max(used, address)
			return f.assign(v, state.Value{Int: num.Of(address)}, rest)
		})
	case logic.SortInt:
		f.bounded = true
		return f.any(len(f.ints), func(i int) bool { return f.assign(v, f.ints[i], rest) })
	}
	f.bounded = true
	return f.any(1<<len(f.elements), func(mask int) bool { return f.assign(v, state.Value{Set: f.subset(mask)}, rest) })
}

// any reports whether try is true of one of the numbers below n.
func (w *walker) any(n int, try func(int) bool) bool {
	if w.random != nil {
		return slices.ContainsFunc(w.random.Perm(n), try)
	}
	for i := range n {
		if try(i) {
			return true
		}
	}
	return false
}

// evaluate goes on with every possible list of values of the terms.
func (f *frame) evaluate(terms []*logic.Expr, then func([]state.Value) bool) bool {
	var vars []*logic.Var
	for _, term := range terms {
		term.Walk(func(e *logic.Expr) bool {
			if _, known := f.env[e.Var]; e.Op == logic.OpVar && !known {
				vars = append(vars, e.Var)
			}
			return true
		})
	}
	return f.choose(vars, func() bool {
		results := make([]state.Value, len(terms))
		for i, term := range terms {
			var defined bool
			if results[i], defined = replay.Value(f.budget, term, f.env); !defined {
				return false
			}
		}
		return then(results)
	})
}

func (f *frame) call(call *logic.Call, idle int, then func() bool) bool {
	return f.evaluate(call.Args, func(args []state.Value) bool {
		env := f.spareEnv() // each case leaves it as it found it
		defer func() { f.spare = append(f.spare, env) }()
		for k, param := range call.Pred.Params {
			env[param] = args[k]
		}
		return f.any(len(call.Pred.Cases), func(i int) bool {
			h := call.Pred.Cases[i]
			return f.heap(h, h.Exists, env, idle, then)
		})
	})
}

func (w *walker) spareEnv() values {
	if len(w.spare) == 0 {
		return values{}
	}
	env := w.spare[len(w.spare)-1]
	w.spare = w.spare[:len(w.spare)-1]
	clear(env)
	return env
}

func (f *frame) writeCell(cell *logic.Cell, then func() bool) bool {
	terms := make([]*logic.Expr, len(cell.Fields))
	for i, field := range cell.Fields {
		terms[i] = field.Value
	}
	return len(f.cells) < f.maxCells && f.evaluate([]*logic.Expr{cell.Root}, func(root []state.Value) bool {
		at := root[0].Int
		if at.Sign() == 0 || slices.ContainsFunc(f.cells, func(other state.Cell) bool { return other.At.Equal(at) }) {
			return false
		}
		return f.evaluate(terms, func(contents []state.Value) bool {
			written := state.Cell{At: at, Fields: make([]state.Field, 0, len(contents))}
			for i, field := range cell.Fields {
				written.Fields = append(written.Fields, state.Field{Name: field.Name, Sort: field.Value.Sort(), Value: contents[i].Int})
			}
			f.cells = append(f.cells, written)
			defer func() { f.cells = f.cells[:len(f.cells)-1] }()
			return then()
		})
	})
}

func (f *frame) readCell(cell *logic.Cell, then func() bool) bool {
	return f.any(len(f.cells), func(i int) bool {
		actual := f.cells[i]
		if root, known := f.env[cell.Root.Var]; f.taken[i] || known && !root.Int.Equal(actual.At) || len(actual.Fields) != len(cell.Fields) {
			return false
		}
		f.budget.Check()
		var fields func(k int) bool
		fields = func(k int) bool {
			if k == len(actual.Fields) {
				f.taken[i] = true
				defer func() { f.taken[i] = false }()
				return then()
			}
			term := cell.Field(actual.Fields[k].Name)
			return term != nil && term.Sort() == actual.Fields[k].Sort && f.equate(term, actual.Fields[k].Value, func() bool { return fields(k + 1) })
		}
		return f.equate(cell.Root, actual.At, func() bool { return fields(0) })
	})
}

func (f *frame) equate(term *logic.Expr, value num.Int, then func() bool) bool {
	switch actual, known := f.env[term.Var]; {
	case known || term.Op == logic.OpNil:
		return actual.Int.Equal(value) && then()
	case term.Op == logic.OpVar:
		return f.assign(term.Var, state.Value{Int: value}, then)
	}
	return f.evaluate([]*logic.Expr{term}, func(actual []state.Value) bool { return actual[0].Int.Equal(value) && then() })
}
