package lsp

import (
	"slices"
	"strings"

	"sl-lsp/check"
	"sl-lsp/internal/core/logic"
)

// callable is a predicate or a built-in.
type callable struct {
	name     string
	groups   [][]*logic.Var
	result   logic.Sort
	doc      string
	hasRoles bool // its groups are sources, destinations and static parameters
}

var (
	setParameter = &logic.Var{Name: "S", Sort: logic.SortSet}

	builtins = []callable{
		{name: "min", groups: [][]*logic.Var{{setParameter}}, result: logic.SortInt, doc: "The least element of S. If S is empty, the atom around it is false."},
		{name: "max", groups: [][]*logic.Var{{setParameter}}, result: logic.SortInt, doc: "The greatest element of S. If S is empty, the atom around it is false."},
		{name: "card", groups: [][]*logic.Var{{setParameter}}, result: logic.SortInt, doc: "The number of elements of S."},
		{name: "succ", groups: [][]*logic.Var{{setParameter, {Name: "y", Sort: logic.SortInt}, {Name: "z", Sort: logic.SortInt}}}, result: logic.SortBool,
			doc: "True if y is in S and z is the next greater element of S."},
	}
)

func builtin(name string) (callable, bool) {
	if i := slices.IndexFunc(builtins, func(b callable) bool { return b.name == name }); i >= 0 {
		return builtins[i], true
	}
	return callable{}, false
}

// callee returns the predicate or built-in whose argument list b opens, if any.
func (f *file) callee(b bracket) (callable, bool) {
	if b.open != "(" {
		return callable{}, false
	}
	if pred := f.Pred(b.after); pred != nil {
		return predCallable(pred), true
	}
	return builtin(b.after)
}

func predCallable(pred *check.Pred) callable {
	return callable{name: pred.Name(), groups: pred.Params(), doc: pred.Doc(), hasRoles: !pred.IsDef()}
}

// spell writes a call. The function argument gives the text for each parameter.
func (c callable) spell(argument func(*logic.Var) string) string {
	groups := make([]string, len(c.groups))
	for i, group := range c.groups {
		arguments := make([]string, len(group))
		for j, parameter := range group {
			arguments[j] = argument(parameter)
		}
		groups[i] = strings.Join(arguments, ", ")
	}
	return c.name + "(" + strings.Join(groups, "; ") + ")"
}

func (c callable) label() string {
	return c.spell(func(v *logic.Var) string { return typed(v.Name, v.Sort) })
}

// parameter returns the parameter that the cursor is at within b, or nil.
func (c callable) parameter(b bracket) *logic.Var {
	if b.group < len(c.groups) && b.index < len(c.groups[b.group]) {
		return c.groups[b.group][b.index]
	}
	return nil
}
