package lsp

import (
	"encoding/json"
	"fmt"
	"strings"
	"sync/atomic"
	"testing"
	"time"
)

func TestWhenSpecsAreDecided(t *testing.T) {
	for mode, want := range map[string][3]string{
		"onSave":   {"s:sat", "s:stale", "s:sat"},
		"onType":   {"s:sat", "s:sat", "s:sat"},
		"onDemand": {"s:stale", "s:stale", "s:stale"},
	} {
		t.Run(mode, func(t *testing.T) {
			b := start(t, setup{settings: object{"decide": mode}}).open("a.sl", "spec s(n: int) { n = 1 }")
			b.expectSettled(want[0], "")
			b.replace("1", "2")
			b.expectSettled(want[1], "")
			b.save()
			b.expectSettled(want[2], "")
			b.ask("workspace/executeCommand", b.command(commandDecide, object{}))
			b.expectSettled("s:sat", "")
		})
	}
}

func TestSettingsArePushed(t *testing.T) {
	e, engine := startSpied(t, setup{})
	for i, c := range []struct {
		settings   any
		timeout    time.Duration
		complaints int
	}{
		{object{"seplog": object{"timeout": 20.5}}, 20500 * time.Millisecond, 0},
		{object{"timeout": "2m"}, 2 * time.Minute, 0},
		{nil, 2 * time.Minute, 0},
		{[]int{}, 2 * time.Minute, 0},
		{object{"timeout": 0, "decide": "never", "notation": 3}, 2 * time.Minute, 3},
		{object{"timeout": 1e300}, longestTimeout, 0},
	} {
		e.notify("workspace/didChangeConfiguration", object{"settings": c.settings})
		e.open("a.sl", fmt.Sprintf("spec s(n: int) { n = %d }", i)).expectSettled("s:sat", "")
		expect(t, fmt.Sprint("the timeout after ", c.settings), engine.lastTimeout(), c.timeout)
		expect(t, "complaints", len(e.takeAll("window/showMessage")), c.complaints)
	}
}

func TestSettingsArePulled(t *testing.T) {
	var seconds atomic.Int64
	seconds.Store(30)
	e := start(t, setup{
		capabilities: `{"workspace": {"configuration": true}}`,
		answer:       func(string) (any, bool) { return []object{{"timeout": seconds.Load()}}, true },
	})
	for _, want := range []time.Duration{30 * time.Second, 40 * time.Second} {
		expect(t, "the question", string(e.next("workspace/configuration")), `{"items":[{"section":"seplog"}]}`)
		e.eventually("the new timeout", func() bool {
			now, err := e.server.snapshot()
			return err == nil && now.settings.timeout == want
		})
		seconds.Add(10)
		e.notify("workspace/didChangeConfiguration", object{"settings": nil})
	}
}

const talkativeClient = `{
  "window": {"workDoneProgress": true},
  "workspace": {
    "configuration": true, "codeLens": {"refreshSupport": true},
    "didChangeConfiguration": {"dynamicRegistration": true}, "didChangeWatchedFiles": {"dynamicRegistration": true}
  },
  "experimental": {"seplog": {"status": true, "showsResults": true}}
}`

func TestAClientThatNeverAnswers(t *testing.T) {
	e, engine := startSpied(t, setup{capabilities: talkativeClient})
	b := e.open("a.sl", "spec hard() { false }")
	e.next("window/workDoneProgress/create")
	close(engine.release)
	b.expectSettled("hard:unsat", "unsat«hard»")
	e.next("workspace/codeLens/refresh")
	expect(t, "progress on a token that was not accepted", len(e.takeAll("$/progress")), 0)
	e.ask("shutdown", nil)
	e.notify("exit", nil)
	must(t, e.wait())
}

func TestAPlainClientIsAskedNothing(t *testing.T) {
	e, _ := startSpied(t, setup{capabilities: "{}", settings: object{"timeout": 0.4}})
	e.open("a.sl", "spec hard() { false }").expectSettled("hard:unknown", "unknown«hard»")
	e.mu.Lock()
	defer e.mu.Unlock()
	expect(t, "messages besides diagnostics", len(e.received), 0)
}

func TestProgressCanBeCancelled(t *testing.T) {
	e, engine := startSpied(t, setup{capabilities: talkativeClient, answer: func(string) (any, bool) { return nil, true }})
	b := e.open("a.sl", "spec hard() { false }")
	type report struct {
		Token string
		Value struct{ Kind, Message string }
	}
	token := parse[report](t, e.next("window/workDoneProgress/create")).Token
	expect(t, "the first report", fmt.Sprint(parse[report](t, e.next("$/progress"))), "{"+token+" {begin hard}}")
	e.notify("window/workDoneProgress/cancel", object{"token": token})
	expect(t, "the last report", fmt.Sprint(parse[report](t, e.next("$/progress"))), "{"+token+" {end }}")
	engine.awaitHeld(e, 0)
	b.expectSettled("hard:stale", "")
}

func TestStatusFollowsEachState(t *testing.T) {
	e := start(t, setup{capabilities: `{"experimental": {"seplog": {"status": true, "showsResults": true}}}`})
	b := e.open("a.sl", "spec s(n: int) { n = 1 }")
	b.settle()
	e.ask("workspace/executeCommand", b.command(commandShowModel, object{"name": "s"}))
	expect(t, "messages for a client that shows results", len(e.takeAll("window/showMessage")), 0)
	b.replace("1", "2")
	b.replace("2", "m")
	b.close()
	var history []string
	for _, raw := range e.takeAll(methodStatus) {
		history = append(history, fmt.Sprint(parse[struct {
			Version json.Number
			Specs   []struct{ Name, State string }
		}](t, raw)))
	}
	expect(t, "the history", strings.Join(history, " "), "{1 [{s deciding}]} {1 [{s sat}]} {2 [{s stale}]} {3 [{s invalid}]} {3 []}")
}
