package countermodel

import (
	"fmt"
	"slices"
	"sort"
	"strings"

	"sl-lsp/decide/internal/sets/solver"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
)

// failure is a dead end of the matcher.
type failure struct {
	reason  reason
	use     *use
	literal literal
	atom    *pointsTo
	cell    int
	field   int
}

// reason is what went wrong. Of failures that took equally many cells, the one
// with the greater reason tells the reader more.
type reason int

const (
	falseLiteral reason = iota
	missingCell
	wrongKind
	wrongField
	falseFact
	cellsLeftOver
)

// explainer finds the attempt at the right side that came nearest to a match.
type explainer struct {
	*Search
	*matcher
	concrete *concrete
	data     valuation

	best   Countermodel
	clause string // what the explanation of best is made from
	score  int
}

// maxListed is how many cells or values a sentence names.
const maxListed = 4

func (s *Search) explain(c *candidate) *Countermodel {
	e := &explainer{Search: s, matcher: newMatcher(s.budget, c.cells, &c.aliasing), concrete: s.stateOf(c), data: valuation{s.budget, c.values}, score: -1}
	e.best.Explanation = "The left side holds of this state, but no unfolding of the right side does."
	if len(s.right) == 0 {
		e.best.Explanation = "The left side holds of this state, so it does not entail `false`."
	}
	e.leftOver, e.failed = true, e.deadEnd
	_ = s.optionally(c.polishSteps(), func() { // whatever stops it, the best explanation so far is true
		for _, r := range s.right {
			e.search(r, s.shared, e.shapeFits)
		}
	})
	e.best.State = e.concrete.State
	return &e.best
}

// rank says how near the current match has come, if it fails for the given reason.
// One that only leaves cells over is nearer than any other.
func (e *explainer) rank(why reason) int {
	taken := len(e.taken)
	if why == cellsLeftOver {
		taken += len(e.cells)
	}
	return taken*int(cellsLeftOver) + int(why)
}

// improves reports whether a failure of the current match is the best so far, and notes its rank.
func (e *explainer) improves(why reason) bool {
	previous := e.score
	e.score = max(previous, e.rank(why))
	return e.score > previous
}

func (e *explainer) say(wrong []num.Int, format string, args ...any) {
	e.clause = fmt.Sprintf(format, args...)
	text := e.clause
	if len(e.right) > 1 {
		text = "no case of the right side holds, and in the nearest one " + text
	}
	e.best = Countermodel{Explanation: strings.ToUpper(text[:1]) + text[1:] + ".", Wrong: wrong}
}

// shapeFits explains a match of the shape: either its data are wrong, or it leaves cells over.
func (e *explainer) shapeFits() bool {
	if e.rank(cellsLeftOver) <= e.score || len(e.taken) == len(e.cells) && e.rank(falseFact) <= e.score {
		return false
	}
	demands, origins := e.demands()
	unmet := func(n int) bool {
		_, ok := constraints{demands.vars, demands.facts[:n]}.eliminate(e.data.budget).witnessed(e.data)
		return !ok
	}
	if unmet(len(origins)) {
		if e.improves(falseFact) {
			first := sort.Search(len(origins), func(i int) bool { return unmet(i + 1) })
			e.sayFalse(origins[first], e.valuesAt(origins[first], constraints{demands.vars, demands.facts[:first]}))
			e.addLeftOver()
		}
		return false
	}
	if rest := e.rest(); len(rest) > 0 && e.improves(cellsLeftOver) {
		pronoun := "it"
		if len(rest) > 1 {
			pronoun = "them"
		}
		e.say(nil, "%s: the right side does not account for %s", e.areLeftOver(rest), pronoun)
		e.best.LeftOver = rest
	}
	return false
}

// rest returns the addresses of the cells that the current match wrongly leaves over.
func (e *explainer) rest() (addresses []num.Int) {
	for i, c := range e.cells {
		if !e.used[i] && !e.uses[0].rule.open {
			addresses = append(addresses, e.concrete.address(c.root))
		}
	}
	slices.SortFunc(addresses, num.Int.Cmp)
	return addresses
}

func (e *explainer) areLeftOver(addresses []num.Int) string {
	if len(addresses) == 1 {
		return "the cell at " + e.place(addresses[0]) + " is left over"
	}
	return "the cells at " + e.places(addresses) + " are left over"
}

// addLeftOver starts the explanation of a false fact with the cells that the same
// match leaves over, since the fact is often false only because they are missing.
func (e *explainer) addLeftOver() {
	if rest := e.rest(); len(rest) > 0 {
		e.say(e.best.Wrong, "%s, and %s", e.areLeftOver(rest), e.clause)
		e.best.LeftOver = rest
	}
}

// valuesAt returns values, under their names in the rule, that the variables of
// one use of it take under the facts that come before a false one.
func (e *explainer) valuesAt(o origin, before constraints) solver.Solution {
	witnesses, _ := before.witnessed(e.data)
	constrained, values := logic.And(before.facts...).FreeVars(), solver.Solution{}
	vars := slices.Concat(o.use.rule.exists, e.Search.data)
	if o.use.parent != nil {
		vars = slices.Concat(o.use.rule.exists, o.use.call.def.data)
	}
	for _, v := range vars {
		if term := logic.Ref(v).Substitute(o.terms); !slices.Contains(before.vars, term.Var) || slices.Contains(constrained, term.Var) {
			values[v], _ = witnesses.term(term)
		}
	}
	return values
}

func (e *explainer) sayFalse(o origin, values solver.Solution) {
	switch {
	case o.taking != nil:
		c, f := e.cells[o.taking.cell], o.taking.atom.fields[o.field]
		at, needed := e.concrete.address(c.root), quote(f.data.String())
		known := valuation{e.data.budget, values}
		switch value, defined := known.term(f.data); {
		case !known.determines(f.data) || f.data.Op == logic.OpConst:
		case defined:
			needed += ", which is " + value.Int.String()
		default:
			needed += ", which is undefined"
		}
		e.say([]num.Int{at}, "the field `%s` of the cell at %s holds %v, where %s needs %s",
			f.name, e.place(at), e.data.number(c.fields[o.field].data), e.atomOf(o.use, o.taking.atom), needed)
	case o.formula != nil:
		e.sayFalseFormula(o.use, o.formula, values, valuesIn(o.formula, values))
	default:
		e.say(nil, "%s is false, because it takes the `min` or `max` of an empty set", e.atomOf(o.use, nil))
	}
}

// sayFalseFormula says that a formula is false where a rule is used, and ends
// with the given detail. A case of a disjunction is reported as the whole disjunction.
func (e *explainer) sayFalseFormula(u *use, formula *logic.Expr, values solver.Solution, detail string) {
	for u.parent != nil && u.call.def.formula != nil {
		u, formula = u.parent, u.call.def.formula
		detail = valuesIn(formula, values)
	}
	if u.parent == nil {
		e.say(nil, "the right side needs `%v`, which is false%s", formula, detail)
		return
	}
	where, wrong := "", []num.Int(nil)
	if len(u.rule.cells) > 0 {
		if root := e.resolve(u.at[u.rule.cells[0].root]); !e.isExistential(root) && e.cellAt[root] > 0 {
			wrong = append(wrong, e.concrete.address(root))
			where = " at " + e.place(wrong[0])
		}
	} else if len(u.rule.calls) == 0 && u.call.def.pred.Name != "" {
		where = " where it ends"
	}
	e.say(wrong, "%s needs `%v`%s, which is false%s", e.atomOf(u, nil), formula, where, detail)
}

func (e *explainer) deadEnd(f failure) {
	if !e.improves(f.reason) {
		return
	}
	if f.reason == falseLiteral {
		e.sayFalseFormula(f.use, f.literal.source, nil, e.sidesOf(literalUse{f.use, f.literal}))
		return
	}
	who, root := e.atomOf(f.use, f.atom), e.resolve(f.use.at[f.atom.root])
	if e.isExistential(root) {
		e.say(nil, "%s needs one more cell, and none that fits is left", who)
		return
	}
	at := e.concrete.address(root)
	switch {
	case f.reason == wrongKind:
		e.say([]num.Int{at}, "the cell at %s has the fields %s, where %s needs %s", e.place(at), fieldNames(e.cells[f.cell].source), who, fieldNames(f.atom.source))
	case f.reason == wrongField:
		actual, needed := e.cells[f.cell].fields[f.field], e.resolve(f.use.at[f.atom.fields[f.field].location])
		e.say([]num.Int{at}, "the field `%s` of the cell at %s points to %s, where %s needs %s",
			actual.name, e.place(at), e.place(e.concrete.address(actual.location)), who, e.place(e.concrete.address(needed)))
	case e.cellAt[root] > 0:
		e.say(nil, "%s needs the cell at %s, which the right side has already used", who, e.place(at))
	case root == 0 && f.use.parent == nil:
		e.say(nil, "%s needs a cell at `%v`, which is nil", who, f.atom.source.Root)
	default:
		e.say(nil, "%s needs a cell at %s, and there is none", who, e.place(at))
	}
}
