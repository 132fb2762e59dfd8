// Package proofcheck decides whether a proof proves a lemma. It trusts the
// engine with pure formulas and closures, and must know nothing of how proofs are found.
package proofcheck

import (
	"fmt"
	"slices"

	"sl-lsp/decide/internal/proof"
	"sl-lsp/decide/internal/pure"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
)

// Check returns nil if p proves the lemma, given that the assumed lemmas hold.
func Check(engine *pure.Engine, defs *proof.Definitions, lemma *logic.Lemma, assumed []*logic.Lemma, p *proof.Proof) (err error) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case rejection:
			err = cause.error
		default:
			panic(cause)
		}
	}()
	c := &checker{
		Context: engine.NewContext(), defs: defs, summaries: map[*logic.Pred]*proof.Summary{},
		roles: map[*logic.Var]role{}, lemmas: map[*proof.Sequent]*proof.Lemma{},
	}
	for _, summary := range p.Summaries {
		require(c.summaries[summary.Pred] == nil, "a predicate has two summaries")
		c.summaries[summary.Pred] = summary
	}
	for _, summary := range p.Summaries {
		c.summary(summary)
	}
	for _, other := range assumed {
		c.lemmas[defs.Statement(other)] = nil
	}
	for _, other := range p.Lemmas {
		c.lemma(goal{}, other)
		c.lemmas[other.Sequent] = nil
	}
	c.lemma(goal{}, &proof.Lemma{Sequent: defs.Statement(lemma), Proof: p.Root})
	return nil
}

type rejection struct{ error }

func require(condition bool, format string, args ...any) {
	if !condition {
		panic(rejection{fmt.Errorf(format, args...)})
	}
}

type role uint8

const (
	undeclared  role = iota
	universal        // Γ and the left side may mention it
	existential      // the right side binds it
)

type checker struct {
	*pure.Context // Γ
	defs          *proof.Definitions
	summaries     map[*logic.Pred]*proof.Summary
	roles         map[*logic.Var]role
	declared      []*logic.Var
	// lemmas has those that may be applied. The value is nil for one that is
	// proved, and the lemma itself for an induction hypothesis.
	lemmas map[*proof.Sequent]*proof.Lemma
}

// scoped runs work and then forgets the assumptions and variables that it added.
func (c *checker) scoped(work func()) {
	mark, count := c.Mark(), len(c.declared)
	work()
	c.Undo(mark)
	for _, v := range c.declared[count:] {
		delete(c.roles, v)
	}
	c.declared = c.declared[:count]
}

// declare introduces fresh variables, which must have the sorts of like.
func (c *checker) declare(as role, vars, like []*logic.Var) {
	require(slices.EqualFunc(vars, like, func(v, w *logic.Var) bool { return v.Sort == w.Sort }), "the variables do not fit")
	for _, v := range vars {
		require(c.roles[v] == undeclared, "%s is not fresh", v.Name)
		c.roles[v], c.declared = as, append(c.declared, v)
	}
	c.Declare(vars...)
}

// inScope requires that the free variables of exprs are declared, and unless
// existentials are allowed, that they are universal.
func (c *checker) inScope(allowed role, exprs ...*logic.Expr) {
	for _, e := range exprs {
		for _, v := range e.FreeVars() {
			require(c.roles[v] == universal || c.roles[v] == allowed, "%s is not in scope", v.Name)
		}
	}
}

func (c *checker) heapInScope(h *logic.Heap) {
	c.scoped(func() {
		c.declare(universal, h.Exists, h.Exists)
		c.inScope(universal, h.Pure...)
		for _, atom := range proof.AtomsOf(h) {
			require(atom.Call == nil || c.defs.Original(atom.Call.Pred) != nil && fits(atom.Call.Args, atom.Call.Pred.Params), "a call is malformed")
			c.inScope(universal, atom.Terms()...)
		}
	})
}

func fits(args []*logic.Expr, params []*logic.Var) bool {
	return slices.EqualFunc(args, params, func(arg *logic.Expr, param *logic.Var) bool { return arg.Sort() == param.Sort })
}

func (c *checker) follows(f *logic.Expr) bool {
	return c.Implies(f, pure.Thorough) || c.Absurd(pure.Thorough)
}

// lemma checks the proof of a lemma in place of the atoms of g.
func (c *checker) lemma(g goal, l *proof.Lemma) {
	_, known := c.lemmas[l.Sequent]
	require(!known && len(l.Left.Exists) == 0 && len(l.Avoids) <= len(l.Left.Cells)+len(l.Left.Calls), "a lemma is malformed")
	c.scoped(func() {
		for _, atom := range g.left {
			c.Release(atom.cells)
		}
		c.declare(universal, l.Vars, l.Vars)
		c.inScope(universal, slices.Concat(l.Avoids...)...)
		c.heapInScope(l.Left)
		for _, h := range l.Right {
			c.heapInScope(h)
		}
		if l.Measure != nil {
			require(l.Measure.Sort() == logic.SortInt, "a measure is no int")
			c.inScope(universal, l.Measure)
			c.lemmas[l.Sequent] = l
			defer delete(c.lemmas, l.Sequent)
		}
		own := goal{cancelled: g.cancelled, cases: l.Right}
		c.assumeHeap(&own, l.Left, nil)
		for i, locations := range l.Avoids {
			c.avoid(&own.left[i], locations)
		}
		c.prove(own, l.Proof)
	})
}

// summary checks that each case of a predicate preserves the summaries.
func (c *checker) summary(s *proof.Summary) {
	require(c.defs.Original(s.Pred) != nil, "a summary is not of a sized predicate")
	for _, body := range s.Pred.Cases {
		c.scoped(func() {
			c.declare(universal, s.Pred.Params, s.Pred.Params)
			c.inScope(universal, s.Invariant)
			claims := []*logic.Expr{s.Invariant}
			for _, cell := range s.Allocated {
				c.inScope(universal, cell.When, cell.At)
			}
			for _, congruence := range s.Congruences {
				c.inScope(universal, congruence.Term)
				remainder := &logic.Var{Name: "r", Sort: logic.SortInt}
				c.divide(congruence.Term, congruence.Modulus, &logic.Var{Name: "q", Sort: logic.SortInt}, remainder)
				claims = append(claims, logic.Defined(congruence.Term), logic.New(logic.OpEq, logic.Ref(remainder), logic.Const(congruence.Remainder)))
			}
			var g goal
			c.declare(universal, body.Exists, body.Exists)
			c.assumeHeap(&g, body, nil)
			for _, cell := range s.Allocated {
				claims = append(claims, logic.Implies(cell.When, proof.Among(cell.At, g.allocated(-1))))
			}
			claim := logic.And(claims...)
			require(c.Example(logic.Not(claim), pure.Thorough) == nil || c.follows(claim), "the summary of %s is not inductive", s.Pred.Name)
		})
	}
}

func (c *checker) divide(term *logic.Expr, by num.Int, quotient, remainder *logic.Var) {
	require(by.Sign() > 0 && term.Sort() == logic.SortInt, "a division is malformed")
	c.inScope(universal, term)
	c.declare(universal, []*logic.Var{quotient, remainder}, []*logic.Var{{Sort: logic.SortInt}, {Sort: logic.SortInt}})
	r := logic.Ref(remainder)
	c.Assume(logic.New(logic.OpGe, r, logic.Const(num.Zero)), logic.New(logic.OpLt, r, logic.Const(by)),
		logic.Implies(logic.Defined(term), logic.New(logic.OpEq, term, logic.New(logic.OpAdd, logic.Scale(by, logic.Ref(quotient)), r))))
}
