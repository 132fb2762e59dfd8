package syntax

import (
	"math/rand/v2"
	"strings"

	"sl-lsp/internal/text/ast"
)

// generator makes random sound texts in every notation and layout, and edits.
type generator struct{ *rand.Rand }

func (g generator) pick(choices ...string) string { return choices[g.IntN(len(choices))] }

// levels lists the binary operators, loosest first.
var levels = []struct {
	kind ast.Kind
	ops  []string
}{
	{ast.Iff, []string{"<==>"}}, {ast.Implies, []string{"==>"}}, {ast.Or, []string{"||"}}, {ast.And, []string{"&&"}},
	{ast.Compare, strings.Fields("= != < <= > >= in notin subseteq subset supseteq supset")},
	{ast.Sum, strings.Fields(`+ - union \`)}, {ast.Product, []string{"*", "inter"}},
}

func (g generator) name() string {
	return g.pick("x", "y", "S'", "größe", "a_rather_long_name_for_a_variable", "step", "spec", "base", "min", "set", "not", "or")
}

// expression returns the tokens and the shape of an expression that needs no
// parentheses as an operand of the level before the given one.
func (g generator) expression(level, depth int) (tokens, shape string) {
	switch {
	case level == 0 && depth > 0 && g.IntN(5) == 0:
		keyword := g.pick("Exists", "Forall")
		tokens, shape = g.expression(0, depth-1)
		return strings.ToLower(keyword) + " k , j : int , K : set . " + tokens,
			keyword + "[Binding[k j int] Binding[K set] " + shape + "]"
	case level == len(levels):
		return g.primary(depth)
	case levels[level].kind == ast.Compare && g.IntN(8) == 0:
		tokens, shape = g.expression(level, depth)
		return "! " + tokens, "Not[" + shape + "]"
	}
	tokens, shape = g.expression(level+1, depth)
	if depth == 0 || g.IntN(4) > 0 {
		return tokens, shape
	}
	for range 1 + g.IntN(3) {
		op := " " + g.pick(levels[level].ops...) + " "
		moreTokens, moreShape := g.expression(level+1, depth-1)
		tokens, shape = tokens+op+moreTokens, shape+op+moreShape
	}
	return tokens, kindNames[levels[level].kind] + "[" + shape + "]"
}

func (g generator) primary(depth int) (tokens, shape string) {
	if depth == 0 || g.IntN(2) == 0 {
		name := g.name()
		i := g.IntN(7)
		return []string{name, name, name, "42", "nil", "emp", "{ }"}[i], []string{name, name, name, "42", "Nil", "Emp", "SetOf"}[i]
	}
	if g.IntN(6) == 0 {
		tokens, shape = g.primary(depth - 1)
		return "- " + tokens, "Neg[" + shape + "]"
	}
	forms := [][2]string{
		{"( @ )", "Paren[@]"}, {"( @ )", "Paren[@]"}, {"{ @ , 1 , 2 }", "SetOf[@ 1 2]"}, {"max ( @ )", "Call[max Group[@]]"},
		{"p ( x , @ ; y )", "Call[p Group[x @] Group[y]]"}, {"x |-> ( in : @ , f : y )", "PointsTo[x |-> Field[in @] Field[f y]]"},
	}
	form := forms[g.IntN(len(forms))]
	tokens, shape = g.expression(0, depth-1)
	return strings.Replace(form[0], "@", tokens, 1), strings.Replace(form[1], "@", shape, 1)
}

func (g generator) file() string {
	var tokens []string
	formula := func() string { text, _ := g.expression(0, g.IntN(4)); return text }
	for range 1 + g.IntN(4) {
		switch g.IntN(8) {
		case 0:
			tokens = append(tokens, `import "lists.sl"`)
		case 1:
			tokens = append(tokens, g.pick("pred", "guarded pred"), g.pick("p", "pred", "step"), "( E , P : loc , S : set ; F : loc",
				g.pick(")", "; B : loc )"), "{ base", formula(), "step", formula(), "}")
		case 2:
			tokens = append(tokens, "struct", g.pick("Node", "spec"), g.pick("( next : loc )", "( left , right : loc , key : int )"))
		case 3:
			tokens = append(tokens, "def", g.pick("d", "using"), g.pick("( )", "( x : loc )", "( x : loc ; y : loc ; n : int ; S : set )"), "{", formula(), "}")
		case 4, 5:
			tokens = append(tokens, "lemma", g.pick("l", "holds"), g.pick("( )", "( x , y : loc )"), g.pick("", "using a", "using fails , using"),
				g.pick("{", "expect holds {", "expect fails {"), formula(), "|-", formula(), "}")
		default:
			tokens = append(tokens, "spec", g.pick("s", "union", "spec", "step"), g.pick("( )", "( x , y : loc )"),
				g.pick("{", "expect sat {", "expect unsat {"), formula(), "}")
		}
	}
	return g.write(strings.Join(tokens, " "))
}

// write spells the tokens, and puts space and comments around them.
func (g generator) write(tokens string) string {
	var text strings.Builder
	calm := g.pick(" ", "  ", "   ", "    ")
	for _, t := range strings.Fields(tokens) {
		gap := " "
		if g.IntN(len(calm)*len(calm)*len(calm)) == 0 {
			gap = g.pick("\n", "\n", "\r\n", "\r", "\n\n\n", "\t", "\u00a0", " // note \n", "\n// spec a() {\n", " /* } */ ", "\n/* a\n b */ ", "\n\n/**/\n\n")
		}
		if others := spellings[t]; others != nil && t != "in" && t != "union" && g.IntN(3) == 0 {
			t = g.pick(others...)
		}
		text.WriteString(gap + t)
	}
	return text.String() + g.pick("", "\n", " // end", "\n\n// end\n")
}

// edit returns a change to text, which may well cut a character in two.
func (g generator) edit(text string) (start, end int, newText string) {
	start = g.IntN(len(text) + 1)
	end = min(len(text), start+[]int{0, 0, 0, 1, 1, 3, 10, 80}[g.IntN(8)])
	if g.IntN(6) == 0 {
		from := g.IntN(len(text) + 1)
		return start, end, text[from:min(len(text), from+g.IntN(60))]
	}
	return start, end, g.pick("", "", "", " ", "\n", "\r", "x", "1", "'", "(", ")", "{", "}", "\n}", ",", ";", ":", ".", "/*", "*/", "//", "/", `"`,
		"=", "-", ">", "!", "&", "|", `\`, "∧", "\u0338", "\u200b", "\xff", "\x00", " step ", "\nspec ", "\npred p(", "\nPred ", "\nimport '", " def ", "\nlemma ", " |- ", " in ")
}
