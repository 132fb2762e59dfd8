package countermodel

import (
	"fmt"
	"strings"

	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
)

func quote(text string) string { return "`" + text + "`" }

// atomOf names the atom of the right side that a use of a rule comes from, or
// the given points-to atom if that is written in the lemma itself.
func (e *explainer) atomOf(u *use, cell *pointsTo) string {
	text := "the right side"
	if cell != nil {
		text = quote(logic.Printer{}.Cell(cell.source))
	}
	for ; u.parent != nil; u = u.parent {
		if u.call.def.pred.Name != "" {
			text = quote(logic.Printer{}.Call(u.call.source))
		}
	}
	return text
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

// valuesIn returns a phrase with the values of the ints and sets in a formula.
func (e *explainer) valuesIn(formula *logic.Expr) string {
	var values []string
	for _, v := range formula.FreeVars() {
		switch value := e.concrete.Vars[v]; v.Sort {
		case logic.SortInt:
			values = append(values, fmt.Sprintf("`%s = %v`", v.Name, value.Int))
		case logic.SortSet:
			values = append(values, fmt.Sprintf("`%s = %v`", v.Name, value.Set))
		}
	}
	if len(values) == 0 || len(values) > maxListed {
		return ""
	}
	return " for " + enumerate(values)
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
