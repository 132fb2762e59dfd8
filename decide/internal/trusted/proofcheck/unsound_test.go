package proofcheck_test

import (
	"slices"
	"strings"
	"testing"

	"sl-lsp/check"
	"sl-lsp/decide/internal/base/budget"
	"sl-lsp/decide/internal/proof"
	"sl-lsp/decide/internal/pure"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
)

const definitions = `
guarded pred ls(E: loc; F: loc) {
  base E = F && emp
  step exists X: loc. E != F && E |-> (next: X) * ls(X; F)
}
def tree(x: loc) { (x = nil && emp) || (exists l, r: loc. x |-> (left: l, right: r) * tree(l) * tree(r)) }
def nat(n: int) { n = 0 || nat(n - 1) }
`

func lemmaOf(t *testing.T, body string) *logic.Lemma {
	t.Helper()
	file := check.Text(definitions + "lemma l(x, y, z: loc, n: int, A: set) { " + body + " }")
	if file.Lemmas()[0].Logic() == nil {
		t.Fatal(file.Diagnostics())
	}
	return file.Lemmas()[0].Logic()
}

func like(vars []*logic.Var) (fresh []*logic.Var) {
	for _, v := range vars {
		fresh = append(fresh, &logic.Var{Name: v.Name, Sort: v.Sort})
	}
	return fresh
}

// circular proves a copy of the statement by applying it to itself, and then the statement from it.
func circular(s *proof.Sequent, measure func(size *logic.Expr) *logic.Expr, change func([]*logic.Expr)) *proof.Proof {
	vars := like(s.Vars)
	copied := &proof.Lemma{Sequent: &proof.Sequent{Vars: vars, Left: proof.Bind(s.Vars, logic.Refs(vars)).Heap(s.Left, nil)}}
	args := logic.Refs(vars)
	copied.Measure = measure(args[len(args)-1])
	change(args)
	copied.Proof = &proof.Apply{Lemma: copied, Args: args, Left: []int{0}}
	return &proof.Proof{Lemmas: []*proof.Lemma{copied}, Root: &proof.Apply{Lemma: copied, Args: logic.Refs(s.Vars), Left: []int{0}}}
}

func chosen(s *proof.Sequent, then func(vars []*logic.Var) proof.Step) *proof.Proof {
	vars := like(s.Right[0].Exists)
	return &proof.Proof{Root: &proof.Choose{Vars: vars, Then: then(vars)}}
}

func witnessed(v *logic.Var, term *logic.Expr) proof.Step {
	return &proof.Discharge{Witnesses: []proof.Witness{{Var: v, Term: term}}, Then: &proof.Close{}}
}

// Each proof is of a false lemma, and has just one of the classic mistakes.
func TestUnsoundProofsAreRejected(t *testing.T) {
	const n, set = 3, 4 // among the lemma's parameters
	closed := func(s *proof.Sequent) *proof.Proof {
		return chosen(s, func([]*logic.Var) proof.Step { return &proof.Close{} })
	}
	for name, c := range map[string]struct {
		lemma, reason string
		prove         func(*proof.Sequent) *proof.Proof
	}{
		"a hypothesis without a measure": {"tree(x) |- false", "not available", func(s *proof.Sequent) *proof.Proof {
			return circular(s, func(*logic.Expr) *logic.Expr { return nil }, func([]*logic.Expr) {})
		}},
		"a measure that does not fall": {"tree(x) |- false", "premise", func(s *proof.Sequent) *proof.Proof {
			return circular(s, func(size *logic.Expr) *logic.Expr { return size }, func([]*logic.Expr) {})
		}},
		"a measure that falls for ever": {"tree(x) |- false", "premise", func(s *proof.Sequent) *proof.Proof {
			p := circular(s, func(size *logic.Expr) *logic.Expr { return size }, func(args []*logic.Expr) { args[n] = logic.Shift(args[n], num.Of(-1)) })
			p.Lemmas[0].Measure = logic.Ref(p.Lemmas[0].Vars[n])
			return p
		}},
		"a summary that is not inductive": {"nat(n) |- n <= 0", "not inductive", func(s *proof.Sequent) *proof.Proof {
			p, nat := closed(s), s.Left.Calls[0].Pred
			p.Summaries = []*proof.Summary{{Pred: nat, Invariant: logic.New(logic.OpLe, logic.Ref(nat.Params[0]), logic.Const(num.Zero))}}
			return p
		}},
		"a root that need not be allocated": {"tree(x) |- x != nil", "not inductive", func(s *proof.Sequent) *proof.Proof {
			p, tree := closed(s), s.Left.Calls[0].Pred
			p.Summaries = []*proof.Summary{{Pred: tree, Invariant: logic.True, Allocated: []proof.Allocation{{When: logic.True, At: logic.Ref(tree.Params[0])}}}}
			return p
		}},
		"a cell left over": {"x |-> (next: y) |- emp", "left over", closed},
		"a call left over": {"ls(x; y) |- emp", "does not follow", closed},
		"a variable that is not fresh": {"emp |- x != y", "not fresh", func(s *proof.Sequent) *proof.Proof {
			return &proof.Proof{Root: &proof.Fresh{Var: s.Vars[0], Others: []*logic.Expr{logic.Ref(s.Vars[1])}, Then: closed(s).Root}}
		}},
		"a witness for a parameter": {"emp |- x = y", "no such witness", func(s *proof.Sequent) *proof.Proof {
			return chosen(s, func([]*logic.Var) proof.Step { return witnessed(s.Vars[0], logic.Ref(s.Vars[1])) })
		}},
		"a witness that is undefined": {"A = {} |- exists k: int. !(k < 0) && !(k >= 0)", "does not follow", func(s *proof.Sequent) *proof.Proof {
			return chosen(s, func(vars []*logic.Var) proof.Step {
				return witnessed(vars[0], logic.New(logic.OpMin, logic.Ref(s.Vars[set])))
			})
		}},
	} {
		t.Run(name, func(t *testing.T) {
			lemma := lemmaOf(t, c.lemma)
			if err := budget.Run(t.Context(), 1<<30, func(limit *budget.Budget) {
				b := &bench{engine: pure.NewEngine(limit), defs: proof.NewDefinitions(limit)}
				b.proof = c.prove(b.defs.Statement(lemma))
				if err := b.check(lemma); err == nil || !strings.Contains(err.Error(), c.reason) {
					t.Errorf("got %v, want a rejection with %q", err, c.reason)
				}
			}); err != nil {
				t.Fatal(err)
			}
		})
	}
}

// Acyclic segments compose only if the end is outside the first of them.
func TestComposingNeedsTheEndToBeOutside(t *testing.T) {
	valid := lemmaOf(t, "z = nil && ls(x; y) * ls(y; z) |- ls(x; z)")
	invalid := *valid
	invalid.Left = &logic.Spec{Params: valid.Left.Params, Parts: slices.Clone(valid.Left.Parts[1:])}
	if !withProof(t, valid, func(b *bench) {
		if !b.adopt(&invalid) || b.check(&invalid) == nil {
			t.Error("the proof passes without its premise")
		}
		b.proof.Lemmas[0].Avoids = nil
		if b.check(&invalid) == nil || b.check(valid) == nil {
			t.Error("the lemma on composition passes without its premise")
		}
	}) {
		t.Fatal("no proof was found")
	}
}
