package lsp

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"sl-lsp/check"
	"sl-lsp/decide"
	"sl-lsp/internal/app/workspace"
	"sl-lsp/internal/testutil/testenv"
	"sl-lsp/internal/text/diag"
	"sl-lsp/syntax"
)

const specimen = `import "lib.sl"
// Sorted 🙂
pred sl(E: loc, S: set; F: loc, S′: set) {
  base E = F ∧ S = S′
  step ∃X: loc, T: set. S = T ∪ {min(S)} ∧ E ↦ (next: X, data: min(S)) ∗ sl(X, T; F, S')
}
spec a(x: loc, 𝔸: set) expect sat { /* 🙂 */ 1 in 𝔸 && sl(x, 𝔸; nil, {2}) }
spec b(x, y: loc) { x != y && lseg(nil; x) * lseg(nil; y) }
spec c(n: int) { n = 1 && n = 1 && forall k: int. k < n }
struct Pair(left, right: loc)
def pair(x: loc) { x = nil || x |-> (left: _, right: x) }
def never(n: int) { n < n }
lemma d(x: loc) { pair(x) ⊢ emp }
lemma e(x: loc) using d expect fails { lseg(nil; x) |- x = nil }
`

var scraps = []string{
	"", "", " ", "\n", "\r\n", "\r", "(", ")", "{", "}", ";", ",", ".", ":", `"`, `\`, "/*", "*/", "//", "🙂", "↦", "𝔸", "′",
	"x", "nil", "1", "&&", "*", "!", "min", "exists ", "pred ", "spec ", "step ", "guarded ", "expect ", "import ", "def ", "lemma ", "struct ", "using ", "|-", "||", "_",
	"spec d() { false }\n",
}

// boundary moves an offset back to where a cursor can be.
func boundary(text string, offset int) int {
	for offset = min(offset, len(text)); splits(text, offset); {
		offset--
	}
	return offset
}

// damage makes a random edit, and returns it as LSP has it.
func (b *buffer) damage(random *rand.Rand) object {
	start := boundary(b.text, random.IntN(len(b.text)+1))
	end := boundary(b.text, start+[]int{0, 0, 1, 4, 30}[random.IntN(5)])
	return b.splice(start, end, scraps[random.IntN(len(scraps))])
}

func TestRandomEditsEqualAFreshCheck(t *testing.T) {
	for round := range testenv.Rounds(40) {
		t.Run(fmt.Sprint(round), func(t *testing.T) {
			random := testenv.Rand(round)
			e := start(t, setup{utf8: round%2 == 0})
			e.write("lib.sl", lseg)
			b := e.open("a.sl", specimen)
			history := []string{b.text}
			for range 12 {
				switch random.IntN(5) {
				case 0:
					b.text = history[random.IntN(len(history))]
					b.sendChanges(object{"text": b.text})
				case 1:
					b.sendChanges(b.damage(random), b.damage(random))
				case 2:
					b.save()
				default:
					b.sendChanges(b.damage(random))
				}
				history = append(history, b.text)
				b.compareWithFresh(false)
			}
			b.save()
			b.settle()
			b.compareWithFresh(true)
		})
	}
}

// compareWithFresh demands all static diagnostics, and of the verdicts either
// all or at least none that is false.
func (b *buffer) compareWithFresh(allVerdicts bool) {
	fresh := workspace.Load(b.root+"/a.sl", syntax.Parse(b.text), workspace.Disk(), nil).File
	var got, want []string
	for _, d := range b.diagnostics() {
		line := fmt.Sprint(d.Code, d.Severity, d.Range, d.Message)
		for _, related := range d.RelatedInformation {
			line += fmt.Sprint(related.Location.Range, related.Message)
		}
		got = append(got, line)
	}
	static := fresh.Diagnostics()
	for _, d := range fresh.Diagnostics(b.verdictsOf(fresh)...) {
		line := fmt.Sprint(string(d.Code), int(d.Severity), b.extentOf(d.Span), d.Message)
		for _, related := range d.Related {
			line += fmt.Sprint(b.extentOf(related.Span), related.Message)
		}
		if allVerdicts || slices.Contains(got, line) || slices.ContainsFunc(static, func(s diag.Diagnostic) bool { return s.Code == d.Code }) {
			want = append(want, line)
		}
	}
	expect(b, fmt.Sprintf("the diagnostics of %q", b.text), strings.Join(got, "\n"), strings.Join(want, "\n"))
}

func (b *buffer) verdictsOf(f *check.File) (found []diag.Diagnostic) {
	options := decide.Options{Timeout: patience}
	for _, spec := range f.Specs() {
		if spec.Logic() != nil {
			result := decide.Decide(b.Context(), spec, options)
			found = append(found, decide.Diagnostics(spec, result, decide.AlwaysEmpty(b.Context(), spec, result, options))...)
		}
	}
	for _, lemma := range f.Lemmas() {
		if lemma.Logic() != nil {
			result := decide.Prove(b.Context(), lemma, options)
			found = append(found, decide.LemmaDiagnostics(lemma, result, decide.LemmaAlwaysEmpty(b.Context(), lemma, options))...)
		}
	}
	for _, def := range f.Defs() {
		found = append(found, decide.DefDiagnostics(b.Context(), def, options)...)
	}
	return found
}

func (b *buffer) extentOf(span diag.Span) extent {
	return extent{b.position(boundary(b.text, span.Start)), b.position(boundary(b.text, span.End))}
}

// withoutPosition are the requests that need to be made only once for a text.
var withoutPosition = []string{
	"textDocument/documentSymbol", "textDocument/foldingRange", "textDocument/semanticTokens/full",
	"textDocument/codeLens", "textDocument/formatting", "workspace/symbol",
}

func TestEveryRequestAtEveryPosition(t *testing.T) {
	for round := range testenv.Rounds(2) {
		t.Run(fmt.Sprint(round), func(t *testing.T) {
			random := testenv.Rand(round)
			e := start(t, setup{utf8: round%2 == 0})
			e.write("lib.sl", lseg)
			broken := &buffer{editor: e, text: specimen}
			for range 2 + round%7 {
				broken.damage(random)
			}
			b := e.open("a.sl", broken.text)
			b.settle()
			for offset := range b.text + " " {
				b.askEverything(b.position(boundary(b.text, offset)), withoutPosition...)
			}
			b.askEverything(position{999, 999})
		})
	}
}

// TestEveryRequestWhileTyping meets each way in which a text can be unfinished.
func TestEveryRequestWhileTyping(t *testing.T) {
	e := start(t, setup{})
	e.write("lib.sl", lseg)
	b := e.open("a.sl", "")
	for _, letter := range specimen {
		b.askEverything(b.position(len(b.text)))
		b.sendChanges(b.splice(len(b.text), len(b.text), string(letter)))
	}
}

// askEverything accepts refusals, but no other error, and no range outside the text.
func (b *buffer) askEverything(at position, except ...string) {
	here := extent{at, at}
	params := b.params("position", at, "positions", []position{at}, "range", here, "uri", b.uri, "newName", "fresh", "query", "",
		"context", object{"includeDeclaration": true, "diagnostics": []any{}})
	asked := map[string]int{}
	for method := range b.server.queries {
		if method != "workspace/executeCommand" && !slices.Contains(except, method) {
			asked[method] = b.post(method, params)
		}
	}
	for _, name := range []string{commandShowModel, commandShowLemma, commandShowAbstraction, commandCopyClosure} {
		asked[name] = b.post("workspace/executeCommand", b.command(name, object{"position": at}))
	}
	for method, id := range asked {
		switch answer := b.response(id); {
		case answer.Error == nil:
			b.checkRanges(parse[any](b, answer.Result))
		case answer.Error.Code != -32803 && (answer.Error.Code != -32602 || commands[method] == nil):
			b.Fatalf("%s at %v of %q: %v\n%s", method, at, b.text, answer.Error, &b.log)
		}
	}
	b.takeAll("window/showMessage")
	b.takeAll(publish)
}

func (b *buffer) checkRanges(value any) {
	switch value := value.(type) {
	case []any:
		for _, item := range value {
			b.checkRanges(item)
		}
	case object:
		if uri, _ := cmp.Or(value["uri"], member(value, "textDocument.uri")).(string); uri != "" && uri != b.uri {
			return
		}
		if value["start"] != nil {
			if r := parse[extent](b, encode(value)); b.offset(r.Start) > b.offset(r.End) {
				b.Fatalf("%v runs backwards in %q", r, b.text)
			}
		}
		for _, item := range value {
			b.checkRanges(item)
		}
	}
}
