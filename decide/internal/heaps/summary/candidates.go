package summary

import (
	"slices"

	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
)

// chain is a list of candidate invariants, each implied by the one before.
type chain struct {
	formulas []*logic.Expr
	needs    []*logic.Var // it is only worth trying where these are allocated
}

const (
	maxPaired     = 10 // parameters of one sort that are still compared with each other
	maxThresholds = 6  // constants that an int is compared with
)

func constant(n int) *logic.Expr { return logic.Const(num.Of(n)) }

// candidates returns the formulas that a summary of p may be made of.
func candidates(p *logic.Pred, counts bool) (chains []chain) {
	add := func(formulas ...*logic.Expr) { chains = append(chains, chain{formulas: formulas}) }
	params, size := p.Params[:len(p.Params)-1], logic.Ref(p.Params[len(p.Params)-1])
	locs, ints, sets := ofSort(params, logic.SortLoc), ofSort(params, logic.SortInt), ofSort(params, logic.SortSet)
	thresholds, guarded := survey(p)
	for _, x := range logic.Refs(locs) {
		if add(logic.New(logic.OpEq, x, logic.Nil)); guarded {
			add(logic.New(logic.OpNe, x, logic.Nil))
		}
	}
	eachPair(locs, func(x, y *logic.Expr) {
		add(logic.New(logic.OpEq, x, y))
		if add(logic.New(logic.OpNe, x, y)); !guarded {
			chains[len(chains)-1].needs = []*logic.Var{x.Var, y.Var}
		}
	})
	for _, n := range logic.Refs(ints) {
		var upper, lower []*logic.Expr
		for i, limit := range thresholds {
			upper = append(upper, logic.New(logic.OpLe, n, logic.Const(limit)))
			lower = append(lower, logic.New(logic.OpGe, n, logic.Const(thresholds[len(thresholds)-1-i])))
		}
		add(upper...)
		add(lower...)
		var shares []*logic.Expr // no cell adds more than a constant
		for _, limit := range thresholds {
			if limit.Sign() > 0 {
				shares = append(shares, logic.New(logic.OpLe, n, logic.Scale(limit, size)))
			}
		}
		add(shares...)
	}
	eachPair(ints, func(m, n *logic.Expr) {
		add(logic.New(logic.OpLt, m, n), logic.New(logic.OpLe, m, n))
		add(logic.New(logic.OpGt, m, n), logic.New(logic.OpGe, m, n))
		if len(ints) > 2 { // if a third int counts the cells, it matters how many fit between two bounds
			for _, room := range []*logic.Expr{logic.New(logic.OpSub, n, m), logic.New(logic.OpSub, m, n)} {
				add(logic.New(logic.OpLt, size, room), logic.New(logic.OpLe, size, room), logic.New(logic.OpLe, size, logic.Shift(room, num.One)))
			}
		}
	})
	for _, s := range logic.Refs(sets) {
		empty := logic.New(logic.OpEq, s, logic.Empty)
		if add(empty); counts {
			add(logic.New(logic.OpLe, logic.New(logic.OpCard, s), size))
		}
		add(logic.New(logic.OpNe, s, logic.Empty))
		for _, n := range logic.Refs(ints) {
			least, greatest := logic.New(logic.OpMin, s), logic.New(logic.OpMax, s)
			add(logic.New(logic.OpIn, n, s))
			add(logic.Or(empty, logic.New(logic.OpLt, n, least)), logic.Or(empty, logic.New(logic.OpLe, n, least)))
			add(logic.Or(empty, logic.New(logic.OpGt, n, greatest)), logic.Or(empty, logic.New(logic.OpGe, n, greatest)))
		}
	}
	eachPair(sets, func(s, t *logic.Expr) {
		add(logic.New(logic.OpSubseteq, s, t))
		add(logic.New(logic.OpSubseteq, t, s))
	})
	return chains
}

func eachPair(vars []*logic.Var, visit func(a, b *logic.Expr)) {
	if len(vars) > maxPaired {
		return
	}
	for i, a := range vars {
		for _, b := range vars[i+1:] {
			visit(logic.Ref(a), logic.Ref(b))
		}
	}
}

// survey returns, in order, the constants that the rules behind p compare ints
// with, and reports whether they say of two locations that they differ.
func survey(p *logic.Pred) (thresholds []num.Int, guarded bool) {
	thresholds = []num.Int{num.Zero, num.One}
	seen := map[*logic.Pred]bool{p: true}
	for queue := []*logic.Pred{p}; len(queue) > 0; queue = queue[1:] {
		for _, c := range queue[0].Cases {
			logic.And(c.Pure[:len(c.Pure)-1]...).Walk(func(e *logic.Expr) bool { // the last is about the size
				guarded = guarded || e.Op == logic.OpNot || e.Op == logic.OpImplies || e.Op == logic.OpNe && e.Args[0].Sort() == logic.SortLoc
				if e.ComparesInts() && len(thresholds) < maxThresholds {
					if sum := logic.Linearize(e); len(sum.Terms) == 1 {
						limit := sum.Const.Neg().Div(sum.Terms[0].Coeff)
						if !slices.ContainsFunc(thresholds, limit.Equal) {
							thresholds = append(thresholds, limit)
						}
					}
				}
				return !e.IsAtom()
			})
			for _, call := range c.Calls {
				if !seen[call.Pred] {
					seen[call.Pred], queue = true, append(queue, call.Pred)
				}
			}
		}
	}
	slices.SortFunc(thresholds, num.Int.Cmp)
	return thresholds, guarded
}
