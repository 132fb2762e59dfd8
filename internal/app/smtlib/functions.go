package smtlib

import (
	"sl-lsp/internal/text/diag"
)

// declare adds a constant or an uninterpreted function.
func (r *reader) declare(name *sexpr, params []*sexpr, result *sexpr) {
	f := &function{result: r.sort(result)}
	for _, param := range params {
		f.params = append(f.params, &variable{sort: r.sort(param)})
	}
	if len(params) > 0 {
		f.kind, f.construct = opaque, "the uninterpreted function `"+name.text+"`"
	} else {
		r.declared++
		f.origin = byDeclaration
		f.body = r.ref(&variable{name: name.text, sort: f.result, order: r.declared})
	}
	r.addFunction(name, f)
}

func (r *reader) define(name, params, result, body *sexpr) {
	f := r.signature(params, result)
	r.readBody(f, body)
	r.addFunction(name, f)
}

// defineRecursive reads functions that may call each other. One that calls none
// of them is a macro, unless it has several rules about the heap.
func (r *reader) defineRecursive(headers, bodies []*sexpr) {
	group := make([]*function, len(headers))
	members := map[*function]bool{}
	for i, header := range headers {
		items := header.tuple(3, "(name ((name sort) …) sort)")
		group[i] = r.signature(items[1], items[2])
		group[i].kind = recursive
		members[group[i]] = true
		r.addFunction(items[0], group[i])
	}
	var constants []*variable
	known := map[*variable]bool{}
	depend := func(v *variable) {
		if v != nil && v.isConstant() && !known[v] {
			known[v], constants = true, append(constants, v)
		}
	}
	heapless := len(r.heapSorts) == 0
	for i, f := range group {
		r.readBody(f, bodies[i])
		isMacro := true
		walk(f.body, map[*term]bool{}, func(t *term) {
			// A foreign construct may hide a call.
			isMacro = isMacro && !members[t.function] && t.kind != kindForeign && (!t.spatial || disjuncts(t) == nil)
			heapless = heapless && t.kind != kindEmp && t.kind != kindCell
			if depend(t.variable); t.kind == kindCall {
				for _, constant := range t.function.constants {
					depend(constant)
				}
			}
		})
		if isMacro {
			body := *f.body
			body.rule = f.result == sortBool && !body.spatial
			f.kind, f.body = macro, &body
		}
	}
	for _, f := range group {
		f.constants, f.heapless = constants, heapless
	}
}

// walk visits each subterm once, however often it is shared.
func walk(t *term, seen map[*term]bool, visit func(*term)) {
	if len(t.args) > 0 {
		if seen[t] {
			return
		}
		seen[t] = true
	}
	visit(t)
	for _, arg := range t.args {
		walk(arg, seen, visit)
	}
}

func (r *reader) signature(params, result *sexpr) *function {
	return &function{params: r.variables(params.list("a list of parameters")), result: r.sort(result)}
}

func (r *reader) readBody(f *function, body *sexpr) {
	defer r.bindVariables(f.params)()
	f.body = r.typed(body, f.result)
}

// call applies a declared function.
func (r *reader) call(f *function, a application) *term {
	a.count(len(f.params), len(f.params))
	for i, param := range f.params {
		a.want(i, param.sort)
	}
	switch {
	case f.kind == opaque:
		return r.foreign(f.result, f.construct)
	case f.kind == constructor:
		return r.make(term{kind: kindRecord, sort: f.result, function: f, args: a.args})
	case f.kind == recursive && f.result != sortBool:
		return r.foreign(f.result, "the recursive function `"+f.name+"`")
	case f.kind == recursive:
		return r.make(term{kind: kindCall, sort: sortBool, function: f, args: a.args})
	case len(f.params) == 0:
		return r.relocate(f.body)
	}
	values := map[*variable]*term{}
	for i, param := range f.params {
		values[param] = a.args[i]
	}
	return r.substitute(f.body, values, map[*term]*term{})
}

// relocate returns a variable at the place where it is used, so that a reason points there.
func (r *reader) relocate(t *term) *term {
	if t.variable != nil {
		return r.ref(t.variable)
	}
	return t
}

// application is an operator with its arguments, before they are checked.
type application struct {
	name    string
	span    diag.Span
	args    []*term
	written []*sexpr
}

const many = -1

func (a application) count(least, most int) {
	switch n := len(a.args); {
	case least == most && n != least:
		fail(diag.Arity, a.span, "`%s` takes %d argument(s), not %d", a.name, least, n)
	case n < least:
		fail(diag.Arity, a.span, "`%s` takes at least %d argument(s), not %d", a.name, least, n)
	}
}

func (a application) want(i int, s *sort) {
	if !a.args[i].sort.fits(s) {
		fail(diag.Sort, a.written[i].span, "this has the sort %s, but `%s` needs %s here", a.args[i].sort.name, a.name, s.name)
	}
}

// all checks that there are so many arguments, all of one sort.
func (a application) all(s *sort, least, most int) {
	a.count(least, most)
	for i := range a.args {
		a.want(i, s)
	}
}

// common checks that the arguments from first on agree in their sort, and returns it.
func (a application) common(first int) *sort {
	s := a.args[first].sort
	for i := first; i < len(a.args); i++ {
		a.want(i, s)
		if s == sortNil {
			s = a.args[i].sort
		}
	}
	return s
}
