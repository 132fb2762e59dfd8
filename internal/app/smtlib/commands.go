package smtlib

import (
	"slices"
	"strconv"
	"strings"

	"sl-lsp/internal/text/diag"
)

// reader holds what the commands so far have declared and asserted.
type reader struct {
	builder
	environment
	text    string
	queries []Query
	status  string
	exited  bool
	// streaming says that each command is answered before the next is read, so
	// that its queries are not kept and popped terms count against no limit.
	streaming bool
	// declared counts constants, to keep them in their order.
	declared int
	locals   map[string][]*term // innermost last
	binders  int                // quantifiers and definitions around the term at hand
}

// environment is all that the command reset forgets.
type environment struct {
	sorts     map[string]*sort
	functions map[string]*function
	selectors map[string]*function
	spellings map[string]string // from the plain form of a pasted name to its declaration's
	lists     map[*sort]*function
	history   *stack[*function] // the functions that are in scope, in their order

	heapSorts    []heapSort
	heapDeclared bool
	intAddresses bool // whether an Int has been used as an address
	cvc5Sets     bool // whether the script writes (Set Int), as its models then do

	assertions *stack[assertion]
	levels     []level
	depth      int      // the sum of the levels' counts
	undo       []func() // takes back declarations, latest last
	global     bool     // the option :global-declarations, under which pop keeps names
}

// level is what pop returns to, for count pushes in a row.
type level struct {
	count, undo, made int
	assertions        *stack[assertion]
}

func newReader() *reader {
	r := &reader{locals: map[string][]*term{}}
	r.reset()
	return r
}

func (r *reader) reset() {
	r.environment = environment{
		sorts: map[string]*sort{}, functions: map[string]*function{}, selectors: map[string]*function{},
		spellings: map[string]string{}, lists: map[*sort]*function{},
	}
	r.returnTo(level{})
}

// next reads one command, and returns what is left for a session to do, or nil
// at the end of the text. A faulty command has no effect.
func (r *reader) next(commands *scanner) (act action, fault *Fault) {
	undo, made := len(r.undo), r.made
	defer func() {
		if fault != nil {
			r.undoTo(undo)
			r.made = made
		}
	}()
	defer catch(&fault)
	command := commands.command()
	if command == nil {
		return nil, nil
	}
	if len(command.items) == 0 {
		expected(command, "a command such as (assert …)")
	}
	r.at = command.span
	command.items[0].name("the name of a command")
	if r.declaration(command) {
		return succeed, nil
	}
	return r.run(command), nil
}

// declaration carries out a command if it declares or defines something.
func (r *reader) declaration(command *sexpr) bool {
	switch command.items[0].plain {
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
	default:
		return false
	}
	return true
}

func (r *reader) run(command *sexpr) action {
	switch name := command.items[0].plain; name {
	case "assert":
		r.assertions = r.assertions.push(r.assertion(command.tuple(2, "(assert formula)")[1]))
	case "push":
		n := levelCount(command)
		r.levels, r.depth = append(r.levels, level{n, len(r.undo), r.made, r.assertions}), r.depth+n
	case "pop":
		r.pop(command)
	case "reset-assertions":
		r.levels, r.depth = nil, 0
		r.returnTo(level{})
	case "reset":
		r.reset()
		return (*Session).reset
	case "check-sat":
		command.tuple(1, "(check-sat)")
		return r.ask(command, nil)
	case "check-sat-assuming":
		return r.ask(command, command.tuple(2, "(check-sat-assuming (formula …))")[1].list("a list of formulas"))
	case "set-info":
		r.setInfo(command.items[1:])
		return succeed
	case "set-logic":
		return succeed
	case "exit":
		r.exited = true
		return succeed
	default:
		if name != "echo" && name != "set-option" && !strings.HasPrefix(name, "get-") {
			fail(diag.Syntax, command.items[0].span, "`%s` is not an SMT-LIB command", name)
		}
		return r.request(command)
	}
	return (*Session).forgetAnswer
}

func (r *reader) assertion(e *sexpr) assertion {
	a := assertion{formula: r.typed(e, sortBool), written: e}
	for ; e.startsWith("!") && a.name == ""; e = e.items[1] {
		if names := givenNames(e); len(names) > 0 {
			a.name = names[0].String()
		}
	}
	return a
}

func (r *reader) setInfo(attribute []*sexpr) {
	if len(attribute) == 2 && attribute[0].text == ":status" {
		if r.status = attribute[1].text; r.status != "sat" && r.status != "unsat" {
			r.status = ""
		}
	}
}

func (r *reader) query(at diag.Span) Query {
	return Query{Span: at, assertions: r.assertions, heapSorts: r.heapSorts, intAddresses: r.intAddresses}
}

func (r *reader) ask(command *sexpr, assumptions []*sexpr) action {
	assertions, made := r.assertions, r.made
	for _, assumption := range assumptions {
		assertions = assertions.push(assertion{formula: r.typed(assumption, sortBool), written: assumption, assumed: true})
	}
	query := r.query(command.span)
	// SL-COMP's files ask once before they assert anything, and their status is not about that.
	if query.assertions = assertions; assertions != nil {
		query.status, r.status = r.status, ""
	}
	if r.streaming {
		r.made = made
	} else {
		r.queries = append(r.queries, query)
	}
	return func(s *Session) string { return s.checkSat(query) }
}

func levelCount(command *sexpr) int {
	if len(command.items) == 1 {
		return 1
	}
	count := command.tuple(2, "a command with one number")[1]
	n, err := strconv.ParseInt(count.text, 10, 32)
	if count.kind != numeral || err != nil || n < 0 {
		expected(count, "a number of levels")
	}
	return int(n)
}

func (r *reader) pop(command *sexpr) {
	n := levelCount(command)
	if n > r.depth {
		fail(diag.Syntax, command.span, "this pops more levels than were pushed")
	}
	for r.depth -= n; n > 0; {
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
	if r.global {
		return
	}
	if r.undoTo(l.undo); r.streaming {
		r.made = l.made
	}
}

func (r *reader) undoTo(length int) {
	for _, undo := range slices.Backward(r.undo[length:]) {
		undo()
	}
	r.undo = r.undo[:length]
}
