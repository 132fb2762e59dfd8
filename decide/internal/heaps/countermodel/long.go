package countermodel

import (
	"errors"
	"fmt"
	"slices"

	"sl-lsp/decide/internal/base/budget"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
	"sl-lsp/internal/core/state"
)

// long yields unfoldings that are too large to be reached by enumeration, for a
// lemma with large constants. It guesses how the size of each call follows from
// its arguments, and asks the solver for sizes that the left side allows: first
// for any, and then for ones near each constant.
type long struct {
	*Search
	family  int           // which of a definition's recursive rules it repeats
	sizes   []*logic.Expr // a variable for each call
	facts   []*logic.Expr // what the left side says of them
	targets []*logic.Expr // what is still to be asked for
	seen    map[string]bool
	tooFew  int64 // a number of steps that was not enough
	broken  bool
}

const (
	minLargeConstant = maxOptionSize + 1
	maxCells         = state.MaxListedCells
	nearby           = 2 // how far from a constant a size is tried
)

// largeConstants returns the magnitudes that a size might have to reach, in increasing order.
func (p *program) largeConstants() (constants []int) {
	for _, r := range p.rules {
		for _, term := range r.terms() {
			term.Walk(func(e *logic.Expr) bool {
				if n, ok := e.Num.Abs().AtMost(maxCells); ok && n >= minLargeConstant {
					constants = append(constants, n)
				}
				return true
			})
		}
	}
	slices.Sort(constants)
	return slices.Compact(constants)
}

func (l *long) done() bool { return l.broken || l.seen != nil && len(l.targets) == 0 }

func (l *long) next(limit int64) (tree *derivation) {
	if limit <= l.tooFew {
		return nil
	}
	if err := l.optionally(limit, func() {
		if l.seen == nil {
			l.prepare()
			return
		}
		tree = l.meet(l.targets[0])
		l.targets = l.targets[1:]
	}); err != nil {
		l.tooFew, l.broken = limit, !errors.Is(err, budget.ErrSteps)
	}
	return tree
}

func compare(op logic.Op, term *logic.Expr, n int) *logic.Expr {
	return logic.New(op, term, logic.Const(num.Of(n)))
}

func (l *long) prepare() {
	l.sizes, l.facts = nil, slices.Clone(l.left.facts)
	total, laws := logic.Const(num.Zero), map[*definition][]*logic.Expr{}
	for _, atom := range l.left.calls {
		size := logic.Ref(&logic.Var{Sort: logic.SortInt})
		terms := scope{sizeOfCall: size}
		for i, param := range atom.def.data {
			terms[param] = atom.data[i]
		}
		if _, known := laws[atom.def]; !known {
			laws[atom.def] = l.sizeLaws(atom.def)
		}
		l.sizes, total = append(l.sizes, size), logic.New(logic.OpAdd, total, size)
		l.facts = append(l.facts, compare(logic.OpGe, size, atom.def.fewest), logic.And(laws[atom.def]...).Substitute(terms))
	}
	l.facts = append(l.facts, compare(logic.OpLe, total, maxCells))
	var nonempty []*logic.Expr
	for _, size := range l.sizes {
		nonempty = append(nonempty, compare(logic.OpGe, size, 1))
	}
	l.targets, l.seen = []*logic.Expr{logic.True, logic.And(nonempty...)}, map[string]bool{}
	for _, constant := range l.constants {
		for n := constant - nearby; n <= constant+nearby; n++ {
			for _, size := range l.sizes {
				l.budget.Charge(256)
				l.targets = append(l.targets, compare(logic.OpEq, size, n))
			}
			l.targets = append(l.targets, logic.And(append(slices.Clip(nonempty), compare(logic.OpEq, total, n))...))
		}
	}
}

// recursiveRules returns the rules that can be repeated.
func (d *definition) recursiveRules() []*rule {
	return slices.DeleteFunc(slices.Clone(d.rules), func(r *rule) bool {
		return !slices.ContainsFunc(r.calls, func(c call) bool { return c.def.reaches[d] })
	})
}

// options returns a few derivations of the given size, with those of l's family first.
func (l *long) options(d *definition, size int) []*derivation {
	options, first := l.derivations(d, size, few), 0
	if rules := d.recursiveRules(); len(rules) > 0 {
		first = max(0, slices.IndexFunc(options, func(tree *derivation) bool { return tree.rule == rules[l.family%len(rules)] }))
	}
	return slices.Concat(options[first:], options[:first])
}

// sizeOfCall stands for the size of a derivation in a law.
var sizeOfCall = &logic.Var{Name: "size", Sort: logic.SortInt}

// sizeLaws returns linear equations between a definition's parameters and the
// size of its derivation that hold of three small derivations. They are guesses.
func (l *long) sizeLaws(d *definition) (laws []*logic.Expr) {
	var samples []*unfolding
	for size := max(d.fewest, 1); len(samples) < 3; size++ {
		if size > d.fewest+maxVariedSize || len(d.data) == 0 {
			return nil
		}
		if trees := l.options(d, size); len(trees) > 0 {
			samples = append(samples, unfold(l.budget, trees[0], d.data))
		}
	}
	for _, measure := range measures(d.data) {
		var values []num.Int
		for _, u := range samples {
			solution := solve(l.budget, u.facts)
			value, defined := valuation{l.budget, solution}.term(measure)
			if solution == nil || !defined || solve(l.budget, append(slices.Clip(u.facts), logic.New(logic.OpNe, measure, logic.Const(value.Int)))) != nil {
				break
			}
			values = append(values, value.Int)
		}
		if len(values) < len(samples) {
			continue
		}
		first := samples[0].tree.size
		run, rise := num.Of(samples[1].tree.size-first), values[1].Sub(values[0])
		if values[2].Sub(values[0]).Mul(run).Equal(rise.Mul(num.Of(samples[2].tree.size - first))) {
			laws = append(laws, logic.Or(compare(logic.OpEq, logic.Ref(sizeOfCall), 0), logic.New(logic.OpEq,
				logic.Scale(run, logic.Shift(measure, values[0].Neg())), logic.Scale(rise, logic.Shift(logic.Ref(sizeOfCall), num.Of(-first))))))
		}
	}
	if empty := l.derivations(d, 0, few); len(empty) == 1 && len(empty[0].rule.exists) == 0 {
		laws = append(laws, logic.Implies(compare(logic.OpEq, logic.Ref(sizeOfCall), 0), logic.And(empty[0].rule.facts...)))
	}
	return laws
}

// measures returns the terms that may follow the size: each int and each
// set's number of elements, and the differences of like terms.
func measures(params []*logic.Var) (terms []*logic.Expr) {
	for i, a := range params {
		x := logic.Ref(a)
		if a.Sort == logic.SortInt {
			terms = append(terms, x)
		} else {
			terms = append(terms, logic.New(logic.OpCard, x), logic.New(logic.OpSub, logic.New(logic.OpMax, x), logic.New(logic.OpMin, x)))
		}
		for _, b := range params[:i] {
			switch y := logic.Ref(b); {
			case a.Sort != b.Sort:
			case a.Sort == logic.SortInt:
				terms = append(terms, logic.New(logic.OpSub, x, y))
			default:
				for _, op := range []logic.Op{logic.OpCard, logic.OpMin, logic.OpMax} {
					terms = append(terms, logic.New(logic.OpSub, logic.New(op, x), logic.New(op, y)))
				}
			}
		}
	}
	return terms
}

// meet returns a new derivation of the left side whose sizes meet the target, or nil.
func (l *long) meet(target *logic.Expr) *derivation {
	solution := solve(l.budget, append(slices.Clip(l.facts), target))
	if solution == nil {
		return nil
	}
	sizes := make([]int, len(l.sizes))
	for i, size := range l.sizes {
		sizes[i], _ = solution[size.Var].Int.AtMost(maxCells)
	}
	key := fmt.Sprint(sizes)
	if l.seen[key] {
		return nil
	}
	tree, known := &derivation{rule: l.left}, l.left.aliasing()
	for i, atom := range l.left.calls {
		options := l.options(atom.def, sizes[i])
		k := slices.IndexFunc(options, func(option *derivation) bool {
			with := known.clone()
			with.add(&option.base, atom.locations)
			return with.consistent()
		})
		if k < 0 {
			return nil
		}
		known.add(&options[k].base, atom.locations)
		tree.children = append(tree.children, options[k])
	}
	l.seen[key] = true
	return tree
}
