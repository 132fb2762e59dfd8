package syntax

import (
	"sl-lsp/internal/text/ast"
	"sl-lsp/internal/text/diag"
	"sl-lsp/internal/text/limits"
)

func (r *reader) expression() {
	for r.comparison(); isConnective(r.peek().text); r.comparison() {
		r.advance()
	}
}

// comparison reads operands and operators up to the next connective, which is
// as far as a `!` reaches.
func (r *reader) comparison() {
	for {
		r.operand()
		if !r.atNativeSymbol() {
			r.correctOperator()
		}
		if next := r.peek().text; !isBinary(next) || isConnective(next) {
			return
		}
		r.advance()
	}
}

func (r *reader) operand() {
	r.correctPrefix()
	switch r.peek().text {
	case "-":
		r.nested(func(token) { r.operand() })
	case "!":
		r.nested(func(token) { r.comparison() })
	case "exists", "forall":
		r.nested(r.quantifier)
	default:
		r.atom()
		if !r.atNativeSymbol() {
			r.correctFont()
			r.correctArrow()
		}
		if r.accept("|->") {
			r.cell()
		}
	}
}

// nested takes the token that opens a level of nesting, and reads the rest.
func (r *reader) nested(rest func(open token)) {
	open := r.take()
	if r.depth++; r.depth > limits.Nesting {
		r.stop(diag.New(diag.Limit, open.span, "this is nested more than %d deep, which is the limit", limits.Nesting))
	}
	r.deepest = max(r.deepest, r.depth)
	rest(open)
	r.depth--
}

func (r *reader) quantifier(token) {
	r.bindings("a variable to bind, as in `x: int`")
	r.correctQuantifierDot()
	r.expect(".", "`.` and the quantifier's formula")
	r.expression()
}

func (r *reader) atom() {
	switch t := r.peek(); {
	case t.text == "(":
		r.nested(r.parenthesized)
	case t.text == "{":
		r.nested(r.set)
	case t.kind == number && len(t.text) > limits.Digits:
		r.stop(diag.New(diag.Limit, t.span, "this number has %d digits, and the limit is %d", len(t.text), limits.Digits))
		r.supply("_")
	case t.kind == number, t.text == "{}", t.text == "nil", t.text == "emp", t.text == "true", t.text == "false":
		r.advance()
	case t.kind == word && !ast.IsKeyword(t.text) && !ast.IsReserved(t.text) && !r.atBoundary() && !r.atStepRule():
		if r.takeName(); r.sees("(") {
			r.nested(r.arguments)
		}
	default:
		if !r.stopped {
			r.fail("a term or formula after " + r.describe(r.last))
		}
		r.supply("_")
	}
}

func (r *reader) parenthesized(open token) {
	r.expression()
	r.close(open, ")", "an operator or `)`")
}

func (r *reader) set(open token) {
	if !r.sees("}") {
		for r.expression(); r.accept(","); {
			r.expression()
		}
	}
	if r.sees("}") && r.atMargin(r.look(0)) {
		r.unclosedSet = open
		r.pin(r.look(0).span)
	}
	r.close(open, "}", "`,` or `}`")
}

func (r *reader) arguments(open token) {
	if !r.sees(")") {
		for r.expression(); r.accept(",") || r.accept(";"); {
			r.expression()
		}
	}
	r.close(open, ")", "`,`, `;` or `)`")
}

func (r *reader) cell() {
	if r.sees("(") {
		r.nested(r.fields)
		return
	}
	r.fail("the cell's fields in parentheses, as in `x |-> (next: y)`")
	r.fields(r.supply("("))
}

func (r *reader) fields(open token) {
	for more := true; more; more = r.accept(",") {
		r.label("a field, as in `next: y`")
		r.correctFieldColon()
		r.expect(":", "`:` after the field's name, as in `next: y`")
		r.expression()
	}
	r.close(open, ")", "`,` or `)`")
}
