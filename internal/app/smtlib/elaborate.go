package smtlib

import (
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
	"sl-lsp/internal/text/diag"
)

// typed reads a term that must have the given sort.
func (r *reader) typed(e *sexpr, want *sort) *term {
	t := r.term(e)
	if !t.sort.fits(want) {
		fail(diag.Sort, e.span, "this has the sort %s, but %s is needed here", t.sort.name, want.name)
	}
	return t
}

func (r *reader) term(e *sexpr) *term {
	outer := r.at
	r.at = e.span
	defer func() { r.at = outer }()
	switch {
	case e.kind == numeral:
		n, _ := num.Parse(e.text) // the scanner saw only digits
		return r.constant(n)
	case e.kind == literal:
		return r.foreign(sortAny, "a decimal, string or bit vector")
	case e.kind == symbol:
		return r.apply(e, nil)
	case len(e.items) == 0:
		expected(e, "a term")
	case e.startsWith("let"):
		return r.let(e)
	case e.startsWith("exists"):
		return r.quantifier(logic.OpExists, e)
	case e.startsWith("forall"):
		return r.quantifier(logic.OpForall, e)
	case e.startsWith("!"):
		return r.annotated(e)
	case e.startsWith("as"):
		return r.qualified(e)
	case e.startsWith("_"):
		return r.indexed(e)
	case e.startsWith("match"):
		return r.foreign(sortAny, "`match`")
	case e.items[0].startsWith("as"):
		return r.apply(e.items[0].tuple(3, "(as name sort)")[1], e.items[1:])
	case e.items[0].startsWith("_"):
		return r.indexed(e.items[0])
	}
	return r.apply(e.items[0], e.items[1:])
}

// apply reads a name with its arguments. The script's own names hide the
// theories', since most logics have no min, set or subset.
func (r *reader) apply(head *sexpr, written []*sexpr) *term {
	head.name("the name of a function")
	a := application{name: r.resolve(head, r.isFunction), span: head.span, written: written}
	if bindings := r.locals[a.name]; len(bindings) > 0 && len(written) == 0 {
		return r.relocate(bindings[len(bindings)-1])
	}
	if len(written) > 0 && !r.isFunction(a.name) {
		rejectDialect(a.name, head.span)
	}
	for _, arg := range written {
		a.args = append(a.args, r.term(arg))
	}
	f := r.functions[a.name]
	if f != nil && (len(f.params) == 0) == (len(a.args) == 0) {
		return r.call(f, a)
	}
	if t := r.builtin(a); t != nil {
		return t
	}
	if f == nil {
		f = r.selectors[a.name]
	}
	if f == nil && len(r.locals[a.name]) > 0 {
		fail(diag.Arity, head.span, "`%s` is a variable and takes no arguments", a.name)
	}
	if f == nil && a.name == "ls" && len(a.args) == 2 {
		return r.builtinList(a)
	}
	if f == nil {
		fail(diag.Undefined, head.span, "`%s` is not declared", a.name)
	}
	return r.call(f, a)
}

// bind gives names their meanings until the function that it returns is called.
func (r *reader) bind(meanings map[string]*term) (unbind func()) {
	for name, meaning := range meanings {
		r.locals[name] = append(r.locals[name], meaning)
	}
	return func() {
		for name := range meanings {
			r.locals[name] = r.locals[name][:len(r.locals[name])-1]
		}
	}
}

func (r *reader) bindVariables(variables []*variable) (unbind func()) {
	meanings := map[string]*term{}
	for _, v := range variables {
		meanings[v.name] = r.ref(v)
	}
	r.binders++
	forget := r.bind(meanings)
	return func() {
		forget()
		r.binders--
	}
}

// let binds in parallel: no value sees another's name.
func (r *reader) let(e *sexpr) *term {
	items := e.tuple(3, "(let ((name term) …) term)")
	meanings := map[string]*term{}
	for _, binding := range items[1].list("a list of bindings") {
		pair := binding.tuple(2, "(name term)")
		name := r.newName(pair[0])
		if meanings[name] != nil {
			fail(diag.Duplicate, pair[0].span, "`%s` is in this list twice", name)
		}
		meanings[name] = r.term(pair[1])
	}
	defer r.bind(meanings)()
	return r.term(items[2])
}

func (r *reader) quantifier(op logic.Op, e *sexpr) *term {
	items := e.tuple(3, "("+e.items[0].text+" ((name sort) …) formula)")
	bound := r.variables(items[1].list("a list of variables"))
	defer r.bindVariables(bound)()
	return r.make(term{op: op, sort: sortBool, bound: bound, args: []*term{r.typed(items[2], sortBool)}})
}

// annotated reads (! term :attribute value …). A closed term can be used by the name it gets.
func (r *reader) annotated(e *sexpr) *term {
	if len(e.items) < 3 || e.items[2].kind != keyword {
		expected(e, "(! term :attribute …)")
	}
	t := r.term(e.items[1])
	if r.binders > 0 && t.mentions(func(v *variable) bool { return !v.isConstant() }) {
		return t
	}
	for _, name := range givenNames(e) {
		r.addFunction(name, &function{origin: byLabel, result: t.sort, body: t})
	}
	return t
}

// givenNames returns the values of the :named attributes of an annotated term.
func givenNames(e *sexpr) (names []*sexpr) {
	for i := 2; i+1 < len(e.items); i++ {
		if e.items[i].kind == keyword && e.items[i].text == ":named" {
			names = append(names, e.items[i+1])
		}
	}
	return names
}

// qualified reads (as name sort), and (as emp location content) of older files.
func (r *reader) qualified(e *sexpr) *term {
	if len(e.items) == 4 && e.items[1].is("emp") {
		return r.indexed(e)
	}
	items := e.tuple(3, "(as name sort)")
	s := r.sort(items[2])
	if name := items[1].name("a name"); name != "nil" && name != "sep.nil" {
		return r.typed(items[1], s)
	}
	if s == sortInt {
		r.intAddresses = true
	} else if !s.isLocation() {
		return r.foreign(s, "locations of the sort "+s.name)
	}
	return r.pure(logic.OpNil, s)
}

// indexed reads (_ name index …).
func (r *reader) indexed(e *sexpr) *term {
	if len(e.items) < 3 {
		expected(e, "(_ name index …)")
	}
	if name := e.items[1].name("a name"); name != "emp" {
		return r.foreign(sortAny, "`(_ "+name+" …)`")
	}
	for _, index := range e.tuple(4, "(_ emp location content)")[2:] {
		r.sort(index)
	}
	return r.make(term{kind: kindEmp, sort: sortBool})
}
