package replay

import (
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"sl-lsp/decide/internal/base/budget"
	"sl-lsp/decide/internal/testutil/brute"
	"sl-lsp/decide/internal/testutil/specgen"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
	"sl-lsp/internal/core/state"
	"sl-lsp/internal/testutil/testenv"
)

func small(n num.Int) int {
	value, _ := n.Int64()
	return int(value)
}

func plain(sort logic.Sort, w state.Witness, round num.Int) (value brute.Value) {
	low, high := small(w.Low.In(round)), small(w.High.In(round))
	if sort != logic.SortSet {
		return brute.Value{Int: low}
	}
	if w.Of == nil {
		return brute.Value{Set: brute.SetOf(low, high)}
	}
	for x := range w.Of.All() {
		if low <= small(x) && small(x) <= high {
			value.Set = append(value.Set, small(x))
		}
	}
	return value
}

// obeysRules is the oracle: it goes through every cell of the planted heap atoms.
func obeysRules(p *specgen.Planted, chunks []state.Chunk) bool {
	wellFormed := func(chunk state.Chunk) bool {
		return every(chunk.Stretches, func(stretch state.Stretch) bool { return stretch.Rounds.Sign() >= 0 })
	}
	if !every(chunks, wellFormed) {
		return false
	}
	taken := brute.Set{0}
	for cell := range (&state.State{Chunks: chunks}).Cells() {
		taken = append(taken, small(cell.At))
	}
	return len(brute.SetOf(taken...)) == len(taken) && every(chunks, func(chunk state.Chunk) bool {
		if call := p.Spec.Parts[chunk.Part].Call; call != nil {
			return unfolds(p.Env, call, chunk)
		}
		cell := p.Spec.Parts[chunk.Part].Cell
		return chunk.Len().Is(1) && isCell(p.Env, cell.Root, cell.Fields, chunk, num.Zero)
	})
}

func isCell(env brute.Env, root *logic.Expr, fields []logic.Field, chunk state.Chunk, i num.Int) bool {
	step, round := chunk.Step(i)
	holds := env.Atom(logic.New(logic.OpEq, root, logic.Const(step.At.In(round))))
	for k, field := range fields {
		holds = holds && env.Atom(logic.New(logic.OpEq, field.Value, logic.Const(step.Fields[k].In(round))))
	}
	return holds
}

func unfolds(outer brute.Env, call *logic.Call, chunk state.Chunk) bool {
	pred, env := call.Pred.Segment, brute.Env{}
	for i, arg := range slices.Concat(call.Source(), call.Dest(), call.Static()) {
		env[slices.Concat(pred.Source, pred.Dest, pred.Static)[i]], _ = outer.Term(arg)
	}
	arrived := func(i int) bool { return env[pred.Source[i]].Equal(env[pred.Dest[i]]) }
	for i := num.Zero; i.Less(chunk.Len()); i = i.Plus(1) {
		step, round := chunk.Step(i)
		for k, v := range pred.Exists {
			env[v] = plain(v.Sort, step.Exists[k], round)
		}
		if slices.ContainsFunc(pred.Guards, arrived) || !every(pred.Constraint, env.Atom) ||
			!isCell(env, logic.Ref(pred.Source[0]), pred.Fields, chunk, i) {
			return false
		}
		for k := len(pred.Source) - 1; k >= 0; k-- { // the root last, since it may be passed on
			env[pred.Source[k]] = env[pred.Next[k]]
		}
	}
	for i := range pred.Source {
		if !arrived(i) {
			return false
		}
	}
	return true
}

// numbers returns all the affine numbers of a step.
func numbers(step *state.Step) []*state.Affine {
	all := []*state.Affine{&step.At}
	for i := range step.Fields {
		all = append(all, &step.Fields[i])
	}
	for i := range step.Exists {
		all = append(all, &step.Exists[i].Low, &step.Exists[i].High)
	}
	return all
}

// fold rewrites the middle of a segment as rounds that go on like the first
// two, which is right only if the segment is periodic.
func fold(r *rand.Rand, steps []state.Step, width int) []state.Stretch {
	const head = 2
	rounds := (len(steps) - head - 1) / width
	if rounds < 2 {
		return []state.Stretch{{Rounds: num.One, Steps: steps}}
	}
	pattern := steps[head : head+width]
	for k := range steps[0].Exists {
		of := new(state.Set)
		for _, step := range steps {
			*of = of.Union(*step.Exists[k].Of)
		}
		if pair := pattern[0].Exists[k].Of.Card(); pair.Is(2) || pair.Is(1) && r.IntN(2) == 0 {
			of = nil
		}
		for _, step := range pattern {
			step.Exists[k].Of = of
		}
	}
	for i := range pattern {
		later := numbers(&steps[head+width+i])
		for k, a := range numbers(&pattern[i]) {
			a.Stride = later[k].First.Sub(a.First)
		}
	}
	return []state.Stretch{
		{Rounds: num.One, Steps: steps[:head]},
		{Rounds: num.Of(rounds), Steps: pattern},
		{Rounds: num.One, Steps: steps[head+rounds*width:]},
	}
}

// corrupt makes one small change, which may or may not spoil the model.
func corrupt(r *rand.Rand, p *specgen.Planted) {
	stretches := p.Chunks[r.IntN(len(p.Chunks))].Stretches
	stretch := &stretches[len(stretches)/2]
	if len(stretch.Steps) == 0 {
		return
	}
	step, delta := &stretch.Steps[r.IntN(len(stretch.Steps))], 2*r.IntN(2)-1
	a := numbers(step)[r.IntN(len(numbers(step)))]
	switch v := p.Spec.Params[r.IntN(len(p.Spec.Params))]; r.IntN(6) {
	case 0:
		a.First = a.First.Plus(delta)
	case 1:
		a.Stride = a.Stride.Plus(delta)
	case 2:
		stretch.Rounds = stretch.Rounds.Plus(delta)
	case 3:
		if v.Sort == logic.SortLoc {
			p.Env[v] = brute.Value{Int: r.IntN(40)}
		}
	default: // flip an element in mid-stretch, where the first and last rounds may not see it
		for i, w := range step.Exists {
			if w.Of != nil {
				x := state.SetOf([]state.Affine{w.Low, w.High}[r.IntN(2)].In(stretch.Rounds.Div(num.Of(2))).Plus(r.IntN(3) - 1))
				flipped := w.Of.Union(x).Diff(w.Of.Inter(x))
				if step.Exists[i].Of = &flipped; r.IntN(2) == 0 {
					*w.Of = flipped
				}
			}
		}
	}
}

func verdict(t *testing.T, spec *logic.Spec, s *state.State) (err error) {
	t.Helper()
	within(t, func(b *budget.Budget) { err = Check(b, spec, s) })
	return err
}

func TestProofsAgreeWithUnfolding(t *testing.T) {
	long := map[bool]int{}
	for round := range testenv.Rounds(1500) {
		g := &specgen.Generator{Rand: testenv.Rand(round), Unlinked: round%4 == 0}
		period := 1 + g.IntN(3)
		p := g.Plant(1+g.IntN(2), 45, period)
		if err := verdict(t, p.Spec, p.State()); err != nil {
			t.Fatalf("round %d: the planted model is refused: %v\n%s", round, err, specgen.Text(p.Spec))
		}
		for i, chunk := range p.Chunks {
			p.Chunks[i].Stretches = fold(g.Rand, chunk.Stretches[0].Steps, period)
		}
		for range 3 {
			err, want := verdict(t, p.Spec, p.State()), obeysRules(p, p.Chunks)
			if (err == nil) != want || errors.Is(err, ErrUndecided) {
				t.Fatalf("round %d: got %v, but unfolding says %v\n%s", round, err, want, specgen.Text(p.Spec))
			}
			if p.Chunks[0].Len().Cmp(num.Of(maxPlainCells)) > 0 {
				long[want]++
			}
			corrupt(g.Rand, p)
		}
	}
	if min(long[true], long[false]) < testenv.Rounds(100) {
		t.Errorf("too few long segments were right or wrong: %v", long)
	}
}
