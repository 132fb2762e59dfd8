// Package smtlib reads SL-COMP's dialect of SMT-LIB, with ComSPEN's sets, into
// the terms of package logic, and answers its commands or writes them as .sl
// text. It refuses what it cannot translate faithfully.
package smtlib

import (
	"slices"
	"strconv"
	"strings"

	"sl-lsp/internal/text/diag"
)

// Query is the question that one check-sat asks.
type Query struct {
	Span       diag.Span // of the command
	assertions *assertion
	status     string // what the script says the answer is, if it does

	heapSorts    []heapSort
	intAddresses bool
}

// formulas returns what the query asserts, in order.
func (q Query) formulas() (formulas []*term) {
	for a := q.assertions; a != nil; a = a.below {
		formulas = append(formulas, a.formula)
	}
	slices.Reverse(formulas)
	return formulas
}

// assertion is a stack that queries share.
type assertion struct {
	formula *term
	below   *assertion
}

// Script is a well-formed SMT-LIB file.
type Script struct {
	Queries []Query
	// final is what a check-sat at the end of the file would ask.
	final Query
}

// Read parses a script and checks its names and sorts.
func Read(text string) (script *Script, fault *Fault) {
	defer catch(&fault)
	r := &reader{text: text, locals: map[string][]*term{}}
	r.reset()
	commands := scanner{text: text}
	for command := commands.command(); command != nil; command = commands.command() {
		if command.startsWith("exit") {
			break
		}
		r.run(command)
	}
	final := r.query(diag.Span{})
	final.status = r.status
	return &Script{Queries: r.queries, final: final}, nil
}

// reader holds what the commands so far have declared and asserted.
type reader struct {
	builder
	text    string
	queries []Query
	status  string
	// declared counts constants, to keep them in their order.
	declared int
	// global is the option :global-declarations, under which pop keeps names.
	global bool

	heapSorts    []heapSort
	heapDeclared bool
	intAddresses bool // whether an Int has been used as an address

	sorts      map[string]*sort
	functions  map[string]*function
	selectors  map[string]*function
	locals     map[string][]*term // innermost last
	binders    int                // quantifiers and definitions around the term at hand
	assertions *assertion
	levels     []level
	undo       []func() // takes back declarations, latest last
}

// level is what pop returns to, for count pushes in a row.
type level struct {
	count, undo int
	assertions  *assertion
}

func (r *reader) reset() {
	r.sorts, r.functions, r.selectors = map[string]*sort{}, map[string]*function{}, map[string]*function{}
	r.heapDeclared, r.intAddresses = false, false
	r.heapSorts, r.assertions, r.levels, r.undo, r.global = nil, nil, nil, nil, false
}

func (r *reader) run(command *sexpr) {
	if len(command.items) == 0 {
		expected(command, "a command such as (assert …)")
	}
	r.at = command.span
	switch name := command.items[0].name("the name of a command"); name {
	case "declare-sort":
		r.declareSort(command)
	case "define-sort":
		r.defineSort(command)
	case "declare-datatype":
		r.declareDatatype(command)
	case "declare-datatypes":
		r.declareDatatypes(command)
	case "declare-heap":
		r.declareHeap(command)
	case "declare-const":
		items := command.tuple(3, "(declare-const name sort)")
		r.declare(items[1], nil, items[2])
	case "declare-fun":
		items := command.tuple(4, "(declare-fun name (sort …) sort)")
		r.declare(items[1], items[2].list("a list of sorts"), items[3])
	case "define-const":
		items := command.tuple(4, "(define-const name sort term)")
		r.define(items[1], &sexpr{kind: list}, items[2], items[3])
	case "define-fun":
		items := command.tuple(5, "(define-fun name ((name sort) …) sort term)")
		r.define(items[1], items[2], items[3], items[4])
	case "define-fun-rec":
		items := command.tuple(5, "(define-fun-rec name ((name sort) …) sort term)")
		r.defineRecursive([]*sexpr{{kind: list, items: items[1:4]}}, items[4:])
	case "define-funs-rec":
		items := command.tuple(3, "(define-funs-rec (declaration …) (term …))")
		headers := items[1].list("a list of declarations")
		r.defineRecursive(headers, items[2].tuple(len(headers), "one term for each declaration"))
	case "assert":
		r.assertions = &assertion{r.typed(command.tuple(2, "(assert formula)")[1], sortBool), r.assertions}
	case "check-sat":
		command.tuple(1, "(check-sat)")
		r.ask(command, nil)
	case "check-sat-assuming":
		r.ask(command, command.tuple(2, "(check-sat-assuming (formula …))")[1].list("a list of formulas"))
	case "push":
		r.levels = append(r.levels, level{levelCount(command), len(r.undo), r.assertions})
	case "pop":
		r.pop(command)
	case "reset":
		r.reset()
	case "reset-assertions":
		r.levels = nil
		r.returnTo(level{})
	case "set-info", "set-option":
		r.set(command.items[1:])
	case "set-logic", "echo":
	default:
		if !strings.HasPrefix(name, "get-") {
			fail(diag.Syntax, command.items[0].span, "`%s` is not an SMT-LIB command", name)
		}
	}
}

func (r *reader) set(attribute []*sexpr) {
	if len(attribute) != 2 {
		return
	}
	switch value := attribute[1].text; attribute[0].text {
	case ":status":
		if r.status = ""; value == "sat" || value == "unsat" {
			r.status = value
		}
	case ":global-declarations":
		r.global = value == "true"
	}
}

func (r *reader) query(at diag.Span) Query {
	return Query{Span: at, assertions: r.assertions, heapSorts: r.heapSorts, intAddresses: r.intAddresses}
}

func (r *reader) ask(command *sexpr, assumptions []*sexpr) {
	assertions := r.assertions
	for _, assumption := range assumptions {
		assertions = &assertion{r.typed(assumption, sortBool), assertions}
	}
	query := r.query(command.span)
	query.assertions = assertions
	// SL-COMP's files ask once before they assert anything, and their status is not about that.
	if query.assertions != nil {
		query.status, r.status = r.status, ""
	}
	r.queries = append(r.queries, query)
}

func levelCount(command *sexpr) int {
	if len(command.items) == 1 {
		return 1
	}
	count := command.tuple(2, "a command with one number")[1]
	n, err := strconv.Atoi(count.text)
	if count.kind != numeral || err != nil || n < 0 {
		expected(count, "a number of levels")
	}
	return n
}

func (r *reader) pop(command *sexpr) {
	for n := levelCount(command); n > 0; {
		if len(r.levels) == 0 {
			fail(diag.Syntax, command.span, "this pops more levels than were pushed")
		}
		top := &r.levels[len(r.levels)-1]
		r.returnTo(*top)
		popped := min(n, top.count)
		if n, top.count = n-popped, top.count-popped; top.count == 0 {
			r.levels = r.levels[:len(r.levels)-1]
		}
	}
}

func (r *reader) returnTo(l level) {
	r.assertions = l.assertions
	if !r.global {
		for _, undo := range slices.Backward(r.undo[l.undo:]) {
			undo()
		}
		r.undo = r.undo[:l.undo]
	}
}

func (r *reader) addSort(name *sexpr, s *sort) { add(r, r.sorts, name, s) }

func (r *reader) addFunction(name *sexpr, f *function) {
	f.name, f.span = name.text, name.span
	add(r, r.functions, name, f)
}

func add[T any](r *reader, scope map[string]*T, name *sexpr, meaning *T) {
	key := name.name("a name")
	if scope[key] != nil {
		fail(diag.Duplicate, name.span, "`%s` is already declared", key)
	}
	scope[key] = meaning
	r.undo = append(r.undo, func() { delete(scope, key) })
}
