package smtlib

import (
	"slices"
	"strings"

	"sl-lsp/decide"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
	"sl-lsp/internal/core/state"
)

// maxListed is the most cells, and the most elements of a set, that a response lists.
const maxListed = 100_000

// model is the state that answered a query, in the script's own sorts.
type model struct {
	session *Session
	query   Query
	scope   *scope
	state   *state.State
	// numbers has the address of each location that has an alias. Where integers
	// are addresses, any other location is moved by offset, past all of these.
	numbers  map[string]num.Int
	offset   num.Int
	cvc5Sets bool
}

func (s *Session) model(cvc5Sets bool) *model {
	last := s.after(decide.Sat, "model")
	m := &model{
		session: s, query: last.query, scope: last.problem.scope, state: last.Model.State(),
		numbers: map[string]num.Int{}, cvc5Sets: cvc5Sets,
	}
	for _, a := range m.scope.aliases {
		sum := logic.Linearize(a.number)
		n := sum.Const
		for _, multiple := range sum.Terms {
			n = n.Add(multiple.Coeff.Mul(m.state.Vars[multiple.Term.Var].Int))
		}
		m.numbers[m.state.Vars[m.scope.meaning[a.location]].Int.String()] = n
		m.offset = num.Max(m.offset, n.Plus(1))
	}
	return m
}

// inScript converts a number from the sort that it has in the logic to the one that it has in the script.
func (m *model) inScript(n num.Int, from logic.Sort, to *sort) num.Int {
	switch {
	case to == sortBool:
		return truth(n.Is(1))
	case to != sortInt || from != logic.SortLoc:
		return n
	}
	if number, ok := m.numbers[n.String()]; ok {
		return number
	}
	return n.Add(m.offset)
}

// constant returns the value of a constant. Any value will do for one that the query does not mention.
func (m *model) constant(c *variable) (value state.Value) {
	if v := m.scope.meaning[c]; v != nil {
		value = m.state.Vars[v]
		value.Int = m.inScript(value.Int, v.Sort, c.sort)
	}
	return value
}

// text is the response to get-model. It is a single list of definitions, as the
// standard demands, so the heap is one too. Names with @ are reserved for solvers.
func (m *model) text(functions []*function) string {
	var lines []string
	define := func(name string, s *sort, value string) {
		lines = append(lines, "  "+listText("define-fun", name, "()", m.sortText(s), value)+"\n")
	}
	for _, f := range functions {
		if f.origin == byDeclaration && !f.result.foreign {
			define(symbolText(f.name), f.result, m.valueText(m.constant(f.body.variable), f.result))
		}
	}
	if m.query.intAddresses {
		define("@nil", sortInt, numberText(m.inScript(num.Zero, logic.SortLoc, sortInt)))
	}
	if len(m.query.heapSorts) > 0 {
		define("@heap", sortBool, m.heapText())
	}
	return "(\n" + strings.Join(lines, "") + ")"
}

func (m *model) heapText() string {
	unlisted := func(chunk state.Chunk) bool { return chunk.Unlisted.Sign() > 0 }
	if num.Of(maxListed).Less(m.state.Len()) || slices.ContainsFunc(m.state.Chunks, unlisted) {
		decline("the heap has %s cells, which are too many to list; get-value still gives values", m.state.Len())
	}
	var cells []string
	for cell := range m.state.Cells() {
		cells = append(cells, m.cellText(cell))
	}
	switch heap := m.query.heapSorts[0]; len(cells) {
	case 0:
		return listText("_", "emp", m.sortText(heap.address), m.sortText(heap.content))
	case 1:
		return cells[0]
	}
	return "(sep\n    " + strings.Join(cells, "\n    ") + ")"
}

func (m *model) cellText(cell state.Cell) string {
	text := func(n num.Int, from logic.Sort, to *sort) string {
		return m.valueText(state.Value{Int: m.inScript(n, from, to)}, to)
	}
	fields := map[string]state.Field{}
	for _, field := range cell.Fields {
		fields[field.Name] = field
	}
	i := slices.IndexFunc(m.scope.kinds, func(kind *cellKind) bool {
		return len(kind.fields) > 0 && fields[kind.fields[0].Name].Name != ""
	})
	if i < 0 {
		decline("the model has a cell of a kind that the script does not declare")
	}
	kind := m.scope.kinds[i]
	var content []string
	if kind.constructor != nil {
		content = []string{symbolText(kind.constructor.name)}
	}
	for j, slot := range kind.slots {
		content = append(content, text(fields[kind.fields[j].Name].Value, kind.fields[j].Sort, slot.sort))
	}
	if len(content) > 1 {
		content[0] = listText(content...)
	}
	return listText("pto", text(cell.At, logic.SortLoc, kind.address), content[0])
}

// assignment is the response to get-assignment: the truth of each named formula that can be evaluated.
func (m *model) assignment(functions []*function) string {
	var pairs []string
	for _, f := range functions {
		if f.origin != byLabel || f.result != sortBool {
			continue
		}
		if value, fault := m.session.attempt(func(*Session) string { return m.termText(f.body) }); fault == nil {
			pairs = append(pairs, listText(symbolText(f.name), value))
		}
	}
	return listText(pairs...)
}

func (m *model) termText(t *term) string {
	value, defined := m.evaluate(t)
	if !defined {
		decline("a term is undefined in the model: it takes the min or max of an empty set")
	}
	return m.valueText(value, t.sort)
}

func (m *model) sortText(s *sort) string {
	switch {
	case s == sortSet && m.cvc5Sets:
		return "(Set Int)"
	case s.unchecked():
		return s.name
	}
	return symbolText(s.name)
}

// valueText writes a value. A location other than nil is an abstract value, as in (as @Ref_1 Ref).
func (m *model) valueText(value state.Value, s *sort) string {
	switch {
	case s == sortBool && value.Int.Is(1):
		return "true"
	case s == sortBool:
		return "false"
	case s == sortInt:
		return numberText(value.Int)
	case s == sortSet:
		return m.setText(elements(value.Set))
	case s == sortNil:
		return "nil"
	case s.addresses && value.Int.Sign() == 0:
		return listText("as", "nil", m.sortText(s))
	}
	return listText("as", symbolText("@"+s.name+"_"+value.Int.String()), m.sortText(s))
}

func numberText(n num.Int) string {
	if n.Sign() < 0 {
		return listText("-", n.Neg().String())
	}
	return n.String()
}

func elements(set state.Set) []num.Int {
	if num.Of(maxListed).Less(set.Card()) {
		decline("a set has %s elements, which are too many to list", set.Card())
	}
	return slices.Collect(set.All())
}

func (m *model) setText(elements []num.Int) string {
	switch {
	case len(elements) == 0 && m.cvc5Sets:
		return "(as set.empty (Set Int))"
	case len(elements) == 0:
		return "emptyset"
	case len(elements) == 1 && m.cvc5Sets:
		return listText("set.singleton", numberText(elements[0]))
	case m.cvc5Sets: // balanced, so that a long set is not nested deeply
		return listText("set.union", m.setText(elements[:len(elements)/2]), m.setText(elements[len(elements)/2:]))
	}
	items := []string{"set"}
	for _, n := range elements {
		items = append(items, numberText(n))
	}
	return listText(items...)
}
