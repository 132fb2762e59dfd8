package decide

import (
	"fmt"
	"strings"

	"sl-lsp/check"
	"sl-lsp/internal/text/diag"
)

// Diagnostics returns what there is to report about a result, and about the
// calls that AlwaysEmpty found.
func Diagnostics(spec *check.Spec, result Result, alwaysEmpty []int) []diag.Diagnostic {
	var list []diag.Diagnostic
	name, at := diag.Quote(spec.Name()), spec.NameSpan()
	expected, expectation := spec.Expect()
	expect := func(title, text string) (string, diag.Edit) {
		return title, diag.Edit{Span: expectation, NewText: text}
	}
	switch {
	case result.Verdict == Unknown && result.Reason == outOfTime && spec.Logic() != nil && callsDefinitions(spec.Logic()):
		list = append(list, diag.New(diag.Unknown, at,
			"no verdict for %s: %s; a recursive `def` cannot always be decided, so try a longer timeout, smaller constants, or a `pred`", name, outOfTime))
	case result.Verdict == Unknown && result.Reason == outOfTime:
		list = append(list, diag.New(diag.Unknown, at, "no verdict for %s: %s; try a longer timeout, or fewer counts and quantifiers", name, outOfTime))
	case result.Verdict == Unknown:
		list = append(list, diag.New(diag.Unknown, at, "no verdict for %s: %s", name, result.Reason))
	case result.Verdict == Unsat && expected == "":
		d := diag.New(diag.Unsat, at, "%s is unsatisfiable: %s", name, describeConflict(spec, result.Conflict))
		list = append(list, withConflict(d, spec, result.Conflict).WithFix(expect("Add `expect unsat`", " expect unsat")))
	case result.Verdict == Unsat && expected == string(Sat):
		d := diag.New(diag.Expect, at, "%s is expected to be sat, but is unsat: %s", name, describeConflict(spec, result.Conflict))
		list = append(list, withConflict(d, spec, result.Conflict).WithFix(expect("Change to `expect unsat`", "expect unsat")))
	case result.Verdict == Sat && expected == string(Unsat):
		d := diag.New(diag.Expect, at, "%s is expected to be unsat, but is sat: its model shows a state that it allows", name)
		list = append(list, d.WithFix(expect("Change to `expect sat`", "expect sat")))
	}
	return append(list, emptyCalls(spec, result.Verdict == Sat, alwaysEmpty)...)
}

// asked is a spec or a lemma.
type asked interface {
	Name() string
	Part(i int) check.Part
}

// emptyCalls reports calls that have no cell, in every model if there are models, or else by their own arguments.
func emptyCalls(spec asked, hasModels bool, parts []int) (list []diag.Diagnostic) {
	name := diag.Quote(spec.Name())
	for _, i := range parts {
		part := spec.Part(i)
		if hasModels {
			list = append(list, diag.New(diag.AlwaysEmpty, part.Span,
				"%s is empty in every model of %s; if it should have cells, compare its arguments with the predicate's step rule",
				quote(part), name))
		} else {
			list = append(list, diag.New(diag.AlwaysEmpty, part.Span,
				"%s can have no cell with these arguments, so %s says nothing about one that has; compare them with the predicate's rules",
				quote(part), name))
		}
	}
	return list
}

func quote(part check.Part) string { return diag.Quote(strings.Join(strings.Fields(part.Text), " ")) }

// maxQuoted is how many parts of a conflict a message names. All are marked.
const maxQuoted = 4

func describeConflict(spec asked, conflict []int) string {
	var quoted []string
	for _, i := range conflict[:min(len(conflict), maxQuoted)] {
		quoted = append(quoted, quote(spec.Part(i)))
	}
	if more := len(conflict) - len(quoted); more > 0 {
		quoted = append(quoted, fmt.Sprintf("%d more", more))
	}
	last := len(quoted) - 1
	if last <= 0 {
		return strings.Join(quoted, "") + " cannot hold"
	}
	return strings.Join(quoted[:last], ", ") + " and " + quoted[last] + " cannot hold together"
}

func withConflict(d diag.Diagnostic, spec asked, conflict []int) diag.Diagnostic {
	for _, i := range conflict {
		d.Related = append(d.Related, diag.Related{Span: spec.Part(i).Span, Message: "part of the conflict: " + quote(spec.Part(i))})
	}
	return d
}
