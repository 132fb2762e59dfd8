package picture

import (
	"strings"

	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
	"sl-lsp/internal/core/state"
)

// model is built by hand, so that the pictures do not change with the engine.
type model struct{ Picture }

func newModel(name string) model {
	return model{Picture{title: "A model of " + name, spec: &logic.Spec{Name: name}, state: &state.State{Vars: map[*logic.Var]state.Value{}}}}
}

func (m model) param(name string, sort logic.Sort, value state.Value) *logic.Expr {
	v := &logic.Var{Name: name, Sort: sort}
	m.spec.Params = append(m.spec.Params, v)
	m.state.Vars[v] = value
	return logic.Ref(v)
}

func (m model) loc(name string, at int) *logic.Expr {
	return m.param(name, logic.SortLoc, state.Value{Int: num.Of(at)})
}

func (m model) set(name string, set state.Set) *logic.Expr {
	return m.param(name, logic.SortSet, state.Value{Set: set})
}

func run(from, step, count int) state.Set {
	return state.Run(num.Of(from), num.Of(step), num.Of(count))
}

// fields makes "data" an int and any other field a loc.
func fields(names string) []logic.Field {
	var result []logic.Field
	for name := range strings.FieldsSeq(names) {
		v := &logic.Var{Name: name}
		if v.Sort = logic.SortLoc; name == "data" {
			v.Sort = logic.SortInt
		}
		result = append(result, logic.Field{Name: name, Value: logic.Ref(v)})
	}
	return result
}

// pred makes a predicate whose lists follow the first field.
func pred(name, fieldNames string) *logic.Segment {
	p := &logic.Segment{Name: name, Fields: fields(fieldNames)}
	p.Next = []*logic.Var{p.Fields[0].Value.Var}
	return p
}

func (m model) add(part logic.Part, stretches ...state.Stretch) {
	var layout []state.Column
	if part.Cell != nil {
		layout = state.LayoutOf(part.Cell.Fields)
	} else {
		layout = state.LayoutOf(part.Call.Pred.Fields)
	}
	for _, stretch := range stretches {
		for i := range stretch.Steps {
			stretch.Steps[i].Layout = layout
		}
	}
	m.state.Chunks = append(m.state.Chunks, state.Chunk{Part: len(m.spec.Parts), Stretches: stretches})
	m.spec.Parts = append(m.spec.Parts, part)
}

// call takes the source arguments and then as many destination arguments.
func call(p *logic.Segment, args ...*logic.Expr) logic.Part {
	half := len(args) / 2
	view, params := *p, make([]*logic.Var, len(args))
	for i, arg := range args {
		params[i] = &logic.Var{Name: "p", Sort: arg.Sort()}
	}
	view.Source, view.Dest, view.Static = params[:half], params[half:2*half], params[2*half:]
	return logic.Part{Call: &logic.Call{Pred: &logic.Pred{Name: p.Name, Params: params, Groups: []int{half, half}, Segment: &view}, Args: args}}
}

func pointsTo(root *logic.Expr, fieldNames string) logic.Part {
	return logic.Part{Cell: &logic.Cell{Root: root, Fields: fields(fieldNames)}}
}

// cells makes count cells, whose address and fields all grow by one from each to the next.
func cells(count, at int, values ...int) state.Stretch {
	step := state.Step{At: state.Affine{First: num.Of(at), Stride: num.Of(1)}}
	for _, value := range values {
		step.Fields = append(step.Fields, state.Affine{First: num.Of(value), Stride: num.Of(1)})
	}
	return state.Stretch{Rounds: num.Of(count), Steps: []state.Step{step}}
}

func cell(at int, values ...int) state.Stretch { return cells(1, at, values...) }

var (
	sorted = pred("sorted", "next data")
	dll    = pred("dll", "next prev data")
	ls     = pred("ls", "next")
)

func doublyLinked() model {
	m := newModel("doubly_linked")
	x, last := m.loc("x", 1), m.loc("last", 4)
	a := m.set("A", state.SetOf(num.Of(-4), num.Of(0), num.Of(1), num.Of(7)))
	m.add(call(dll, x, logic.Nil, a, logic.Nil, last, logic.Empty), cell(1, 2, 0, -4), cells(2, 2, 3, 1, 0), cell(4, 0, 3, 7))
	return m
}

func ring() model {
	m := newModel("ring")
	x, last := m.loc("x", 1), m.loc("last", 3)
	m.add(call(pred("dll", "next prev"), x, last, x, last), cell(1, 2, 3), cell(2, 3, 1), cell(3, 1, 2))
	return m
}

func cycles() model {
	m := newModel("cycles")
	x, y, z := m.loc("x", 1), m.loc("y", 2), m.loc("z", 3)
	m.add(call(ls, x, y), cell(1, 2))
	m.add(call(ls, y, x), cell(2, 1))
	m.add(pointsTo(z, "next"), cell(3, 3))
	return m
}

// threeSegments has its atoms out of order, an empty one, and a dangling end.
func threeSegments() model {
	m := newModel("three_segments")
	x, y, z, end, alias := m.loc("x", 1), m.loc("y", 3), m.loc("z", 4), m.loc("end", 6), m.loc("w", 6)
	m.loc("none", 0)
	m.loc("stray", 9)
	a, b, c, d := m.set("A", run(0, 1, 6)), m.set("B", run(2, 1, 4)), m.set("C", run(3, 1, 3)), m.set("D", run(5, 1, 1))
	m.param("n", logic.SortInt, state.Value{Int: num.Of(2)})
	m.add(call(sorted, y, b, z, c), cell(3, 4, 2))
	m.add(call(sorted, x, a, y, b), cells(2, 1, 2, 0))
	m.add(call(sorted, z, c, end, d), cells(2, 4, 5, 3))
	m.add(call(sorted, end, d, alias, d))
	return m
}

func longList(name string, length int) model {
	m := newModel(name)
	x, before, end, last := m.loc("x", 2), m.loc("before", 1), m.loc("end", length+2), m.loc("last", length+1)
	m.loc("middle", length/2)
	a, b := m.set("A", run(0, 1, length+1)), m.set("B", run(length, 1, 1))
	m.set("Even", run(0, 2, length/2))
	m.add(call(dll, x, before, a, end, last, b), cells(length, 2, 3, 1, 0))
	return m
}

// tailed has a cell that lists its fields in another order than the predicate.
func tailed() model {
	m := newModel("tailed")
	x, t := m.loc("x", 1), m.loc("t", 4)
	m.add(call(pred("tailed", "next tail"), x, t, t), cell(1, 2, 4), cell(2, 3, 4), cell(3, 4, 4))
	m.add(pointsTo(t, "tail next"), cell(4, 4, 0))
	return m
}

func noHeap() model {
	m := newModel("no_heap")
	m.set("A", state.Set{})
	m.set("B", run(-1, 3, 3))
	return m
}

// oddNames has names that the language forbids, which must still be harmless.
func oddNames() model {
	m := newModel(`"><script>`)
	x := m.loc(`<b>&"'\`, 1)
	for _, name := range []string{"先頭", "a_name_that_is_longer_than_most", "p", "q", "r'", "s''"} {
		m.loc(name, 1)
	}
	huge, _ := num.Parse(strings.Repeat("9", 60))
	m.set("</text>", state.SetOf(huge.Neg(), huge))
	m.add(call(pred("a&b", "<next>"), x, logic.Nil), cell(1, 0))
	return m
}

func models() []model {
	return []model{
		doublyLinked(), ring(), cycles(), threeSegments(), tailed(), noHeap(), newModel("nothing"),
		longList("thousand", 1000), longList("trillion", 1_000_000_000_000),
		faultyList(), searchTree(), parentTree(), listOfLists(), queue(), wholeQueue(), sharing(), bigTree(), backwardList(), unlistedTree(),
	}
}
