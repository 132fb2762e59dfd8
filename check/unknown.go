package check

import (
	"fmt"
	"strings"

	"sl-lsp/check/internal/spelling"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/text/ast"
	"sl-lsp/internal/text/diag"
)

// unknownNames gathers the uses of undefined names. Each name is reported once,
// at the end, when all its uses have narrowed down its sort.
type unknownNames struct {
	order  []*unknownName
	byName map[unknownKey]*unknownName
	// suppressed says that a name was declared twice, perhaps in place of one of these.
	suppressed bool
}

type unknownKey struct {
	name   string
	called bool
}

type unknownName struct {
	unknownKey
	uses  []diag.Span
	sorts sorts  // that fit every use
	meant string // the name that it may be a misspelling of
}

// foreignWords are what other tools call our constants and functions, in lower case.
var foreignWords = map[unknownKey]string{
	{"null", false}: "nil", {"nullptr", false}: "nil", {"nil", false}: "nil", {"none", false}: "nil",
	{"emp", false}: "emp", {"empty", false}: "emp", {"emptyset", false}: "{}", {"ø", false}: "{}",
	{"true", false}: "true", {"false", false}: "false",
	{"size", true}: "card", {"len", true}: "card", {"length", true}: "card", {"not", true}: "!",
}

var builtinSpellings = spelling.New("min", "max", "card", "succ")

// add records a use, and reports whether it is the name's first.
func (u *unknownNames) add(key unknownKey, span diag.Span) (*unknownName, bool) {
	name, seen := u.byName[key]
	if !seen {
		if u.byName == nil {
			u.byName = map[unknownKey]*unknownName{}
		}
		name = &unknownName{unknownKey: key, sorts: anyTerm}
		name.meant = foreignWords[unknownKey{strings.ToLower(key.name), key.called}]
		u.byName[key] = name
		u.order = append(u.order, name)
	}
	name.uses = append(name.uses, span)
	return name, !seen
}

func (c *checker) noteUnknown(n *ast.Node, want sorts) {
	c.failures++
	name, first := c.unknown.add(unknownKey{name: n.Text}, n.Span)
	name.sorts &= want
	if first && name.meant == "emp" && !want.has(logic.SortBool) {
		name.meant = "{}"
	}
	if first && name.meant == "" && !c.muted {
		for ; c.spelt < len(c.declared); c.spelt++ {
			c.spellings.Add(c.declared[c.spelt].Name)
		}
		name.meant = c.spellings.Nearest(n.Text, func(other string) bool {
			return c.visible[other] != nil && want.has(c.visible[other].Sort)
		})
	}
}

// infer notes that n, if it is an undefined variable, should have a sort.
func (c *checker) infer(n *ast.Node, sort logic.Sort) {
	if n = n.Unparen(); n.Kind != ast.Name {
		return
	}
	if name := c.unknown.byName[unknownKey{name: n.Text}]; name != nil {
		name.sorts &= only(sort)
		if v := c.visible[name.meant]; v != nil && v.Sort != sort {
			name.meant = ""
		}
	}
}

// meantBuiltin returns the built-in function that name is a misspelling of, or "".
func meantBuiltin(name string) string { return builtinSpellings.Nearest(name, nil) }

func (c *checker) noteUnknownCall(call *ast.Node) {
	c.failures++
	name, first := c.unknown.add(unknownKey{call.Text, true}, call.Kids[0].Span)
	if first && name.meant == "" && !hasSemicolon(call) {
		name.meant = meantBuiltin(call.Text)
	}
	if first && name.meant == "" && !c.muted {
		name.meant = c.dictionary().predicates.Nearest(call.Text, func(other string) bool {
			return c.kind != ast.Pred || other == c.decl.Name().Text
		})
	}
}

func (c *checker) reportUnknown() {
	const mostRelated = 20
	for _, name := range c.unknown.order {
		if c.unknown.suppressed && !name.called {
			continue
		}
		d := suggest(diag.New(diag.Undefined, name.uses[0], "%s", c.describeUnknown(name)), name.meant, name.uses...)
		for _, use := range name.uses[1:min(len(name.uses), mostRelated)] {
			d = d.WithRelated(use, "also used here")
		}
		if !name.called && !ast.IsKeyword(name.meant) && name.meant != "{}" {
			d = c.offerDeclarations(d, name)
		}
		c.report(d)
	}
}

func (c *checker) describeUnknown(name *unknownName) string {
	quoted := c.quote(name.uses[0])
	switch {
	case name.called && (ast.IsBuiltin(name.meant) || name.meant == "!"):
		return "there is no function " + quoted
	case name.called && name.meant != "":
		return "there is no predicate " + quoted
	case name.called && c.visible[name.name] != nil:
		return quoted + " is a variable, not a predicate, so it takes no arguments"
	case name.called:
		return "there is no predicate " + quoted + "; define it, or import the file that does"
	case name.name == wildcard:
		return "`_` stands for any value only as a whole argument or as the value of a field; here, introduce a variable with `exists`"
	case name.meant != "":
		return quoted + " is not declared"
	case ast.IsBuiltin(name.name):
		return quoted + " is not a variable here; the function takes " + builtins[name.name].usage
	case c.resolve(name.name, name.uses[0]).declared:
		return quoted + " is a predicate, not a variable; call it with its arguments"
	case c.kind == ast.Def:
		return quoted + " is not declared; introduce it with `exists`, or add it to the parameters of " + c.quote(c.decl.Name().Span)
	case c.kind != ast.Pred:
		return quoted + " is not declared; add it to the parameters of " + c.quote(c.decl.Name().Span)
	case c.inStep(name.uses[0]):
		return quoted + " is not declared; introduce it with the step's `exists`"
	}
	return quoted + " is not declared; the base rule can use only the parameters"
}

func (c *checker) inStep(span diag.Span) bool {
	return c.decl.Step() != nil && span.Start >= c.decl.Step().Span.Start
}

// offerDeclarations adds a fix for each sort that the name could have.
func (c *checker) offerDeclarations(d diag.Diagnostic, name *unknownName) diag.Diagnostic {
	if c.muted || name.name == wildcard || c.kind == ast.Pred && !c.inStep(name.uses[0]) {
		return d
	}
	for _, sort := range []logic.Sort{logic.SortLoc, logic.SortInt, logic.SortSet} {
		if name.sorts.has(sort) {
			binding := fmt.Sprintf("%s: %s", c.decl.Written(name.uses[0]), sort)
			d = d.WithFix("Declare "+diag.Quote(binding), c.insertBinding(binding, name.uses))
		}
	}
	return d
}

func (c *checker) insertBinding(binding string, uses []diag.Span) diag.Edit {
	if c.kind == ast.Spec || c.kind == ast.Lemma {
		params := c.decl.Params()
		if len(params.Kids) == 0 {
			return replace(diag.Span{Start: params.Span.End - 1, End: params.Span.End - 1}, binding)
		}
		return replace(after(params.Last().Span), ", "+binding)
	}
	var body *ast.Node
	if c.kind == ast.Def {
		body = c.caseAround(c.decl.Body().Last(), uses[0].To(uses[len(uses)-1]))
	} else {
		body = c.decl.Step().Last()
	}
	if binder := body.Unparen(); binder.Kind == ast.Exists {
		return replace(afterBindings(binder), ", "+binding)
	}
	return replace(before(body.Span), c.symbol("exists ", "∃ ")+binding+". ")
}

// caseAround returns the case of a definition that holds span, if it is in
// parentheses or the last, so that a quantifier may start it; else all of body.
func (c *checker) caseAround(body *ast.Node, span diag.Span) *ast.Node {
	if cases := body.Unparen(); cases.Kind == ast.Or {
		span = c.decl.Locate(span)
		for _, one := range cases.Kids {
			if text := c.decl.Locate(one.Span); text.Touches(span.Start) && text.Touches(span.End) && (one.Kind == ast.Paren || one == cases.Last()) {
				return one.Unparen()
			}
		}
	}
	return body
}
