package lsp

import (
	"context"
	"fmt"
	"runtime"
	"strings"
	"testing"
	"time"

	"sl-lsp/check"
	"sl-lsp/decide"
)

const threeSpecs = lseg + `spec some(x: loc) { x != nil && lseg(x; nil) }
spec none(x: loc) { x != nil && lseg(x; x) && x = nil }
spec apart(n: int) { n < n }
`

func TestVerdictsTurnStale(t *testing.T) {
	for name, c := range map[string]struct{ old, text, states, findings string }{
		"the spec changes":      {"lseg(x; x)", "lseg(nil; nil)", "some:sat none:stale apart:unsat", "unsat«apart»"},
		"its predicate changes": {"(next: X)", "(link: X)", "some:stale none:stale apart:unsat", "unsat«apart»"},
		"the spec breaks":       {"lseg(x; x)", "lseg(x; x) && && x = x", "some:sat none:stale apart:unsat", "syntax«&&» unsat«apart»"},
		"its predicate breaks":  {"E = F", "E = , F", "some:stale none:stale apart:unsat", "syntax«,» unsat«apart»"},
		"only its layout does":  {"x != nil && lseg(x; x", "x ≠ nil /* so */\n∧ lseg(x; x", "some:sat none:unsat apart:unsat", "unsat«none» unsat«apart»"},
		"only its expectation":  {"none(x: loc)", "none(x: loc) expect unsat", "some:sat none:unsat apart:unsat", "unsat«apart»"},
	} {
		t.Run(name, func(t *testing.T) {
			e, engine := startSpied(t, setup{})
			b := e.open("a.sl", threeSpecs)
			b.expectSettled("some:sat none:unsat apart:unsat", "unsat«none» unsat«apart»")
			engine.takeDecided()

			b.replace(c.old, c.text)
			expect(t, "the very next diagnostics", b.findings(), c.findings)
			b.expectSettled(c.states, c.findings)
			hover := b.hoverAt(b.find("none"))
			expect(t, "the hover says stale", strings.Contains(hover, "stale") && !strings.Contains(hover, "sat"), strings.Contains(c.states, "none:stale"))

			b.replace(c.text, c.old) // undo
			b.expectSettled("some:sat none:unsat apart:unsat", "unsat«none» unsat«apart»")
			expect(t, "decided without a save", engine.takeDecided(), "")
		})
	}
}

func TestSavingDecidesOnlyWhatChanged(t *testing.T) {
	e, engine := startSpied(t, setup{})
	b := e.open("a.sl", threeSpecs)
	b.settle()
	expect(t, "decided on opening", engine.takeDecided(), "apart none some")
	b.replace("n < n", "n < 0")
	b.save()
	b.expectSettled("some:sat none:unsat apart:sat", "unsat«none»")
	b.save()
	expect(t, "publications for a save that changes nothing", len(e.takeAll(publish)), 1)
	expect(t, "decided on saving", engine.takeDecided(), "apart")
}

func TestCachedResultsMoveWithTheText(t *testing.T) {
	e, engine := startSpied(t, setup{})
	const twice = "(x: loc) { x = nil && x = nil && x != nil }\n"
	b := e.open("a.sl", "spec one(n: int) { n = 41 }\nspec twice"+twice)
	b.settle()
	conflict := func(i int) (offsets []int) {
		for _, related := range b.diagnostics()[i].RelatedInformation {
			offsets = append(offsets, b.offset(related.Location.Range.Start)-b.offset(b.diagnostics()[i].Range.Start))
		}
		return offsets
	}
	before := conflict(0)
	expect(t, "parts in the conflict", len(before), 2)
	engine.takeDecided()

	b.sendChanges(b.splice(0, 0, "// 🙂\n\nspec again"+twice))
	b.replace("one", "uno")
	b.save()
	b.expectSettled("again:unsat uno:sat twice:unsat", "unsat«again» unsat«twice»")
	expect(t, "both conflicts", fmt.Sprint(conflict(0), conflict(1)), fmt.Sprint(before, before))
	expect(t, "the model is there", strings.Contains(b.hoverAt(b.find("n =")), "n = 41"), true)
	expect(t, "decided again", engine.takeDecided(), "")
}

func TestAnEditCancelsOnlyWhatItChanges(t *testing.T) {
	e, engine := startSpied(t, setup{})
	b := e.open("a.sl", "spec hard1(n: int) { n = 1 }\nspec hard2(n: int) { n = 2 }\n")
	engine.awaitHeld(e, 2)
	b.replace("n = 1", "n = 3")
	engine.awaitHeld(e, 1)
	expect(t, "the states", b.states(), "hard1:stale hard2:deciding")
	b.replace("n = 3", "n = 1")
	close(engine.release)
	b.expectSettled("hard1:stale hard2:sat", "")
}

func TestHardSpecsHoldNothingUp(t *testing.T) {
	e, _ := startSpied(t, setup{})
	var text, want string
	for i := range max(2, runtime.GOMAXPROCS(0)/2) + 1 {
		text += fmt.Sprintf("spec hard%d(n: int) { n = %d }\n", i, i)
		want += fmt.Sprintf("hard%d:deciding ", i)
	}
	b := e.open("a.sl", text+lseg+"spec easy(x: loc) { lseg(x; x) }")
	expect(t, "hover answers", strings.Contains(b.hoverAt(b.find("lseg")), "TC[φ_P]"), true)
	b.awaitStates(want + "easy:sat")
}

func TestRunningOutOfTime(t *testing.T) {
	e, engine := startSpied(t, setup{settings: object{"timeout": "1ms"}})
	b := e.open("a.sl", "spec hard(n: int) expect sat { n = 1 }")
	b.expectSettled("hard:unknown", "unknown«hard»")
	engine.takeDecided()
	b.save()
	b.settle()
	expect(t, "tried again with the same timeout", engine.takeDecided(), "")

	for _, want := range []time.Duration{4 * time.Millisecond, 16 * time.Millisecond} {
		e.ask("workspace/executeCommand", b.lenses()[0].Command)
		b.expectSettled("hard:unknown", "unknown«hard»")
		expect(t, "the longer timeout", engine.lastTimeout(), want)
	}
	e.ask("workspace/executeCommand", b.command(commandDecideLonger, object{"name": "hard", "timeout": 3600}))
	expect(t, "while it tries", b.states()+b.findings(), "hard:deciding")
	close(engine.release)
	b.expectSettled("hard:sat", "")
}

func TestTheRealEngineObeysTheTimeout(t *testing.T) {
	const pigeons = 40
	var names, facts []string
	for i := range pigeons {
		names = append(names, fmt.Sprint("p", i))
		facts = append(facts, fmt.Sprintf("0 < p%d < %d", i, pigeons))
		for j := range i {
			facts = append(facts, fmt.Sprintf("p%d != p%d", i, j))
		}
	}
	e := start(t, setup{settings: object{"timeout": "1ms"}})
	b := e.open("a.sl", "spec holes("+strings.Join(names, ", ")+": int) { "+strings.Join(facts, " && ")+" }")
	b.expectSettled("holes:unknown", "unknown«holes»")
}

func TestHintsFollowTheVerdict(t *testing.T) {
	proceed := make(chan struct{})
	e := start(t, setup{prepare: func(s *server) {
		s.engine.alwaysEmpty = func(ctx context.Context, spec *check.Spec, r decide.Result, o decide.Options) []int {
			<-proceed
			return decide.AlwaysEmpty(ctx, spec, r, o)
		}
	}})
	b := e.open("a.sl", lseg+"spec s(x: loc) expect sat { lseg(nil; x) }")
	b.awaitStates("s:sat")
	expect(t, "before the hint", b.findings(), "")
	close(proceed)
	b.expectSettled("s:sat", "always-empty«lseg(nil; x)»")
}

func TestQuickSavesLeakNothing(t *testing.T) {
	e, engine := startSpied(t, setup{})
	b := e.open("a.sl", threeSpecs+"spec easy(n: int) { n = 0 }\nspec hard(n: int) { n > 0 }")
	saves := 0
	measure := func(rounds int) (goroutines int, heap uint64) {
		for range rounds {
			b.replace(fmt.Sprint("n = ", saves), fmt.Sprint("n = ", saves+1))
			b.replace(fmt.Sprint("n > ", saves), fmt.Sprint("n > ", saves+1))
			b.save()
			if saves++; saves%2 == 0 { // half of them are overtaken by the next
				b.awaitStates("some:sat none:unsat apart:unsat easy:sat hard:deciding")
			}
		}
		engine.awaitHeld(e, 1)
		b.diagnostics()
		var stats runtime.MemStats
		runtime.GC()
		runtime.GC()
		runtime.ReadMemStats(&stats)
		return runtime.NumGoroutine(), stats.HeapAlloc
	}
	goroutines, heap := measure(2 * maxUnusedDecisions)
	laterGoroutines, laterHeap := measure(200)
	if laterGoroutines > goroutines+5 || laterHeap > heap+256<<10 {
		t.Errorf("goroutines went from %d to %d, and the heap from %d to %d", goroutines, laterGoroutines, heap, laterHeap)
	}
	e.server.locked(func() { expect(t, "decisions kept", len(e.server.decisions.byKey), maxUnusedDecisions+5) })
}

func TestOpenSpecsAreNeverEvicted(t *testing.T) {
	var text strings.Builder
	for i := range 2 * maxUnusedDecisions {
		fmt.Fprintf(&text, "spec s%d(n: int) { n = %d }\n", i, i)
	}
	b := start(t, setup{}).open("a.sl", text.String())
	b.settle()
	expect(t, "sat specs", strings.Count(string(b.ask("textDocument/codeLens", b.params())), `"sat `), 2*maxUnusedDecisions)
}

func TestShowingAModelWaitsForIt(t *testing.T) {
	e, engine := startSpied(t, setup{})
	b := e.open("a.sl", "spec hard(n: int) { n = 41 }")
	show := b.command(commandShowModel, object{"name": "hard"})

	cancelled := e.post("workspace/executeCommand", show)
	e.notify("$/cancelRequest", object{"id": cancelled})
	e.expectError(e.response(cancelled), -32800)

	overtaken := e.post("workspace/executeCommand", show)
	b.replace("41", "42")
	e.expectError(e.response(overtaken), -32801)

	close(engine.release)
	expect(t, "the new model is shown", strings.Contains(string(e.ask("workspace/executeCommand", show)), "42"), true)
}
