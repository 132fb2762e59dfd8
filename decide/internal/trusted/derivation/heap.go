package derivation

import (
	"slices"

	"sl-lsp/decide/internal/trusted/replay"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
	"sl-lsp/internal/core/state"
)

// sampleCells is how many cells of each atom are listed when the whole heap is too large to list.
const sampleCells = 32

// lister spells out the cells of a checked derivation.
type lister struct {
	*checker
	locations int // how many have been handed out
	cells     []state.Cell
	limit     int
}

// scope maps the locations of one use of a derivation to those of the heap.
type scope map[string]num.Int

func (l *lister) locate(s scope, local num.Int) num.Int {
	if _, known := s[key(local)]; !known && local.Sign() != 0 {
		l.locations++
		s[key(local)] = num.Of(l.locations)
	}
	return s[key(local)]
}

func (c *checker) stateOf(spec *logic.Spec, d *state.Derivation, total num.Int) *state.State {
	l, top, premises := &lister{checker: c, limit: state.MaxListedCells}, scope{}, d.Premises
	if num.Of(l.limit).Less(total) {
		l.limit = sampleCells
	}
	var parts []int
	var listed [][]state.Cell
	var sizes []num.Int
	for i, part := range spec.Parts {
		l.cells = nil
		size := num.One
		switch {
		case part.Cell != nil:
			l.pointsTo(part.Cell, d.Values, top)
		case part.Call != nil:
			l.list(premises[0], l.arguments(part.Call, d.Values, top))
			size, premises = c.claims[premises[0]].cells, premises[1:]
		default:
			continue
		}
		parts, listed, sizes = append(parts, i), append(listed, l.cells), append(sizes, size)
	}
	// The cells are numbered from 1 in their order, and the other locations come after them.
	renumbered, numbers := &lister{}, scope{}
	for _, cells := range listed {
		for i := range cells {
			cells[i].At = renumbered.locate(numbers, cells[i].At)
		}
	}
	s := &state.State{Vars: values{}}
	for _, v := range slices.Concat(spec.Params, spec.Exists) {
		if s.Vars[v] = d.Values[v]; v.Sort == logic.SortLoc {
			s.Vars[v] = state.Value{Int: renumbered.locate(numbers, l.locate(top, d.Values[v].Int))}
		}
	}
	for i, cells := range listed {
		for _, cell := range cells {
			renumbered.locateFields(numbers, cell)
		}
		chunk := state.ChunkOf(parts[i], cells)
		chunk.Unlisted = sizes[i].Sub(chunk.Len())
		s.Chunks = append(s.Chunks, chunk)
	}
	return s
}

func (l *lister) locateFields(s scope, cell state.Cell) {
	for i, field := range cell.Fields {
		if field.Sort == logic.SortLoc {
			cell.Fields[i].Value = l.locate(s, field.Value)
		}
	}
}

func (l *lister) full() bool { return len(l.cells) >= l.limit }

// add lists a cell that is given in the locations of s.
func (l *lister) add(cell state.Cell, s scope) {
	if !l.full() {
		l.budget.Charge(256 + 128*len(cell.Fields))
		cell.At = l.locate(s, cell.At)
		l.locateFields(s, cell)
		l.cells = append(l.cells, cell)
	}
}

func (l *lister) pointsTo(atom *logic.Cell, vars values, s scope) {
	cell := state.Cell{At: vars[atom.Root.Var].Int}
	for _, field := range atom.Fields {
		value, _ := replay.Value(l.budget, field.Value, vars)
		cell.Fields = append(cell.Fields, state.Field{Name: field.Name, Sort: field.Value.Sort(), Value: value.Int})
	}
	l.add(cell, s)
}

// arguments returns the heap's location for each argument of a call that is one.
func (l *lister) arguments(call *logic.Call, vars values, s scope) []num.Int {
	args := make([]num.Int, len(call.Args))
	for i, arg := range call.Args {
		if arg.Sort() == logic.SortLoc {
			args[i] = l.locate(s, vars[arg.Var].Int)
		}
	}
	return args
}

func scopeOf(d *state.Derivation, args []num.Int) scope {
	s := scope{}
	for i, v := range d.Pred.Params {
		if v.Sort == logic.SortLoc {
			s[key(d.Values[v].Int)] = args[i]
		}
	}
	return s
}

// list adds the cells of a derivation that has no hole.
func (l *lister) list(d *state.Derivation, args []num.Int) {
	if l.full() || l.claims[d].cells.Sign() == 0 {
		return
	}
	switch d.Rule {
	case state.ByCase:
		l.listCase(d, d.Values, args, l.list)
	case state.BySegment:
		s := scopeOf(d, args)
		for cell := range (state.Chunk{Stretches: d.Stretches}).Cells() {
			if l.add(cell, s); l.full() {
				break
			}
		}
	case state.ByRepetition:
		for round := num.Zero; round.Less(d.Rounds) && !l.full(); round = round.Plus(1) {
			before := len(l.cells)
			inner := l.listContext(d.Premises[0], round, args)
			if len(l.cells) == before && slices.Equal(inner, args) {
				break // the other rounds change nothing either
			}
			args = inner
		}
		l.list(d.Premises[1], args)
	}
}

func (l *lister) listCase(d *state.Derivation, vars values, args []num.Int, premise func(*state.Derivation, []num.Int)) {
	l.budget.Check()
	s, body := scopeOf(d, args), d.Pred.Cases[d.Case]
	for _, cell := range body.Cells {
		l.pointsTo(cell, vars, s)
	}
	for i, call := range body.Calls {
		premise(d.Premises[i], l.arguments(call, vars, s))
	}
}

// listContext adds the cells of one round, and returns the arguments of the hole.
func (l *lister) listContext(d *state.Derivation, round num.Int, args []num.Int) (hole []num.Int) {
	var visit func(*state.Derivation, []num.Int)
	visit = func(d *state.Derivation, args []num.Int) {
		switch {
		case isInContext(d):
			l.listCase(d, d.ValuesIn(round), args, visit)
		case d.Rule == state.Hole:
			hole = args
		default:
			l.list(d, args)
		}
	}
	visit(d, args)
	return hole
}
