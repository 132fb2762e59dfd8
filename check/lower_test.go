package check_test

import (
	"fmt"
	"strings"
	"testing"

	"sl-lsp/check"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/text/diag"
	"sl-lsp/internal/text/limits"
)

// describeHeap shows the structure of a heap, with anonymous predicates in brackets.
func describeHeap(h *logic.Heap) string {
	var words []string
	for _, v := range h.Exists {
		words = append(words, fmt.Sprintf("∃%s:%s", v.Name, v.Sort))
	}
	for _, pure := range h.Pure {
		words = append(words, pure.String())
	}
	for _, cell := range h.Cells {
		words = append(words, logic.Printer{}.Cell(cell))
	}
	for _, call := range h.Calls {
		words = append(words, describeCall(call))
	}
	if h.Open {
		words = append(words, "open")
	}
	return "{" + strings.Join(words, ", ") + "}"
}

func describeCall(call *logic.Call) string {
	if call.Pred.Name != "" {
		return logic.Printer{}.Call(call)
	}
	return fmt.Sprint("[", describeCases(call.Pred.Cases), "]", call.Args)
}

func describeCases(cases []*logic.Heap) string {
	texts := make([]string, len(cases))
	for i, h := range cases {
		texts[i] = describeHeap(h)
	}
	return strings.Join(texts, " ")
}

func soundFile(t *testing.T, text string) *check.File {
	t.Helper()
	file := check.Text(text)
	if diag.HasError(file.Diagnostics()) {
		t.Fatalf("%s: %v", text, file.Diagnostics())
	}
	if fault := trustFault(file); fault != "" {
		t.Fatalf("%s: %s", text, fault)
	}
	return file
}

func TestCasesOfADefAndOfARightSide(t *testing.T) {
	for _, test := range []struct{ formula, def, right string }{
		{"false", "", ""},
		{"true", "{}", "{open}"},
		{"emp", "{}", "{}"},
		{"x = y || x != nil", "{x = y || x != nil}", "{x = y || x != nil, open}"},
		{"x = y || ls(x; y) || false", "{x = y} {ls(x; y)}", "{x = y, open} {ls(x; y)}"},
		{"ls(x; y) * true", "{ls(x; y)}", "{ls(x; y), open}"},
		{"(x = y) * true", "{x = y}", "{x = y, open}"},
		{"true && ls(x; y)", "{ls(x; y)}", "{ls(x; y)}"},
		{"(true && ls(x; y)) * emp", "{ls(x; y)}", "{ls(x; y)}"},
		{"(x != y) * ls(x; y)", "{x != y, ls(x; y)}", "{x != y, ls(x; y)}"},
		{"x != nil && (x = y || ls(x; y))", "{x != nil, [{x = y} {ls(x; y)}][x y]}", "{x != nil, x = y, open} {x != nil, ls(x; y)}"},
		{"ls(y; y) * (x = y || ls(x; y))", "{ls(y; y), [{x = y} {ls(x; y)}][x y]}", "{ls(y; y), [{x = y} {ls(x; y)}][x y]}"},
		{"ls(y; y) * (x = y || true)", "{x = y || true, ls(y; y)}", "{x = y, ls(y; y)} {ls(y; y), open}"},
		{"ls(y; y) * (emp || ls(x; y) * true)", "{ls(y; y), [{} {ls(x; y)}][x y]}", "{ls(y; y)} {ls(y; y), ls(x; y), open}"},
		{"(emp || ls(x; y)) * true", "{} {ls(x; y)}", "{open} {ls(x; y), open}"},
		{"exists z: loc. ls(x; z) || ls(z; y) || emp", "{∃z:loc, ls(x; z)} {∃z:loc, ls(z; y)} {}", "{∃z:loc, ls(x; z)} {∃z:loc, ls(z; y)} {}"},
		{
			"exists z: loc. ls(x; z) * (emp || exists w: loc. ls(z; w) * (emp || ls(w; y)))",
			"{∃z:loc, ls(x; z), [{} {∃w:loc, ls(z; w), [{} {ls(w; y)}][w y]}][z y]}",
			"{∃z:loc, ls(x; z), [{} {∃w:loc, ls(z; w), [{} {ls(w; y)}][w y]}][z y]}",
		},
		{"emp && (x = y ==> exists k: int. k > 0)", "{∃k:int, x = y ==> k > 0}", "{∃k:int, x = y ==> k > 0}"},
		{"emp && !(exists k: int. k > 0)", "{!(exists k: int. k > 0)}", "{!(exists k: int. k > 0)}"},
		{"x |-> (next: _) * ls(_; y)", "{∃_1:loc, ∃_2:loc, x |-> (next: _1), ls(_2; y)}", "{∃_1:loc, ∃_2:loc, x |-> (next: _1), ls(_2; y)}"},
		{"exists _: loc. ls(_; _)", "{∃_:loc, ls(_; _)}", "{∃_:loc, ls(_; _)}"},
	} {
		file := soundFile(t, fmt.Sprintf("%sdef d(x, y: loc) { %s }\nlemma l(x, y: loc) { emp |- %[2]s }", segment, test.formula))
		if got := describeCases(file.Pred("d").Logic().Cases); got != test.def {
			t.Errorf("%s in a def:\n got %s\nwant %s", test.formula, got, test.def)
		}
		if got := describeCases(file.Lemma("l").Logic().Right); got != test.right {
			t.Errorf("%s on the right:\n got %s\nwant %s", test.formula, got, test.right)
		}
	}
}

func TestADisjunctionOfHeapsIsOnePart(t *testing.T) {
	lemma := soundFile(t, segment+"lemma l(x: loc) { exists y: loc. x != y && (emp || ls(x; y)) * ls(y; nil) |- false }").Lemma("l")
	left := lemma.Logic().Left
	if len(left.Parts) != 3 || len(left.Exists) != 1 || lemma.Part(1).Text != "(emp || ls(x; y))" ||
		describeCall(left.Parts[1].Call) != "[{} {ls(x; y)}][x y]" || left.Parts[1].Call.Args[1].Var != left.Exists[0] {
		t.Errorf("the left side is %s", logic.Printer{}.Spec(left))
	}
}

func TestAWildcardHasTheSortOfItsField(t *testing.T) {
	for context, want := range map[string]logic.Sort{
		"struct S(size: int)":                         logic.SortInt,
		"spec s(x: loc) { x |-> (size: 3) * d(nil) }": logic.SortInt,
		"spec s(x: loc) { x |-> (size: x) * d(nil) }": logic.SortLoc,
	} {
		file := soundFile(t, "def d(x: loc) { x |-> (size: _) }\n"+context)
		if got := file.Pred("d").Logic().Cases[0].Exists[0].Sort; got != want {
			t.Errorf("beside %s it is a %s", context, got)
		}
	}
}

func TestADefInTheFragmentIsASegment(t *testing.T) {
	file := soundFile(t, `def seg(x, y: loc) { (x = y && emp) || (exists z: loc. x |-> (next: z) * seg(z, y)) }
		def twice(x, y: loc) { exists z: loc. seg(x, z) * seg(z, y) }`)
	if file.Pred("seg").Logic().Segment == nil || file.Pred("twice").Logic().Segment != nil {
		t.Error("just seg should be a segment")
	}
}

func TestMultiplyingOutHasALimit(t *testing.T) {
	file := check.Text("lemma l() { emp |- emp" + strings.Repeat(" * (emp || emp * true)", 200) + " }")
	if found := file.Diagnostics(); len(found) != 1 || found[0].Code != diag.Limit || file.Lemma("l").Logic() != nil {
		t.Errorf("got %v", found)
	}
}

func TestKeysCoverWhatIsReached(t *testing.T) {
	const text = `def even(x: loc) { x = nil || exists y: loc. x |-> (next: y) * odd(y) }
def odd(x: loc) { exists y: loc. x |-> (next: y) * even(y) }
def other(x: loc) { x |-> (next: nil) }
lemma helper(x: loc) { other(x) |- x != nil }
lemma main(x: loc) using helper expect holds { even(x) |- emp * true }
`
	first := soundFile(t, text)
	if first.Pred("even").Key() == first.Pred("odd").Key() {
		t.Error("two defs that call each other have one key")
	}
	// Each letter stands for a declaration whose key changes, and that must be checked again.
	for _, test := range []struct{ old, edited, want string }{
		{"* even(y)", "* even(x)", "eom"},
		{"next: nil", "next: x", "thm"},
		{"x != nil", "x = nil", "hm"},
		{"emp * true", "emp", "m"},
		{"using helper", "", "m"},
	} {
		start := strings.Index(text, test.old)
		file := check.Check(first.Syntax().Edit(start, start+len(test.old), test.edited), check.Options{Previous: first})
		var keys, logics string
		note := func(letter string, sameKey, sameLogic bool) {
			if !sameKey {
				keys += letter
			}
			if !sameLogic {
				logics += letter
			}
		}
		for i, def := range file.Defs() {
			note("eot"[i:i+1], def.Key() == first.Defs()[i].Key(), def.Logic() == first.Defs()[i].Logic())
		}
		for i, lemma := range file.Lemmas() {
			note("hm"[i:i+1], lemma.Key() == first.Lemmas()[i].Key(), lemma.Logic() == first.Lemmas()[i].Logic())
		}
		if keys != test.want || logics != test.want {
			t.Errorf("%s: new keys %q and new logic %q, want %q", test.edited, keys, logics, test.want)
		}
	}
	lines := strings.SplitAfter(strings.Replace(text, "expect holds", "", 1), "\n")
	if soundFile(t, lines[4]+lines[1]+lines[3]+lines[2]+lines[0]).Lemma("main").Key() != first.Lemma("main").Key() {
		t.Error("the order of declarations, or an expectation, changes a key")
	}
}

func TestUsingLeavesOutWhatCannotBeApplied(t *testing.T) {
	file := check.Text(`lemma faulty() { emp |- nothing }
		lemma of_ints(x: loc) { x |-> (f: 1) |- x != nil }
		lemma of_locs(x: loc) { x |-> (f: x) |- x != nil }
		lemma main(x: loc) using faulty, of_ints, of_locs { x |-> (f: nil) |- x != nil }`)
	if using := file.Lemma("main").Logic().Using; len(using) != 1 || using[0] != file.Lemma("of_locs").Logic() {
		t.Errorf("got %v", using)
	}
}

func TestKindsOfCellHaveALimit(t *testing.T) {
	for kinds, errors := range map[int]int{limits.Kinds: 0, limits.Kinds + 1: 1} {
		found := check.Text(numbered("struct S%d(f%d: loc)\n", kinds) + "spec s(x: loc) { emp" + numbered(" * x |-> (f%d: x)", kinds) + " }").Diagnostics()
		if len(found) != errors || errors > 0 && found[0].Code != diag.Limit {
			t.Errorf("%d kinds give %v", kinds, found)
		}
	}
}
