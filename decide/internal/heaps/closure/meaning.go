package closure

import (
	"fmt"
	"slices"
	"strings"

	"sl-lsp/internal/core/dbs"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
)

// Meaning says in one plain sentence what the closure means.
func (c *Closure) Meaning(from, to []*logic.Expr) string {
	if c.dead {
		return "No step is possible, so the segment is always empty."
	}
	name := logic.Printer{Notation: logic.Unicode}.Print
	var clauses []string
	for _, p := range c.linked {
		clauses = append(clauses, p.meaning(name(from[p.Position]), name(to[p.Position])))
	}
	for _, p := range c.unlinked {
		clause := "nothing ties %s to %s"
		if p.powers != nil {
			clause = "only the least and greatest elements of %s depend on those of %s"
		}
		clauses = append(clauses, fmt.Sprintf(clause, name(to[p.Position]), name(from[p.Position])))
	}
	for _, p := range c.ints {
		clauses = append(clauses, p.meaning(name(from[p.Position]), name(to[p.Position])))
	}
	if len(clauses) == 0 {
		return "The predicate has no set parameter, so it says nothing about data."
	}
	if ends := c.ends(); len(ends) > 1 && slices.ContainsFunc(ends, end.strict) {
		clauses = append(clauses, "all these ends move in the same number of steps")
	}
	sentence := strings.Join(clauses, "; ") + "."
	if len(c.linked) == 0 && (len(c.unlinked) > 0 || c.ints[0].gap == interval{}) {
		return strings.ToUpper(sentence[:1]) + sentence[1:]
	}
	return sentence
}

func (p linked) meaning(from, to string) string {
	clause := to + " is " + from
	var ends []string
	for _, e := range p.moving {
		ends = append(ends, e.meaning(p.Growing))
	}
	switch {
	case len(ends) > 0 && p.Growing:
		clause += " with " + strings.Join(ends, ", and with ")
	case len(ends) > 0:
		clause += " without " + strings.Join(ends, ", and without ")
	case p.Vanishes:
		clause += ", or one of them is empty and the other has one element"
	}
	if p.needsFirst || p.needsLast && !p.Vanishes || bounds(p.Bounds, logic.Empty, logic.Empty, smallWidth) != logic.True ||
		p.Vanishes && largeWidth.in(p.Bounds).above(0) != (interval{}) {
		clause += ", as far as the bounds on the width allow"
	}
	return clause
}

func (p intParam) meaning(from, to string) string {
	least, most := p.gap.least, p.gap.most
	var clause string
	switch {
	case !least.Finite && !most.Finite:
		clause = "nothing ties " + to + " to " + from
	case !p.changes():
		clause = to + " is " + from
	case p.gap.single():
		clause = to + " is " + from + perCell(least.Value)
	case least.Finite && most.Finite:
		clause = to + " is at least " + from + perCell(least.Value) + " and at most " + from + perCell(most.Value)
	case least.Finite:
		clause = to + " is at least " + from + perCell(least.Value)
	default:
		clause = to + " is at most " + from + perCell(most.Value)
	}
	if p.before != (interval{}) || p.after != (interval{}) {
		clause += ", as far as the constant bounds allow"
	}
	return clause
}

func perCell(change num.Int) string {
	verb := " plus "
	switch change.Sign() {
	case 0:
		return ""
	case -1:
		verb = " minus "
	}
	if change.Abs().Is(1) {
		return verb + "the number of cells"
	}
	return verb + change.Abs().String() + " for each cell"
}

func (e end) meaning(growing bool) string {
	elements := [2]string{"its smallest elements", "its largest elements"}
	if growing {
		elements = [2]string{"smaller elements added", "larger elements added"}
	}
	text := elements[0]
	if e.side == rightGap {
		text = elements[1]
	}
	least, most := e.gap.above(1).least, e.gap.most
	switch {
	case most == dbs.AtMost(one.Num):
		return text + ", which are consecutive"
	case e.fixed():
		return fmt.Sprintf("%s, which are %v apart", text, most.Value)
	case least.Finite && most.Finite:
		return fmt.Sprintf("%s, which are %v to %v apart", text, least.Value, most.Value)
	case least.Finite:
		return fmt.Sprintf("%s, which are at least %v apart", text, least.Value)
	case most.Finite:
		return fmt.Sprintf("%s, which are at most %v apart", text, most.Value)
	}
	return text
}
