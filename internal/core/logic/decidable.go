package logic

// Overreach is a way in which an atom asks more of a quantified variable than automata can decide.
type Overreach uint8

// The ways, in the order in which Excess looks for them.
const (
	WithinLimit     Overreach = iota
	Counts                    // the atom has a card
	NoDifference              // it compares ints, but does not bound one term or the difference of two
	CompoundElement           // an element of a set is more than one term plus a constant
)

// Excess says how an atom goes beyond the decidable use of the variables that
// are limited, which are those bound under a negation or a forall.
func Excess(atom *Expr, limited func(*Var) bool) Overreach {
	switch {
	case !atom.Mentions(limited):
		return WithinLimit
	case atom.Has(OpCard):
		return Counts
	case atom.ComparesInts() && !Linearize(atom).isDifference():
		return NoDifference
	case !hasPlainElements(atom, limited):
		return CompoundElement
	}
	return WithinLimit
}

func (l Linear) isDifference() bool {
	switch len(l.Terms) {
	case 0:
		return true
	case 1:
		return l.Terms[0].Coeff.Abs().Is(1)
	}
	return len(l.Terms) == 2 && l.Terms[0].Coeff.Mul(l.Terms[1].Coeff).Is(-1)
}

// hasPlainElements reports whether each int that stands for an element of a set,
// and depends on a limited variable, is at most one term plus a constant.
func hasPlainElements(atom *Expr, limited func(*Var) bool) bool {
	plain := true
	atom.Walk(func(sub *Expr) bool {
		if sub.Op != OpSetOf && sub.Op != OpIn && sub.Op != OpNotIn && sub.Op != OpSucc {
			return plain
		}
		for _, arg := range sub.Args {
			if plain && arg.Sort() == SortInt && arg.Mentions(limited) {
				terms := Linearize(arg).Terms
				plain = len(terms) == 0 || len(terms) == 1 && terms[0].Coeff.Is(1)
			}
		}
		return plain
	})
	return plain
}
