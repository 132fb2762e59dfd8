package prove

import (
	"slices"

	"sl-lsp/decide/internal/base/affine"
	"sl-lsp/decide/internal/proof"
	"sl-lsp/decide/internal/pure"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
)

// invariant says which values the variables of an induction may take.
type invariant struct {
	slots      []slot
	sides      int // how many calls have been generalised
	candidates []*logic.Expr
	hull       *affine.Hull // of how far each int is from its initial value
	// If stride is not nil, the size of the left call is a multiple of it from its initial value.
	stride *num.Int
	steps  *logic.Var // that multiple
	period num.Int    // of the left call's sizes
}

// slot is an argument that has been replaced by a variable.
type slot struct {
	v, initial *logic.Expr
	side       int  // 0 for the call on the left
	isSize     bool // it is the call's size
	follows    bool // the call's size determines it
}

func (s slot) moved() *logic.Expr { return minus(s.v, s.initial) }

// generalise returns a call with a new variable for each known argument that its recursion changes.
func (inv *invariant) generalise(s *search, call proof.Atom) proof.Atom {
	pred, general := call.Call.Pred, call.Map(s.Term)
	sh := s.shapeOf(pred)
	for i, arg := range general.Call.Args {
		if !sh.changing[i] || !s.ground(arg) {
			continue
		}
		like, isSize := pred.Params[i], i == len(pred.Params)-1
		if arg.Op == logic.OpVar && !isSize {
			like = arg.Var
		}
		general.Call.Args[i] = logic.Ref(s.fresh(like)[0])
		follows := !isSize && slices.ContainsFunc(sh.equations, func(f *logic.Expr) bool {
			return mentions(f, pred.Params[i]) && mentions(f, pred.Params[len(pred.Params)-1])
		})
		inv.slots = append(inv.slots, slot{general.Call.Args[i], arg, inv.sides, isSize, follows})
	}
	// The call on the right may keep in step only with some of the sizes on the left.
	period := s.periodOf(pred)
	if inv.sides++; inv.sides == 1 {
		inv.period = period
	} else if inv.period.Mod(period).Sign() != 0 {
		inv.stride, inv.steps = new(num.Zero), s.fresh(&logic.Var{Name: "steps", Sort: logic.SortInt})[0]
	}
	return general
}

// periodOf returns the greatest number that divides the difference of any two sizes of a predicate.
func (s *search) periodOf(pred *logic.Pred) num.Int {
	if s.defs.Original(pred).Segment == nil {
		for _, c := range s.summaries.Of(pred).Congruences {
			if proof.IsSize(c.Term.Var) {
				return c.Modulus
			}
		}
	}
	return num.One
}

func (inv *invariant) isVariable(term *logic.Expr) bool {
	return slices.ContainsFunc(inv.slots, func(s slot) bool { return s.v == term })
}

func (inv *invariant) variables() (vars []*logic.Var) {
	for _, s := range inv.slots {
		vars = append(vars, s.v.Var)
	}
	if inv.stride != nil {
		vars = append(vars, inv.steps)
	}
	return vars
}

func (inv *invariant) initialArguments() (args []*logic.Expr) {
	for _, s := range inv.slots {
		args = append(args, s.initial)
	}
	if inv.stride != nil {
		args = append(args, constant(0))
	}
	return args
}

// arguments returns the values of the variables in order. It may add a step to the goal.
func (inv *invariant) arguments(s *search, g *goal, values proof.Substitution) (args []*logic.Expr) {
	for _, slot := range inv.slots {
		args = append(args, values[slot.v.Var])
	}
	switch {
	case inv.stride == nil:
		return args
	case inv.stride.Sign() == 0:
		return append(args, constant(0))
	}
	steps, _ := s.divide(g, values.Expr(inv.leftSize().moved()), *inv.stride)
	return append(args, steps)
}

func (inv *invariant) leftSize() slot {
	return inv.slots[slices.IndexFunc(inv.slots, func(s slot) bool { return s.isSize })]
}

// renaming takes each argument that was a variable to the first slot that replaced it.
// An int that was n + k takes n to its slot minus k.
func (inv *invariant) renaming() proof.Substitution {
	renaming := proof.Substitution{}
	for _, s := range slices.Backward(inv.slots) {
		switch {
		case s.initial.Op == logic.OpVar:
			renaming[s.initial.Var] = s.v
		case s.v.Sort() == logic.SortInt:
			if sum := logic.Linearize(s.initial); len(sum.Terms) == 1 && sum.Terms[0].Coeff.Is(1) && sum.Terms[0].Term.Op == logic.OpVar {
				renaming[sum.Terms[0].Term.Var] = logic.Shift(s.v, sum.Const.Neg())
			}
		}
	}
	return renaming
}

func (inv *invariant) distances() (terms []*logic.Expr) {
	for _, s := range inv.slots {
		if s.v.Sort() == logic.SortInt {
			terms = append(terms, s.moved())
		}
	}
	return terms
}

func (inv *invariant) formulas() (formulas []*logic.Expr) {
	if inv.hull != nil {
		formulas = inv.hull.Equations(inv.distances())
	}
	if inv.stride != nil {
		formulas = append(formulas, equal(inv.leftSize().moved(), logic.Scale(*inv.stride, logic.Ref(inv.steps))))
	}
	return append(formulas, inv.candidates...)
}

// weaken makes the invariant hold of some arguments, and reports whether it had to change.
func (inv *invariant) weaken(s *search, args []*logic.Expr) (changed bool) {
	at, depth := proof.Bind(inv.variables(), args), pure.Depth(s.level > 0)
	count := len(inv.candidates)
	inv.candidates = slices.DeleteFunc(slices.Clone(inv.candidates), func(f *logic.Expr) bool { return s.Simplify(at.Expr(f)).Op == logic.OpFalse })
	changed = len(inv.candidates) < count
	distances := at.Exprs(inv.distances())
	for {
		// The candidates about sets are costly, so each is asked about alone.
		var plain, costly []*logic.Expr
		for _, f := range s.simplifyAll(at.Exprs(inv.formulas())) {
			if hasSets(f) {
				costly = append(costly, f)
			} else {
				plain = append(plain, f)
			}
		}
		var model pure.Model
		var broken *logic.Expr
		for _, broken = range append([]*logic.Expr{logic.And(plain...)}, costly...) {
			if model = s.Example(logic.Not(broken), depth, args...); model != nil {
				break
			}
		}
		if model == nil {
			return changed
		}
		changed, count = true, len(inv.candidates)
		inv.candidates = slices.DeleteFunc(inv.candidates, func(f *logic.Expr) bool {
			f = s.Simplify(at.Expr(f))
			return s.Holds(model, logic.Not(f)) || logic.Among(broken, f.Conjuncts())
		})
		stride := inv.stride
		if grew := inv.join(s, model, at, distances); !grew && len(inv.candidates) == count {
			inv.candidates, inv.hull = nil, nil // the model cannot be read, so nothing can be kept
			return true
		}
		if inv.stride != stride { // the arguments were made for the old one
			return true
		}
	}
}

// join extends the hull and the stride to the distances in a model.
func (inv *invariant) join(s *search, model pure.Model, at proof.Substitution, distances []*logic.Expr) (grew bool) {
	if inv.hull == nil {
		return false
	}
	point := make([]num.Int, len(distances))
	for i, distance := range distances {
		value, _ := s.Value(model, s.Term(distance))
		point[i] = value.Int
	}
	if inv.stride != nil {
		moved, _ := s.Value(model, s.Term(at.Expr(inv.leftSize().moved())))
		if stride := num.GCD(*inv.stride, moved.Int.Abs()); !stride.Equal(*inv.stride) {
			grew, inv.stride = true, &stride
		}
	}
	return inv.hull.Add(point) || grew
}

// definitionsOf returns terms over the left call's variables that v may equal.
func (inv *invariant) definitionsOf(v *logic.Var) (terms []*logic.Expr) {
	var own slot
	var left []*logic.Var
	for _, s := range inv.slots {
		if s.v.Var == v {
			own = s
		} else if s.side == 0 {
			left = append(left, s.v.Var)
		}
	}
	for _, f := range inv.candidates {
		if f.Op == logic.OpEq && f.Args[0].Var == v && mentions(f.Args[1], left...) {
			terms = append(terms, f.Args[1])
		}
	}
	for _, s := range inv.slots {
		if s.side == 0 && v.Sort == logic.SortInt && s.v.Sort() == logic.SortInt && s.isSize == own.isSize {
			terms = append(terms, plus(own.initial, s.moved()), s.v)
		}
	}
	return append(terms, own.initial)
}
