package proofcheck_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"sl-lsp/decide/internal/base/budget"
	"sl-lsp/decide/internal/proof"
	"sl-lsp/decide/internal/prove"
	"sl-lsp/decide/internal/pure"
	"sl-lsp/decide/internal/testutil/enumerate"
	"sl-lsp/decide/internal/testutil/lemmagen"
	"sl-lsp/decide/internal/trusted/proofcheck"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
	"sl-lsp/internal/testutil/testenv"
)

// bench has an accepted proof, and what it takes to check it again.
type bench struct {
	budget *budget.Budget
	engine *pure.Engine
	defs   *proof.Definitions
	lemma  *logic.Lemma
	proof  *proof.Proof
}

// withProof calls test unless no proof is found soon.
func withProof(t *testing.T, lemma *logic.Lemma, test func(*bench)) (proved bool) {
	t.Helper()
	if err := budget.Run(t.Context(), 1<<30, func(limit *budget.Budget) {
		b := &bench{budget: limit, engine: pure.NewEngine(limit), defs: proof.NewDefinitions(limit), lemma: lemma}
		search := prove.New(limit, b.engine, b.defs).Start(lemma, nil)
		_ = limit.Optionally(60_000, func() { // without a proof there is nothing to corrupt
			for _, strategy := range search.Strategies()[:4] {
				if b.proof = search.Try(strategy); b.proof != nil {
					return
				}
			}
		})
		if proved = b.proof != nil; !proved {
			return
		}
		if err := b.check(lemma); err != nil {
			t.Fatalf("the proof is rejected: %v\n%s", err, lemmagen.Text(lemma))
		}
		test(b)
	}); err != nil {
		t.Fatal(err)
	}
	return proved
}

func (b *bench) check(lemma *logic.Lemma) error {
	return proofcheck.Check(b.engine, b.defs, lemma, nil, b.proof)
}

// adopt gives another lemma the variables that the proof speaks of, if it has the same sorts of them.
func (b *bench) adopt(other *logic.Lemma) bool {
	own, theirs := b.defs.Statement(b.lemma), b.defs.Statement(other)
	if !slices.EqualFunc(own.Vars, theirs.Vars, func(v, w *logic.Var) bool { return v.Sort == w.Sort }) {
		return false
	}
	renaming := proof.Bind(theirs.Vars, logic.Refs(own.Vars))
	theirs.Vars, theirs.Left = own.Vars, renaming.Heap(theirs.Left, nil)
	for i, h := range theirs.Right {
		theirs.Right[i] = renaming.Heap(h, h.Exists)
	}
	return true
}

// corruption changes one thing in a proof, and returns how to change it back.
type corruption func() (undo func())

func set[T any](place *T, value T) corruption {
	return func() func() {
		old := *place
		*place = value
		return func() { *place = old }
	}
}

// corruptions returns many single changes to the steps, lemmas and summaries of a proof.
func (b *bench) corruptions(r *rand.Rand, wanted *proof.Sequent) (all []corruption) {
	terms := append(logic.Refs(wanted.Vars), logic.Nil, logic.Empty, logic.Const(num.Zero))
	changeTerm := func(place **logic.Expr) {
		if other := terms[r.IntN(len(terms))]; other.Sort() == (*place).Sort() {
			all = append(all, set(place, other))
		}
		if (*place).Sort() == logic.SortInt {
			all = append(all, set(place, logic.Shift(*place, num.Of(2*r.IntN(2)-1))))
		}
	}
	shift := func(places ...*int) {
		for _, place := range places {
			all = append(all, set(place, *place+1), set(place, *place-1))
		}
	}
	var visit func(place *proof.Step)
	changeLemma := func(l *proof.Lemma) {
		all = append(all, set(&l.Avoids, nil), set(&l.Left.Pure, nil), set(&l.Right, nil), set(&l.Measure, logic.Const(num.One)))
		visit(&l.Proof)
	}
	visit = func(place *proof.Step) {
		all = append(all, set[proof.Step](place, &proof.Close{}), set[proof.Step](place, &proof.Absurd{}))
		for _, next := range proof.Premises(*place) {
			all = append(all, set(place, *next))
			visit(next)
		}
		switch s := (*place).(type) {
		case *proof.Unfold:
			shift(&s.Left)
			all = append(all, set(&s.Cases, s.Cases[:len(s.Cases)/2]))
		case *proof.Split:
			all = append(all, set(&s.On, logic.True), set(&s.Else, s.Then), set(&s.Then, s.Else))
		case *proof.Divide:
			all = append(all, set(&s.By, num.Zero), set(&s.Remainder, s.Quotient))
		case *proof.Cut:
			changeLemma(s.Lemma)
		case *proof.Apply:
			all = append(all, set(&s.Keep, !s.Keep), set(&s.Cases, nil))
			for i := range s.Left {
				shift(&s.Left[i])
			}
			s.Args = slices.Clone(s.Args)
			for i := range s.Args {
				changeTerm(&s.Args[i])
			}
		case *proof.Reduce:
			shift(&s.Right)
			s.Args = slices.Clone(s.Args)
			for i := range s.Args {
				changeTerm(&s.Args[i])
			}
		case *proof.Choose:
			shift(&s.Case)
		case *proof.Fold:
			shift(&s.Right, &s.Case)
		case *proof.Cancel:
			shift(&s.Left, &s.Right)
		case *proof.Discharge:
			for i := range s.Witnesses {
				changeTerm(&s.Witnesses[i].Term)
			}
		}
	}
	visit(&b.proof.Root)
	for _, l := range b.proof.Lemmas {
		changeLemma(l)
	}
	for _, s := range b.proof.Summaries {
		all = append(all, set(&s.Invariant, logic.False))
	}
	return all
}

// A proof is held against a false lemma next to the one that it proves, as it
// is and with one thing changed, so that it is as near to passing as can be.
func TestNoCorruptedProofOfAFalseLemmaIsAccepted(t *testing.T) {
	const spoilings, changes = 4, 40
	families := lemmagen.Families(t)
	rejected, carriedOver, survived := 0, 0, 0
	for round := range testenv.Rounds(40) {
		r := testenv.Rand(round)
		withProof(t, lemmagen.Valid(r, families), func(b *bench) {
			for range spoilings {
				spoilt := lemmagen.Spoil(r, b.lemma)
				if !b.adopt(spoilt) {
					continue
				}
				model, truth := enumerate.Refute(r, spoilt, len(spoilt.Left.Heap().Cells)+2, 20_000)
				if truth != enumerate.False {
					if b.check(spoilt) == nil {
						carriedOver++
					}
					continue
				}
				all := b.corruptions(r, b.defs.Statement(spoilt))
				r.Shuffle(len(all), func(i, j int) { all[i], all[j] = all[j], all[i] })
				for i, corrupt := range append(all[:min(len(all), changes)], set(&round, round)) {
					undo := corrupt()
					if b.check(spoilt) == nil {
						t.Fatalf("round %d, change %d: a proof is accepted, but %s refutes\n%s", round, i, model.Text(spoilt.Left.Params), lemmagen.Text(spoilt))
					}
					if rejected++; i%8 == 0 && b.check(b.lemma) == nil {
						survived++
					}
					undo()
				}
			}
		})
	}
	// The last two show that the checker is not rejecting these proofs for their form alone.
	t.Logf("%d rejected; %d proofs carried over to a true neighbour; %d changed proofs still proved their own lemma", rejected, carriedOver, survived)
	if rejected < 500 || carriedOver == 0 || survived == 0 {
		t.Error("too few proofs came near to being accepted")
	}
}
