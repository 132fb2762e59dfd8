package check

import (
	"strings"

	"sl-lsp/check/internal/spelling"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/symbols"
	"sl-lsp/internal/text/ast"
	"sl-lsp/internal/text/diag"
)

// variable is a declared variable while its declaration is being checked.
type variable struct {
	symbols.Symbol
	hides *variable
	ref   *logic.Expr // shared by its uses
	used  bool
	// faulty says that its declaration has an error, so its uses prove nothing.
	faulty bool
	// reported says that it broke one of C1 to C6, which is said only once.
	reported bool
	// aliased says that a step equates it with another location, so a field may
	// hold it under that name.
	aliased bool
}

var sortsByName = map[string]logic.Sort{"loc": logic.SortLoc, "int": logic.SortInt, "set": logic.SortSet}

var sortSpellings = spelling.New("loc", "int", "set")

// foreignSorts are what other tools call our sorts, in lower case.
var foreignSorts = map[string]string{
	"location": "loc", "ptr": "loc", "pointer": "loc", "ref": "loc", "addr": "loc",
	"integer": "int", "nat": "int", "setint": "set", "intset": "set",
}

// declare brings the names of bindings into scope.
func (c *checker) declare(bindings []*ast.Node, role symbols.Role, scope diag.Span) []*variable {
	declared := make([]*variable, 0, len(bindings))
	for _, binding := range bindings {
		sort, known := c.sortOf(binding.Last())
		for _, name := range binding.Leading() {
			if name.Kind != ast.Name {
				continue
			}
			v := &variable{faulty: !known, Symbol: symbols.Symbol{
				Kind: symbols.Variable, Name: name.Text, Sort: sort, Role: role,
				Definition: name.Span, Scope: scope,
			}}
			v.Var = c.varFor(v)
			c.enter(v)
			declared = push(declared, v)
		}
	}
	return declared
}

// enter lets a quantifier hide an outer variable. That of a step
// rule may not, since its variables and the parameters stand side by side in C1 to C6.
func (c *checker) enter(v *variable) {
	v.hides = c.visible[v.Name]
	mayHide := v.Role == symbols.Quantified || v.Role == symbols.Existential && c.kind != ast.Pred
	if first := v.hides; first != nil && (!mayHide || first.Scope == v.Scope) {
		v.faulty, c.unknown.suppressed = true, true
		c.report(diag.New(diag.Duplicate, v.Definition, "%s is already declared as %s; give this one another name",
			c.quote(v.Definition), article(first.Role.String())).WithRelated(first.Definition, "first declared here"))
	}
	c.visible[v.Name] = v
	c.declared = push(c.declared, v)
	c.mention(&v.Symbol, v.Definition, true)
}

// leave takes variables out of scope.
func (c *checker) leave(declared []*variable) {
	for i := len(declared) - 1; i >= 0; i-- {
		c.visible[declared[i].Name] = declared[i].hides
	}
}

func (c *checker) sortOf(n *ast.Node) (logic.Sort, bool) {
	sort, known := sortsByName[n.Text]
	if !known {
		d := diag.New(diag.Syntax, n.Span, "expected the sort `loc`, `set` or `int`, but found %s", c.quote(n.Span))
		meant := foreignSorts[strings.ToLower(n.Text)]
		if meant == "" {
			meant = sortSpellings.Nearest(n.Text, nil)
		}
		c.report(suggest(d, meant, n.Span))
	}
	return sort, known
}

// use resolves a name in an expression.
func (c *checker) use(n *ast.Node, want sorts) *logic.Expr {
	v := c.visible[n.Text]
	if v == nil {
		c.noteUnknown(n, want)
		return nil
	}
	v.used = true
	c.mention(&v.Symbol, n.Span, false)
	if c.resolved != nil {
		c.resolved[n] = v
	}
	if v.faulty {
		c.failures++
		return nil
	}
	if v.ref == nil {
		v.ref = logic.Ref(v.Var)
	}
	return v.ref
}

func varsOf(variables []*variable) []*logic.Var {
	vars := make([]*logic.Var, len(variables))
	for i, v := range variables {
		vars[i] = v.Var
	}
	return vars
}

// suggest adds to d that meant, unless it is "", may be what the spans should say.
func suggest(d diag.Diagnostic, meant string, spans ...diag.Span) diag.Diagnostic {
	if meant == "" {
		return d
	}
	d.Message += "; did you mean " + diag.Quote(meant) + "?"
	edits := make([]diag.Edit, len(spans))
	for i, span := range spans {
		edits[i] = replace(span, meant)
	}
	return d.WithFix("Change to "+diag.Quote(meant), edits...)
}

func article(noun string) string {
	if strings.ContainsAny(noun[:1], "aeiou") {
		return "an " + noun
	}
	return "a " + noun
}
