package proof

// Premises returns the places of the steps that continue a step. The proof of a
// Cut's lemma is not among them.
func Premises(step Step) []*Step {
	var branches []Branch
	switch s := step.(type) {
	case *Unfold:
		branches = s.Cases
	case *Apply:
		branches = s.Cases
	case *Split:
		return []*Step{&s.Then, &s.Else}
	case *Divide:
		return []*Step{&s.Then}
	case *Fresh:
		return []*Step{&s.Then}
	case *Cut:
		return []*Step{&s.Then}
	case *Choose:
		return []*Step{&s.Then}
	case *Fold:
		return []*Step{&s.Then}
	case *Reduce:
		return []*Step{&s.Then}
	case *Cancel:
		return []*Step{&s.Then}
	case *Discharge:
		return []*Step{&s.Then}
	}
	premises := make([]*Step, len(branches))
	for i := range branches {
		premises[i] = &branches[i].Then
	}
	return premises
}

// LemmaOf returns the lemma that a step proves or uses, or nil.
func LemmaOf(step Step) *Lemma {
	switch s := step.(type) {
	case *Cut:
		return s.Lemma
	case *Apply:
		return s.Lemma
	case *Reduce:
		return s.Lemma
	}
	return nil
}
