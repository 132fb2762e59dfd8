package smtlib

import (
	"slices"

	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/text/diag"
)

// sort is an SMT-LIB sort. Its identity is its address.
type sort struct {
	name     string
	as       logic.Sort
	foreign  bool // .sl has no values of it
	datatype bool

	addresses    bool        // whether a heap has addresses of this sort, which is then infinite
	constructors []*function // of a datatype
}

var (
	sortBool = &sort{name: "Bool", as: logic.SortBool}
	sortInt  = &sort{name: "Int", as: logic.SortInt}
	sortSet  = &sort{name: "SetInt", as: logic.SortSet}
	// sortNil is the sort of a bare nil, which fits every sort of locations.
	sortNil = &sort{name: "location", as: logic.SortLoc}
	// sortAny is the sort of a term of another theory, which is not checked.
	sortAny = &sort{name: "another theory", foreign: true}
)

var foreignSorts = []string{"Real", "String", "RegLan", "RoundingMode", "Float16", "Float32", "Float64", "Float128"}

func (s *sort) isLocation() bool { return !s.foreign && s.as == logic.SortLoc }

func (s *sort) fits(other *sort) bool {
	return s == other || s.unchecked() || other.unchecked() ||
		s == sortNil && other.isLocation() || other == sortNil && s.isLocation()
}

// unchecked tells the sorts of other theories from datatypes, whose terms are checked.
func (s *sort) unchecked() bool { return s.foreign && !s.datatype }

func (r *reader) sort(e *sexpr) *sort {
	if e.kind == list && len(e.items) > 1 {
		if head := e.items[0].plain; head == "Set" && !r.isSort(head) && len(e.items) == 2 && r.namesInt(e.items[1]) {
			r.cvc5Sets = true
			return sortSet
		} else if !r.isSort(head) {
			rejectDialect(head, e.items[0].span)
		}
		return &sort{name: e.span.Of(r.text), foreign: true}
	}
	e.name("a sort")
	name := r.resolve(e, r.isSort)
	if declared := r.sorts[name]; declared != nil {
		return declared
	}
	for _, builtin := range []*sort{sortBool, sortInt, sortSet} {
		if builtin.name == name {
			return builtin
		}
	}
	if !slices.Contains(foreignSorts, name) {
		rejectDialect(name, e.span)
		if name == "Loc" {
			fail(diag.Undefined, e.span, "the sort `Loc` is not declared; Astral's dialect has it built in, and here it needs (declare-sort Loc 0)")
		}
		fail(diag.Undefined, e.span, "the sort `%s` is not declared", name)
	}
	return &sort{name: name, foreign: true}
}

func (r *reader) namesInt(e *sexpr) bool {
	return e.plain == "Int" && !r.isSort("Int") || r.sorts[e.text] == sortInt
}

// declareSort reads (declare-sort name arity). Such a sort has nothing but
// equality, so its values behave as locations whether or not the heap uses it.
func (r *reader) declareSort(command *sexpr) {
	if n := len(command.items); n != 2 && (n != 3 || command.items[2].kind != numeral) {
		expected(command, "(declare-sort name 0)")
	}
	r.addSort(command.items[1], &sort{name: command.items[1].text, as: logic.SortLoc})
}

func (r *reader) defineSort(command *sexpr) {
	items := command.tuple(4, "(define-sort name () sort)")
	if len(items[2].list("a list of parameters")) == 0 {
		r.addSort(items[1], r.sort(items[3]))
	}
}

func (r *reader) declareHeap(command *sexpr) {
	if len(command.items) < 2 {
		expected(command, "(declare-heap (location content) …)")
	}
	for _, pair := range command.items[1:] {
		sorts := pair.tuple(2, "(location content)")
		r.addHeapSort(heapSort{r.sort(sorts[0]), r.sort(sorts[1])})
	}
	r.heapDeclared = true
}

func (r *reader) declareDatatype(command *sexpr) {
	items := command.tuple(3, "(declare-datatype name (constructor …))")
	r.constructors(r.addDatatype(items[1]), items[2].list("a list of constructors"))
}

func (r *reader) declareDatatypes(command *sexpr) {
	items := command.tuple(3, "(declare-datatypes ((name 0) …) ((constructor …) …))")
	names, bodies := items[1].list("a list of sorts"), items[2].list("a list of datatypes")
	var sorts []*sort
	if len(names) == 0 { // before version 2.6, each body started with its name
		for _, body := range bodies {
			if len(body.items) == 0 {
				expected(body, "(name constructor …)")
			}
			sorts = append(sorts, r.addDatatype(body.items[0]))
		}
		for i, body := range bodies {
			r.constructors(sorts[i], body.items[1:])
		}
		return
	}
	if len(names) != len(bodies) {
		expected(items[2], "one list of constructors for each sort")
	}
	for _, name := range names {
		sorts = append(sorts, r.addDatatype(name.tuple(2, "(name 0)")[0]))
	}
	for i, body := range bodies {
		r.constructors(sorts[i], body.list("a list of constructors"))
	}
}

func (r *reader) addDatatype(name *sexpr) *sort {
	datatype := &sort{name: name.text, foreign: true, datatype: true}
	r.addSort(name, datatype)
	return datatype
}

func (r *reader) constructors(datatype *sort, declarations []*sexpr) {
	if len(declarations) == 3 && declarations[0].is("par") {
		for _, parameter := range declarations[1].list("a list of parameters") {
			if name := parameter.name("a name"); r.sorts[name] == nil {
				r.sorts[name] = sortAny
				defer delete(r.sorts, name)
			}
		}
		datatype, declarations = sortAny, declarations[2].list("a list of constructors")
	}
	for _, declaration := range declarations {
		name, fields := declaration, []*sexpr(nil)
		if len(declaration.items) > 0 {
			name, fields = declaration.items[0], declaration.items[1:]
		}
		params := r.variables(fields)
		f := &function{kind: constructor, params: params, result: datatype}
		if r.addFunction(name, f); datatype != sortAny {
			datatype.constructors = append(datatype.constructors, f)
		}
		for i, field := range params {
			r.addSelector(fields[i].items[0], datatype, field)
		}
	}
}

// addSelector lets other names win over a selector's. Files call both a field
// and a constant next, and only the constant is of use to us.
func (r *reader) addSelector(name *sexpr, datatype *sort, field *variable) {
	r.selectors[name.text] = &function{
		kind: opaque, name: name.text, params: []*variable{{sort: sortAny}}, result: field.sort,
		construct: "the selector `" + name.text + "` of `" + datatype.name + "`",
	}
}

// variables reads a list of (name sort).
func (r *reader) variables(declarations []*sexpr) []*variable {
	variables := make([]*variable, len(declarations))
	seen := map[string]bool{}
	for i, declaration := range declarations {
		pair := declaration.tuple(2, "(name sort)")
		name := r.newName(pair[0])
		if seen[name] {
			fail(diag.Duplicate, pair[0].span, "`%s` is in this list twice", name)
		}
		seen[name] = true
		variables[i] = &variable{name: name, sort: r.sort(pair[1])}
	}
	return variables
}
