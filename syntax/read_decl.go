package syntax

import (
	"strings"
	"unicode/utf8"

	"sl-lsp/internal/text/ast"
	"sl-lsp/internal/text/diag"
)

const groupsOfPredicate = "a predicate's parameters are `(source; destination)` or `(source; destination; static)`"

const anyDeclaration = "`pred`, `def`, `struct`, `spec`, `lemma` or `import`"

// declaration reads one declaration. It takes no token if there is none.
func (r *reader) declaration() {
	r.correctDeclarationKeyword()
	guarded := r.accept("guarded")
	if guarded && r.sees("}") && r.look(1).text == "pred" {
		r.drop("this `}` closes nothing")
	}
	switch {
	case guarded || r.sees("pred"):
		r.correctDeclarationKeyword()
		r.predicate()
	case r.sees("spec"):
		r.spec()
	case r.sees("lemma"):
		r.lemma()
	case r.sees("def"):
		r.definition()
	case r.sees("struct"):
		r.structure()
	case r.sees("import"):
		r.importLine()
	case r.look(0).kind != endOfText:
		r.fail(anyDeclaration)
	}
	if r.sees(";") && !r.onLaterLine(r.look(0), r.last) {
		r.drop("a declaration does not end in `;`")
	}
}

func (r *reader) importLine() {
	r.take()
	r.correctQuotes()
	switch path := r.look(0); {
	case path.kind != quoted:
		r.fail("a path in double quotes, as in `import \"lists.sl\"`")
	case strings.ContainsRune(path.text, utf8.RuneError):
		r.stop(diag.New(diag.Syntax, path.span, "this path %s", notUTF8))
	default:
		r.take()
		return
	}
	r.supply(`""`)
}

func (r *reader) predicate() {
	r.expect("pred", "`pred` after `guarded`")
	r.predicateName()
	open := r.expect("(", "`(` and the predicate's parameters")
	r.bindings("a source parameter, as in `E: loc`")
	if r.sees(")") {
		// Reading goes on, so that the checker can offer to make it a def.
		r.report(r.unexpected("`;` and the destination parameters"))
	} else {
		r.expect(";", "`;` and the destination parameters")
		r.bindings("a destination parameter, as in `F: loc`")
	}
	if r.accept(";") {
		r.bindings("a static parameter, as in `B: loc`")
	}
	if r.sees(";") {
		r.report(diag.New(diag.Syntax, r.look(0).span, "expected `)`: %s", groupsOfPredicate))
	}
	r.furtherGroups()
	r.closeSignature(open)

	open = r.expect("{", "`{` and the predicate's rules")
	if r.sees("step") {
		r.stop(r.missingBase())
	}
	r.rule("base", "`base` and the base rule")
	r.rule("step", "an operator, or `step` and the step rule")
	r.closeBody(open)
}

func (r *reader) rule(keyword, expected string) {
	r.correctCase(keyword)
	r.expect(keyword, expected)
	if r.sees(":") {
		r.drop("no `:` follows `" + keyword + "`")
	}
	r.expression()
	r.dropTerminator()
}

func (r *reader) predicateName() {
	if t := r.look(0); ast.IsBuiltin(t.text) {
		r.report(diag.New(diag.Syntax, t.span, "`%s` is built in, so a predicate needs another name", t.text))
	}
	r.name("the predicate's name")
}

func (r *reader) furtherGroups() {
	for r.accept(";") {
		r.bindings("a parameter, as in `x: loc`")
	}
}

func (r *reader) definition() {
	r.take()
	r.predicateName()
	open := r.expect("(", "`(` and the definition's parameters, or `()` if it has none")
	if !r.stopped && !r.sees(")") {
		r.bindings("a parameter, as in `x: loc`, or `)`")
		r.furtherGroups()
	}
	r.closeSignature(open)

	open = r.expect("{", "`{` and the definition's formula")
	if r.sees("base") && r.look(1).beginsOperand() {
		r.stop(diag.New(diag.Syntax, r.look(0).span, "a `def` has no `base` and `step`: join its cases with `||`, or declare it as a `pred`"))
	}
	r.lastFormula(open)
}

func (r *reader) structure() {
	r.take()
	r.label("the struct's name")
	open := r.expect("(", "`(` and the struct's fields")
	r.sortedNames(r.label, "a field, as in `next: loc`")
	r.closeSignature(open)
}

func (r *reader) spec() {
	r.questionHeader("spec")
	expected := "`expect` or `{`"
	if r.expectation("sat", "unsat") {
		expected = "`{` and the spec's formula"
	}
	r.lastFormula(r.expect("{", expected))
}

func (r *reader) lemma() {
	r.questionHeader("lemma")
	expected := "`using`, `expect` or `{`"
	if r.correctCase("using"); r.accept("using") {
		for more := true; more; more = r.accept(",") {
			r.label("the name of a lemma")
		}
		expected = "`,`, `expect` or `{`"
	}
	if r.expectation("holds", "fails") {
		expected = "`{` and the two sides of the lemma"
		if r.sees("using") {
			r.stop(diag.New(diag.Syntax, r.look(0).span, "expected `{`: `using` comes before `expect`"))
		}
	}
	open := r.expect("{", expected)
	r.expression()
	r.expect("|-", "an operator, or `|-` and the right side of the lemma")
	r.lastFormula(open)
}

func (r *reader) inLemma() bool {
	return len(r.leaves) > 0 && r.textOf(&r.leaves[0], r.text) == "lemma"
}

// questionHeader reads the keyword, name and parameters of a spec or a lemma.
func (r *reader) questionHeader(keyword string) {
	r.take()
	r.label("the " + keyword + "'s name")
	open := r.expect("(", "`(` and the "+keyword+"'s parameters, or `()` if it has none")
	if !r.stopped && !r.sees(")") {
		r.bindings("a parameter, as in `x: loc`, or `)`")
	}
	if r.sees(";") {
		r.stop(diag.New(diag.Syntax, r.look(0).span, "expected `,` or `)`: only a predicate's parameters come in `;` groups"))
	}
	r.closeSignature(open)
}

// expectation reads `expect` and one of two verdicts, and reports whether it was there.
func (r *reader) expectation(positive, negative string) bool {
	if r.correctCase("expect"); !r.accept("expect") {
		return false
	}
	r.correctCase(positive)
	r.correctCase(negative)
	if !r.accept(negative) {
		r.expect(positive, "`"+positive+"` or `"+negative+"`")
	}
	return true
}

// lastFormula reads a formula and the brace that closes the body.
func (r *reader) lastFormula(open token) {
	r.expression()
	r.dropTerminator()
	r.closeBody(open)
}

func (r *reader) closeSignature(open token) {
	r.close(open, ")", "`,` or `)`")
	r.hasSignature = !r.stopped
}

func (r *reader) closeBody(open token) {
	if r.unclosedSet.kind == symbol && r.atBoundary() {
		r.stop(diag.New(diag.Syntax, r.unclosedSet.span, "expected `}` to close this set"))
	}
	// If the formula goes on, the part before this brace must get no verdict.
	if r.sees("}") && continuesFormula(r.look(1).text) {
		r.stop(diag.New(diag.Syntax, r.look(0).span,
			"this `}` ends the declaration, but %s follows: expected an operator here", r.describe(r.look(1))))
	}
	r.close(open, "}", "an operator, such as `&&`, or `}`")
}

// bindings reads `x, y: loc, A: set`.
func (r *reader) bindings(expected string) { r.sortedNames(r.name, expected) }

func (r *reader) sortedNames(name func(expected string), expected string) {
	for {
		for name(expected); r.accept(","); {
			name("a name")
		}
		r.expect(":", "`:` and a sort (`loc`, `set` or `int`)")
		r.label("a sort (`loc`, `set` or `int`)")
		if !r.accept(",") {
			return
		}
		expected = "a name"
	}
}

// name reads the name of a variable or a predicate.
func (r *reader) name(expected string) {
	if t := r.peek(); t.kind == word && ast.IsKeyword(t.text) {
		r.stop(diag.New(diag.Syntax, t.span, "expected %s, but `%s` is a keyword: choose another name", expected, t.text))
	}
	r.label(expected)
}

// label reads a word where no keyword can stand, so that any will do.
func (r *reader) label(expected string) {
	if t := r.peek(); t.kind == word && !ast.IsReserved(t.text) && !r.atBoundary() {
		r.takeName()
		return
	}
	r.fail(expected)
	r.supply("_")
}
