// Package product builds the synchronous product of automata on the fly, and
// searches it for a word with given distances between points and given counts.
// The points, in a known order, cut the word into regions. It knows nothing of
// literals or lemmas.
package product

import (
	"cmp"
	"encoding/binary"
	"slices"

	"sl-lsp/decide/internal/base/budget"
	"sl-lsp/decide/internal/sets/automata"
	"sl-lsp/decide/internal/sets/bdd"
	"sl-lsp/internal/core/logic"
)

// Alphabet gives each set variable a track, and makes the rules that read them.
type Alphabet struct {
	budget  *budget.Budget
	letters *bdd.Algebra
	tracks  map[*logic.Var]int
	sets    []*logic.Var // by track
	shapes  map[string]*automata.DFA
	cached  int // bytes of the rules' moves
}

// NewAlphabet returns an alphabet without tracks.
func NewAlphabet(b *budget.Budget) *Alphabet {
	return &Alphabet{budget: b, letters: bdd.NewAlgebra(b), tracks: map[*logic.Var]int{}, shapes: map[string]*automata.DFA{}}
}

// Scratch is Budget.Scratch for work on graphs, which adds to what the alphabet keeps.
func (a *Alphabet) Scratch(work func()) {
	before := a.letters.Bytes() + a.cached
	a.budget.Scratch(work)
	a.budget.Charge(a.letters.Bytes() + a.cached - before)
}

// track numbers sets as they are first read. Sets that one rule relates are then
// close together, which keeps conditions small.
func (a *Alphabet) track(set *logic.Var) bdd.Node {
	if _, known := a.tracks[set]; !known {
		a.tracks[set] = len(a.sets)
		a.sets = append(a.sets, set)
	}
	return a.letters.Track(a.tracks[set])
}

// Rule is a formula as an automaton that is told where its points are and reads only sets.
type Rule struct {
	Sets, Points []*logic.Var
	// Count is k if the formula is card(T) = k. Such a rule has one state, and
	// the target of a move is how much the letter adds to the count.
	Count *logic.Var

	alphabet  *Alphabet
	automaton *automata.DFA
	variables []*logic.Var      // by the automaton's track
	unmarked  [][]move          // by state
	marked    map[string][]move // by state and marks
}

// move is the letters that lead to one live state.
type move struct {
	target  int32
	letters bdd.Node
}

const moveBytes = 64

// Rule compiles a formula that automata.Compile takes, or card(T) = k.
func (a *Alphabet) Rule(formula *logic.Expr) *Rule {
	if formula.Op != logic.OpEq || formula.Args[0].Op != logic.OpCard || formula.Args[1].Op != logic.OpVar {
		return a.newRule(a.compile(formula), formula.FreeVars(), nil)
	}
	set := formula.Args[0].Args[0]
	table, in := automata.Indicator(a.budget, set)
	return a.newRule(&automata.DFA{Table: table, Next: []bdd.Node{in}}, set.FreeVars(), formula.Args[1].Var)
}

func (a *Alphabet) newRule(automaton *automata.DFA, variables []*logic.Var, count *logic.Var) *Rule {
	r := &Rule{Count: count, alphabet: a, automaton: automaton, variables: variables, marked: map[string][]move{}}
	for _, v := range r.variables {
		if v.Sort == logic.SortSet {
			r.Sets = append(r.Sets, v)
		} else {
			r.Points = append(r.Points, v)
		}
	}
	a.budget.Charge(r.States() * moveBytes)
	r.unmarked = make([][]move, r.States())
	return r
}

// WithSingletons returns the rule that reads each of the given points from the
// track of a set, which some other rule must keep to one element.
func (r *Rule) WithSingletons(singletons map[*logic.Var]*logic.Var) *Rule {
	variables := slices.Clone(r.variables)
	for i, v := range variables {
		variables[i] = cmp.Or(singletons[v], v)
	}
	if slices.Equal(variables, r.variables) {
		return r
	}
	return r.alphabet.newRule(r.automaton, variables, r.Count)
}

// States returns the size of the rule's automaton.
func (r *Rule) States() int { return len(r.automaton.Next) }

// compile shares one automaton among formulas that differ only in their variables' names.
func (a *Alphabet) compile(formula *logic.Expr) *automata.DFA {
	key := shape(formula)
	if a.shapes[key] == nil {
		a.shapes[key] = automata.Compile(a.budget, formula)
	}
	return a.shapes[key]
}

func shape(formula *logic.Expr) string {
	var key []byte
	numbers := map[*logic.Var]int{}
	write := func(n int) { key = binary.AppendUvarint(key, uint64(n)) }
	writeVar := func(v *logic.Var) {
		if _, known := numbers[v]; !known {
			numbers[v] = len(numbers)
		}
		write(int(v.Sort))
		write(numbers[v])
	}
	formula.Walk(func(e *logic.Expr) bool {
		write(int(e.Op))
		write(len(e.Args))
		write(len(e.Bound))
		for _, v := range e.Bound {
			writeVar(v)
		}
		switch e.Op {
		case logic.OpVar:
			writeVar(e.Var)
		case logic.OpConst, logic.OpScale:
			key = append(append(key, e.Num.String()...), ';')
		}
		return true
	})
	return string(key)
}

// moves returns the ways on from a state at a position that holds exactly the
// points whose tracks are marks.
func (r *Rule) moves(state int32, marks []int32) []move {
	if len(marks) == 0 {
		if r.unmarked[state] == nil {
			r.unmarked[state] = r.findMoves(state, nil)
		}
		return r.unmarked[state]
	}
	key := appendKey(appendKey(make([]byte, 0, 32), state), marks...)
	moves, known := r.marked[string(key)]
	if !known {
		moves = r.findMoves(state, marks)
		r.marked[string(key)] = moves
	}
	return moves
}

func appendKey(key []byte, numbers ...int32) []byte {
	for _, n := range numbers {
		key = binary.AppendUvarint(key, uint64(n))
	}
	return key
}

func (r *Rule) findMoves(state int32, marks []int32) []move {
	table, memo := r.automaton.Table, map[bdd.Node][]move{}
	var from func(n bdd.Node) []move
	from = func(n bdd.Node) []move {
		if n.IsLeaf() {
			if r.Count == nil && r.automaton.IsDead(n.Value()) {
				return []move{}
			}
			return []move{{int32(n.Value()), bdd.True}}
		}
		track := table.Top(n)
		low, high := table.Split(n, track)
		switch {
		case slices.Contains(marks, int32(track)):
			return from(high)
		case r.variables[track].Sort != logic.SortSet:
			return from(low)
		case memo[n] == nil:
			memo[n] = r.alphabet.branch(r.alphabet.track(r.variables[track]), from(low), from(high))
		}
		return memo[n]
	}
	moves := from(r.automaton.Next[state])
	bytes := (1 + len(moves)) * moveBytes
	r.alphabet.budget.Charge(bytes)
	r.alphabet.cached += bytes
	return moves
}

// branch returns the moves high where the condition holds and low elsewhere,
// with those of low first: a search then tries smaller sets first.
func (a *Alphabet) branch(condition bdd.Node, low, high []move) []move {
	moves := make([]move, 0, len(low)+len(high))
	for _, m := range low {
		moves = append(moves, move{m.target, a.letters.Without(m.letters, condition)})
	}
	for _, m := range high {
		a.budget.Check()
		letters := a.letters.And(m.letters, condition)
		if i := slices.IndexFunc(low, func(other move) bool { return other.target == m.target }); i >= 0 {
			moves[i].letters = a.letters.Or(moves[i].letters, letters)
		} else {
			moves = append(moves, move{m.target, letters})
		}
	}
	return moves
}
