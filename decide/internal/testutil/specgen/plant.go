package specgen

import (
	"slices"

	"sl-lsp/decide/internal/testutil/brute"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
	"sl-lsp/internal/core/state"
)

// Planted is a spec that was written around a model of it.
type Planted struct {
	Spec   *logic.Spec
	Env    brute.Env
	Chunks []state.Chunk // with one stretch of one round each

	g     *Generator
	top   int       // the greatest location so far
	taken brute.Set // nil and the cells
}

// Plant returns a spec of so many heap atoms and no pure part. A segment has
// at most maxCells cells, and its sets try to move with the given period, if any.
func (g *Generator) Plant(atoms, maxCells, period int) *Planted {
	p := &Planted{Spec: &logic.Spec{Name: "sample"}, Env: brute.Env{}, g: g, taken: brute.Set{0}}
	p.name(logic.SortInt, brute.Value{Int: g.between(-3, 6)})
	for atoms == 0 && len(p.Env) < 3 || g.chance(30) {
		p.name(logic.SortSet, brute.Value{Set: g.Set(maxCells)})
	}
	layout, preds := g.preds()
	for range atoms {
		if g.chance(12) {
			p.pointsTo(layout)
			continue
		}
		for pred, n := pick(g, preds...), g.between(0, maxCells); !p.segment(pred, n, period); {
			n = n * 2 / 3
		}
		for g.chance(35) {
			p.name(logic.SortSet, brute.Value{Set: g.relative(p.known(logic.SortSet, brute.Value{}).Set)})
		}
	}
	return p
}

// relative returns a subset, a superset or a shifted copy of s, since unrelated
// sets seldom make a relation between sets true.
func (g *Generator) relative(s brute.Set) brute.Set {
	shifted, offset := slices.Clone(s), g.distance(-2, 2)
	for i := range shifted {
		shifted[i] += offset
	}
	return pick(g, s.Where(func(int) bool { return g.chance(70) }), brute.SetOf(slices.Concat(s, shifted)...), shifted)
}

// State returns the model.
func (p *Planted) State() *state.State { return &state.State{Vars: p.Env.Vars(), Chunks: p.Chunks} }

// Satisfies reports whether the model must hold of spec too, because spec has only parts that were planted.
func (p *Planted) Satisfies(spec *logic.Spec) bool {
	return !slices.ContainsFunc(spec.Parts, func(part logic.Part) bool { return !slices.Contains(p.Spec.Parts, part) })
}

// Scope returns the parameters with their values.
func (p *Planted) Scope() Scope { return Scope{Vars: p.Spec.Params, Near: p.Env} }

// name returns a term with a value: most often a parameter, and an old one where there is one.
func (p *Planted) name(sort logic.Sort, value brute.Value) *logic.Expr {
	if sort == logic.SortLoc && value.Int == 0 && p.g.chance(70) {
		return logic.Nil
	}
	if sort == logic.SortSet && len(value.Set) < 5 && p.g.chance(8) {
		literal := logic.New(logic.OpSetOf)
		for _, x := range value.Set {
			literal.Args = append(literal.Args, constant(x))
		}
		return literal
	}
	for _, v := range p.Spec.Params {
		if v.Sort == sort && p.Env[v].Equal(value) && p.g.chance(85) {
			return logic.Ref(v)
		}
	}
	v := p.g.fresh(sort)
	p.Spec.Params, p.Env[v] = append(p.Spec.Params, v), value
	return logic.Ref(v)
}

// known returns the value of some parameter of a sort, or else the fallback.
func (p *Planted) known(sort logic.Sort, fallback brute.Value) brute.Value {
	if v := p.g.variable(p.Scope(), sort, nil); v != nil && p.g.chance(70) {
		return p.Env[v.Var]
	}
	return fallback
}

func (p *Planted) freshLocation() brute.Value {
	p.top++
	return brute.Value{Int: p.top}
}

func (p *Planted) anyLocation() brute.Value {
	return p.known(logic.SortLoc, pick(p.g, brute.Value{}, p.freshLocation(), p.freshLocation()))
}

func (p *Planted) freeLocation() brute.Value {
	if at := p.anyLocation(); !p.taken.Has(at.Int) {
		return at
	}
	return p.freshLocation()
}

func (p *Planted) pointsTo(layout Layout) {
	at := p.freeLocation()
	root := p.name(logic.SortLoc, at)
	for {
		cell := p.g.cell(p.Scope(), layout, root)
		if step, defined := stepOf(p.Env, at.Int, cell.Fields, nil); defined {
			p.add(logic.Part{Cell: cell}, []state.Step{step})
			return
		}
	}
}

func (p *Planted) add(part logic.Part, steps []state.Step) {
	for _, step := range steps {
		at, _ := step.At.First.AtMost(p.top)
		p.taken = append(p.taken, at)
	}
	p.Chunks = append(p.Chunks, state.Chunk{Part: len(p.Spec.Parts), Stretches: []state.Stretch{{Rounds: num.One, Steps: steps}}})
	p.Spec.Parts = append(p.Spec.Parts, part)
}

func stepOf(env brute.Env, at int, fields []logic.Field, exists []*logic.Var) (state.Step, bool) {
	step := state.Step{At: state.Affine{First: num.Of(at)}, Layout: state.LayoutOf(fields)}
	for _, field := range fields {
		value, defined := env.Term(field.Value)
		if !defined {
			return step, false
		}
		step.Fields = append(step.Fields, state.Affine{First: num.Of(value.Int)})
	}
	for _, v := range exists {
		value := env[v].State()
		w := state.Witness{Low: state.Affine{First: value.Int}, Of: &value.Set}
		if !value.Set.IsEmpty() {
			w.Low.First, w.High.First = value.Set.Min(), value.Set.Max()
		}
		step.Exists = append(step.Exists, w)
	}
	return step, true
}

// segment adds a segment of n cells, if it finds one. It always does for n = 0.
func (p *Planted) segment(pred *logic.Segment, n, period int) bool {
	trails := make([][]brute.Value, len(pred.Source)) // each source, before each step and at the end
	for i, source := range pred.Source {
		switch source.Sort {
		case logic.SortSet:
			trails[i] = p.setTrail(brute.StepOf(pred, i), n, period)
		case logic.SortInt:
			trails[i] = p.intTrail(brute.StepOf(pred, i), n)
		default:
			trails[i] = p.locationTrail(pred, i, n, trails[0])
		}
		if trails[i] == nil || slices.Contains(pred.Guards, i) && slices.ContainsFunc(trails[i][:n], trails[i][n].Equal) {
			return false
		}
	}
	call, env := &logic.Call{Pred: pred.Define(), Args: make([]*logic.Expr, 2*len(pred.Source))}, brute.Env{}
	for i, source := range pred.Source {
		call.Args[i] = p.name(source.Sort, trails[i][0])
		call.Args[len(pred.Source)+i] = p.name(source.Sort, trails[i][n])
	}
	for _, static := range pred.Static {
		env[static] = p.anyLocation()
		call.Args = append(call.Args, p.name(logic.SortLoc, env[static]))
	}
	steps := make([]state.Step, n)
	for k := range steps {
		for i, source := range pred.Source {
			env[pred.Next[i]], env[source] = trails[i][k+1], trails[i][k]
		}
		steps[k], _ = stepOf(env, trails[0][k].Int, pred.Fields, pred.Exists)
	}
	p.add(logic.Part{Call: call}, steps)
	return true
}

func (p *Planted) setTrail(step *brute.Step, n, period int) (trail []brute.Value) {
	const tries = 6
	for range tries {
		for _, set := range p.g.Walk(step, p.known(logic.SortSet, brute.Value{Set: p.g.Set(4)}).Set, n, period) {
			trail = append(trail, brute.Value{Set: set})
		}
		if trail != nil {
			break
		}
	}
	return trail
}

func (p *Planted) intTrail(step *brute.Step, n int) []brute.Value {
	const triesPerStep = 40
	trail := []brute.Value{p.known(logic.SortInt, brute.Value{Int: p.g.distance(-6, 6)})}
	for tries := 0; len(trail) <= n; tries++ {
		here := trail[len(trail)-1].Int
		if there := here + p.g.distance(-5, 5); step.Allows(brute.Set{here}, brute.Set{there}) {
			trail, tries = append(trail, brute.Value{Int: there}), 0
		} else if tries == triesPerStep {
			return nil
		}
	}
	return trail
}

func (p *Planted) locationTrail(pred *logic.Segment, i, n int, roots []brute.Value) []brute.Value {
	trail := []brute.Value{p.anyLocation()}
	if pred.Next[i] == pred.Source[0] {
		return append(trail, roots[:n]...)
	}
	if n == 0 {
		return trail
	}
	if i == 0 {
		trail[0] = p.freeLocation()
	}
	for len(trail) < n {
		trail = append(trail, p.freshLocation())
	}
	return append(trail, pick(p.g, p.anyLocation(), p.anyLocation(), p.anyLocation(), pick(p.g, trail...)))
}
