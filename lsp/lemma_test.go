package lsp

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"sl-lsp/check"
	"sl-lsp/decide"
)

const twoLemmas = `lemma leak(x: loc) { x |-> (next: nil) |- emp }
lemma user(x: loc) using leak { x |-> (next: nil) |- x != nil }
spec s(x: loc) { x = x }
`

func TestLemmasTurnStaleAndComeBack(t *testing.T) {
	e, engine := startSpied(t, setup{})
	b := e.open("a.sl", twoLemmas)
	b.expectSettled("leak:fails user:holds s:sat", "fails«leak»")
	engine.takeDecided()

	b.replace("|- emp", "|- emp * true")
	expect(t, "the very next diagnostics", b.findings(), "")
	b.expectSettled("leak:stale user:stale s:sat", "")
	b.replace("|- emp * true", "⊢ /* undone */ emp")
	b.expectSettled("leak:fails user:holds s:sat", "fails«leak»")
	expect(t, "decided without a save", engine.takeDecided(), "")

	b.replace("x != nil", "x = nil")
	b.save()
	b.expectSettled("leak:fails user:fails s:sat", "fails«leak» fails«user»")
	expect(t, "decided on saving", engine.takeDecided(), "user")
}

func TestSlowLemmasShowProgressAndAreCancelled(t *testing.T) {
	e, engine := startSpied(t, setup{
		capabilities: `{"window": {"workDoneProgress": true}}`,
		answer:       func(string) (any, bool) { return nil, true },
	})
	b := e.open("a.sl", "lemma hard(x: loc) { x = nil |- emp }\nlemma panics() { emp |- emp }")
	b.awaitStates("hard:deciding panics:unknown")
	expect(t, "the progress", parse[struct{ Value struct{ Message string } }](t, e.next("$/progress")).Value.Message, "hard")
	b.replace("x = nil", "x != nil")
	engine.awaitHeld(e, 0)
	b.expectSettled("hard:stale panics:unknown", "unknown«panics»")
}

func TestAClientThatKnowsOnlySpecsMisreadsNothing(t *testing.T) {
	e := start(t, setup{capabilities: `{
	  "textDocument": {"hover": {"contentFormat": ["markdown"]}},
	  "experimental": {"seplog": {"status": true, "showsResults": true, "panelCommand": "my.panel"}}}`})
	b := e.open("a.sl", twoLemmas)
	b.settle()
	statuses := e.takeAll(methodStatus)
	type listed []struct{ Kind, Name, State string }
	expect(t, "the status", fmt.Sprint(parse[struct{ Specs, Lemmas listed }](t, statuses[len(statuses)-1])),
		"{[{ s sat}] [{lemma leak fails} {lemma user holds}]}")
	expect(t, "a lemma's verdict", string(e.ask(methodVerdict, object{"uri": b.uri, "name": "user"})), "null")
	expect(t, "a spec's", parse[struct{ State string }](t, e.ask(methodVerdict, object{"uri": b.uri, "name": "s"})).State, "sat")
	expect(t, "a link to the panel", strings.Contains(b.hoverAt(b.find("leak")), "my.panel"), false)

	lenses := b.lenses()
	expect(t, "the commands", lenses[0].Command.Command+" "+lenses[2].Command.Command, commandShowLemma+" my.panel")
	e.ask("workspace/executeCommand", lenses[0].Command)
	expect(t, "the server shows it", strings.Contains(string(e.next("window/showMessage")), "leak: fails"), true)
}

func TestTheOpenGoalBecomesALemma(t *testing.T) {
	const goal = "lemma goal(y: loc) { y = nil |- emp }"
	e := start(t, setup{prepare: func(s *server) {
		s.engine.prove = func(context.Context, *check.Lemma, decide.Options) decide.LemmaResult {
			return decide.LemmaResult{Verdict: decide.Unknown, Reason: "no rule applies", OpenGoal: goal}
		}
	}})
	for before, after := range map[string]string{
		"lemma a'() expect holds { emp |- emp } // why\n": "lemma a'() using a_goal expect holds { emp |- emp } // why\n\nlemma a_goal(y: loc) {\n  y = nil |- emp\n}\n",
		"lemma a() using a_goal { emp ⊢ emp }\nlemma a_goal() { emp ⊢ emp }": "lemma a() using a_goal, a_goal2 { emp ⊢ emp }\n\n" +
			"lemma a_goal2(y: loc) {\n  y = nil ⊢ emp\n}\nlemma a_goal() { emp ⊢ emp }",
	} {
		b := e.open("a.sl", before)
		b.settle()
		name := b.position(len("lemma "))
		expect(t, "the hover shows it", strings.Contains(b.hoverAt(len("lemma ")), goal), true)
		type edit struct{ DocumentChanges []struct{ Edits []change } }
		fixes := parse[[]struct{ Edit edit }](t, e.ask("textDocument/codeAction",
			b.params("range", extent{name, name}, "context", object{"diagnostics": []any{}, "only": []string{"quickfix"}})))
		if len(fixes) != 1 {
			t.Fatalf("%s has the fixes %v", before, fixes)
		}
		fixed := b.applied(fixes[0].Edit.DocumentChanges[0].Edits)
		expect(t, "the fixed text", fixed, after)
		expect(t, "its errors", len(check.Text(fixed).Diagnostics()), 0)
		b.close()
	}
}

func TestAnEmptyDefIsReportedOnSaveAndMovesWithTheText(t *testing.T) {
	b := start(t, setup{}).open("a.sl", "def d(x: loc) { x = nil || exists y: loc. x |-> (next: y) * d(y) }")
	b.expectSettled("", "")
	b.replace("x = nil || ", "")
	b.expectSettled("", "")
	b.save()
	b.expectSettled("", "empty-def«d»")
	b.replace("def ", "// 🙂\ndef   ")
	b.expectSettled("", "empty-def«d»")
}

func TestCancellingAHoverStopsTheClosure(t *testing.T) {
	started := make(chan struct{})
	e := start(t, setup{prepare: func(s *server) {
		s.engine.closure = func(ctx context.Context, _ *check.Pred) *decide.Closure {
			close(started)
			<-ctx.Done()
			return nil
		}
	}})
	b := e.open("a.sl", lseg)
	id := e.post("textDocument/hover", b.params("position", b.position(b.find("lseg"))))
	<-started
	e.notify("$/cancelRequest", object{"id": id})
	e.expectError(e.response(id), -32800)
}
