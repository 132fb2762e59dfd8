// Package proof is the language in which the prover hands its proofs to the
// proof checker. It holds the data and what both take for granted about
// definitions, and neither searches nor checks.
//
// A goal is Γ; L ⊢ ∃E. P ∧ R, where Γ is pure assumptions, L and R are lists of
// atoms and P is a list of obligations. Steps name atoms by their position. A
// step removes the atoms that it uses and appends those that it makes, in the
// order of AtomsOf. All calls are of sized predicates: see Definitions.
package proof

import (
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
)

// Proof proves the statement of a lemma.
type Proof struct {
	Summaries []*Summary // proved together, by induction on the rules
	Lemmas    []*Lemma   // proved without assumptions; each may use those before it
	Root      Step
}

// Sequent says that for all Vars, Left entails one of Right.
type Sequent struct {
	Vars  []*logic.Var
	Left  *logic.Heap // without Exists
	Right []*logic.Heap
	// Avoids is a further premise: for each of the first atoms of Left, in the
	// order of AtomsOf, some locations that are none of its cells.
	Avoids [][]*logic.Expr
}

// Lemma is a sequent with its proof.
type Lemma struct {
	*Sequent
	Name string // if the user wrote it; it is then proved separately, and has no Proof
	// Measure makes the proof one by induction: it may apply the lemma itself to
	// arguments for which this int term is smaller, and not negative.
	Measure *logic.Expr
	Proof   Step
}

// Step is one of the rules below, with the rest of the proof.
type Step interface{ step() }

// Branch continues a proof with one case of a disjunction on the left.
type Branch struct {
	Vars []*logic.Var // fresh, for the case's existentials
	Then Step
}

type (
	// Unfold replaces a call on the left by each of its predicate's cases.
	Unfold struct {
		Left  int
		Cases []Branch
		Shown Atom
	}
	// Split distinguishes whether a pure formula holds.
	Split struct {
		On         *logic.Expr
		Then, Else Step
	}
	// Divide introduces the quotient and the remainder of a term.
	Divide struct {
		Term                *logic.Expr
		By                  num.Int
		Quotient, Remainder *logic.Var
		Then                Step
	}
	// Fresh introduces a location that differs from some others.
	Fresh struct {
		Var    *logic.Var
		Others []*logic.Expr
		Then   Step
	}
	// Cut proves a lemma under the present assumptions, for any heap that is
	// disjoint from the atoms cancelled so far.
	Cut struct {
		Lemma *Lemma
		Then  Step
	}
	// Apply replaces atoms on the left that match a lemma's left side by each case
	// of its right side. With Keep the atoms stay, and only the pure facts are added.
	Apply struct {
		Lemma *Lemma
		Args  []*logic.Expr
		Left  []int
		Keep  bool
		Cases []Branch
	}
	// Choose commits to one case of the right side.
	Choose struct {
		Case int
		Vars []*logic.Var // fresh, for the case's existentials
		Then Step
	}
	// Fold replaces a call on the right by one case of its predicate.
	Fold struct {
		Right, Case int
		Vars        []*logic.Var // fresh, for the case's existentials
		Then        Step
		Shown       Share
	}
	// Reduce replaces a call on the right by the left side of a lemma whose right
	// side is just that call.
	Reduce struct {
		Lemma *Lemma
		Args  []*logic.Expr
		Right int
		Then  Step
	}
	// Cancel removes an atom from both sides, and obliges their terms to be equal.
	Cancel struct {
		Left, Right int
		Then        Step
		Shown       Share
	}
	// Discharge gives witnesses for existentials, one after the other. It then
	// removes the obligations that have no existential and follow from Γ.
	Discharge struct {
		Witnesses []Witness
		Then      Step
	}
	// Close ends a goal that has no atom on the right and no cell left over, and whose obligations follow.
	Close struct{}
	// Absurd ends a goal whose assumptions are unsatisfiable.
	Absurd struct{}
)

// Witness is a term for an existential variable.
type Witness struct {
	Var  *logic.Var
	Term *logic.Expr
}

// Share says that Part goes to make up Whole, if it is set. Like every field named Shown, it
// serves the outline alone.
type Share struct{ Part, Whole Atom }

func (*Unfold) step()    {}
func (*Split) step()     {}
func (*Divide) step()    {}
func (*Fresh) step()     {}
func (*Cut) step()       {}
func (*Apply) step()     {}
func (*Choose) step()    {}
func (*Fold) step()      {}
func (*Reduce) step()    {}
func (*Cancel) step()    {}
func (*Discharge) step() {}
func (*Close) step()     {}
func (*Absurd) step()    {}
