package countermodel

import (
	"fmt"
	"strings"

	"sl-lsp/decide/internal/sets/solver"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
)

func quote(text string) string { return "`" + text + "`" }

// atomOf names the atom of the right side that a use of a rule comes from, or
// the given points-to atom if that is written in the lemma itself.
func (e *explainer) atomOf(u *use, cell *pointsTo) string {
	var outermost *logic.Call
	for ; u.parent != nil; u = u.parent {
		if u.call.def.pred.Name != "" {
			outermost = u.call.source
		}
	}
	switch {
	case outermost != nil:
		return quote(logic.Printer{}.Call(outermost))
	case cell != nil:
		return quote(logic.Printer{}.Cell(cell.source))
	}
	return "the right side"
}

// place names an address by a parameter that has it, or else by its number.
func (e *explainer) place(address num.Int) string {
	if address.Sign() == 0 {
		return "`nil`"
	}
	for _, v := range e.lemma.Left.Params {
		if v.Sort == logic.SortLoc && e.concrete.Vars[v].Int.Equal(address) {
			return quote(v.Name)
		}
	}
	return "address " + address.String()
}

func (e *explainer) places(addresses []num.Int) string {
	var names []string
	for i, address := range addresses {
		if i == maxListed-1 && len(addresses) > maxListed {
			names = append(names, fmt.Sprintf("%d other addresses", len(addresses)-i))
			break
		}
		names = append(names, e.place(address))
	}
	return enumerate(names)
}

// sidesOf returns a phrase with the two locations that a false literal compares.
// The lemma's own parameters need none, since the counter-model lists them.
func (e *explainer) sidesOf(l literalUse) string {
	switch p := e.sides(l); {
	case l.use.parent == nil && max(l.a, l.b) < e.shared || e.isExistential(p.a) || e.isExistential(p.b):
		return ""
	case p.a == p.b:
		return " because both are " + e.place(e.concrete.address(p.a))
	default:
		return " because they are " + e.places([]num.Int{e.concrete.address(p.a), e.concrete.address(p.b)})
	}
}

func hasValue(values solver.Solution, v *logic.Var) bool {
	_, ok := values[v]
	return ok
}

// valuesIn returns a phrase with the values that the ints and sets of a formula have.
func valuesIn(formula *logic.Expr, values solver.Solution) string {
	var equations []string
	for _, v := range formula.FreeVars() {
		switch {
		case !hasValue(values, v):
		case v.Sort == logic.SortInt:
			equations = append(equations, fmt.Sprintf("`%s = %v`", v.Name, values[v].Int))
		default:
			equations = append(equations, fmt.Sprintf("`%s = %v`", v.Name, values[v].Set))
		}
	}
	if len(equations) == 0 || len(equations) > maxListed {
		return ""
	}
	return " for " + enumerate(equations)
}

func fieldNames(cell *logic.Cell) string {
	var names []string
	for _, f := range cell.Fields {
		names = append(names, quote(f.Name))
	}
	return enumerate(names)
}

func enumerate(items []string) string {
	if len(items) < 2 {
		return strings.Join(items, "")
	}
	return strings.Join(items[:len(items)-1], ", ") + " and " + items[len(items)-1]
}
