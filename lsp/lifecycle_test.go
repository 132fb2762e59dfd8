package lsp

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"os/exec"
	"strings"
	"testing"

	"sl-lsp/check"
	"sl-lsp/decide"
	"sl-lsp/internal/app/workspace"
	"sl-lsp/internal/testutil/testenv"
	"sl-lsp/internal/text/limits"
	"sl-lsp/syntax"
)

func TestLifecycle(t *testing.T) {
	e := launch(t, setup{})
	early := e.open("early.sl", "spec")
	e.expectError(e.call("textDocument/codeLens", early.params()), -32002)
	e.expectError(e.call("shutdown", nil), -32002)
	e.expectError(e.call("initialize", []int{}), -32602)

	result := e.initialize()
	expect(t, "the server", fmt.Sprint(result["serverInfo"]), "map[name:sl-lsp version:test]")
	expect(t, "the sync", member(result, "capabilities.textDocumentSync.change"), any(2.0))
	expect(t, "the encoding", member(result, "capabilities.positionEncoding"), any("utf-16"))
	expect(t, "a document opened too early", string(e.ask("textDocument/codeLens", early.params())), "null")
	e.expectError(e.call("initialize", object{}), -32600)

	expect(t, "the result of shutdown", string(e.ask("shutdown", nil)), "null")
	e.expectError(e.call("textDocument/codeLens", early.params()), -32600)
	e.expectError(e.call("shutdown", nil), -32600)
	e.notify("exit", nil)
	must(t, e.wait())
}

func TestExitWithoutShutdownFails(t *testing.T) {
	for _, e := range []*editor{launch(t, setup{}), start(t, setup{})} {
		e.notify("exit", nil)
		expect(t, "Serve failed", e.wait() != nil, true)
	}
}

func TestTheEncodingIsNegotiated(t *testing.T) {
	for offered, want := range map[string]string{
		`["utf-32", "utf-8"]`: "utf-8", `["utf-16", "utf-8"]`: "utf-16", `["utf-32"]`: "utf-16", `{}`: "utf-16",
	} {
		result := launch(t, setup{capabilities: `{"general": {"positionEncodings": ` + offered + `}}`}).initialize()
		expect(t, offered, member(result, "capabilities.positionEncoding"), any(want))
	}
}

func TestExitsInMidDecision(t *testing.T) {
	deciding := func(t *testing.T, how setup, end func(*editor)) {
		e, engine := startSpied(t, how)
		e.open("a.sl", "spec hard() { true }")
		engine.awaitHeld(e, 1)
		end(e)
		must(t, e.wait())
		engine.awaitHeld(e, 0)
	}
	t.Run("when its input closes", func(t *testing.T) {
		deciding(t, setup{}, func(e *editor) { must(t, e.input.Close()) })
	})
	t.Run("when its editor dies", func(t *testing.T) {
		process := exec.Command(testenv.Tool(t, "sleep"), "600")
		must(t, process.Start())
		deciding(t, setup{processID: process.Process.Pid}, func(*editor) {
			must(t, process.Process.Kill())
			_ = process.Wait() // which reports the kill
		})
	})
}

func TestServeEndsWithItsContext(t *testing.T) {
	in, input := io.Pipe()
	defer func() { _ = input.Close() }()
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	must(t, Serve(ctx, in, io.Discard, Options{}))
}

func TestAnswersGoOutThoughTheInputHasEnded(t *testing.T) {
	var in, out bytes.Buffer
	for id, method := range []string{"initialize", "workspace/symbol"} {
		body := fmt.Sprintf(`{"jsonrpc":"2.0","id":%d,"method":%q,"params":{"query":""}}`, id, method)
		fmt.Fprintf(&in, "Content-Length: %d\r\n\r\n%s", len(body), body)
	}
	must(t, Serve(t.Context(), &in, &out, Options{}))
	expect(t, "results in "+out.String(), strings.Count(out.String(), `"result"`), 2)
}

func TestBadMessagesLeaveItServing(t *testing.T) {
	e := start(t, setup{})
	b := e.open("a.sl", "spec s(x: loc) { x != x }")
	never := &buffer{editor: e, uri: "file:///never/opened.sl"}
	e.notify("what/ever", object{})
	e.notify("$/setTrace", object{"value": "off"})
	e.notify("$/cancelRequest", object{"id": true})
	e.notify("$/cancelRequest", object{"id": 99})
	e.notify("textDocument/hover", b.params())
	e.notify("textDocument/didOpen", 5)
	e.notify("textDocument/didChange", 5)
	e.send(object{"id": "unasked", "result": nil})
	e.send(object{"id": 12345, "result": nil})
	never.sendChanges(object{"text": ""})
	never.save()
	never.close()
	e.sendRaw(`{"jsonrpc": "2.0", "method"`)
	e.expectError(e.response("null"), -32700)
	e.sendRaw(`{"jsonrpc": "2.0", "id": 777}`)
	e.sendRaw(`{"id": 778, "method": "shutdown"}`)
	e.expectError(e.response(778), -32600)
	e.expectError(e.call("what/ever", nil), -32601)
	e.expectError(e.call("$/whatever", nil), -32601)
	e.expectError(e.call("textDocument/hover", nil), -32602)
	e.expectError(e.call("textDocument/hover", b.params("position", "here")), -32602)
	for _, params := range []object{
		{"command": "nothing"}, {"command": commandDecide}, never.command(commandDecide, object{}),
		b.command(commandShowModel, object{"name": "t"}), b.command(commandCopyClosure, object{"name": "s"}),
		b.command(commandDecideLonger, object{"timeout": -1}), b.command(commandExplain, object{"code": "C7"}),
	} {
		e.expectError(e.call("workspace/executeCommand", params), -32602)
	}
	b.expectSettled("s:unsat", "unsat«s»")
}

func TestAnOversizedMessageEndsOnlyItsDocument(t *testing.T) {
	e := start(t, setup{})
	kept := e.open("kept.sl", "spec s() { false }")
	for _, params := range []string{
		`{"textDocument":{"uri":%[1]q},"contentChanges":[{"text":"%[2]s"}]}`,
		`{"contentChanges":[{"text":"%[2]s"}],"textDocument":{"uri":%[1]q}}`,
	} {
		lost := e.open("lost.sl", "spec s() { false }")
		e.settle()
		kept.diagnostics()
		e.sendRaw(fmt.Sprintf(`{"jsonrpc":"2.0","method":"textDocument/didChange","params":`+params+`}`, lost.uri, strings.Repeat(" ", limits.MessageSize)))
		e.expectError(e.response("null"), -32600)
		left := parse[publication](t, e.next(publish))
		expect(t, "what is left", fmt.Sprint(left.URI, len(left.Diagnostics), left.Diagnostics[0].Code), fmt.Sprint(lost.uri, 1, "limit"))
		expect(t, "its lenses", lost.states(), "")
	}
	kept.expectSettled("s:unsat", "unsat«s»")
}

func TestAClosureThatFailsIsExplained(t *testing.T) {
	e := start(t, setup{prepare: func(s *server) { s.engine.closure = func(context.Context, *check.Pred) *decide.Closure { return nil } }})
	b := e.open("a.sl", lseg)
	expect(t, "the hover says why", strings.Contains(b.hoverAt(b.find("lseg")), "could not be computed"), true)
	expect(t, "the closure", string(e.ask(methodClosure, object{"uri": b.uri, "name": "lseg"})), "null")
	e.expectError(e.call("workspace/executeCommand", b.command(commandCopyClosure, object{"name": "lseg"})), -32803)
}

func TestPanicsAreContained(t *testing.T) {
	t.Run("in a request", func(t *testing.T) {
		e := start(t, setup{prepare: func(s *server) {
			s.queries["panic"] = func(*server, *request, []byte) (any, error) { panic("in a request") }
		}})
		e.expectError(e.call("panic", nil), -32603)
		e.open("a.sl", "spec s() { true }").expectSettled("s:sat", "")
		expect(t, "it is logged", strings.Contains(e.log.String(), "in a request"), true)
	})
	t.Run("in a decision", func(t *testing.T) {
		e, _ := startSpied(t, setup{})
		e.open("a.sl", "spec panics() { false } spec s() { true }").expectSettled("panics:unknown s:sat", "unknown«panics»")
	})
	t.Run("in the checker", func(t *testing.T) {
		e := start(t, setup{prepare: func(s *server) {
			s.engine.load = func(path string, f *syntax.File, read workspace.Reader, previous *workspace.Loaded) *workspace.Loaded {
				if strings.Contains(f.Text(), "true") {
					panic("in the checker")
				}
				return workspace.Load(path, f, read, previous)
			}
		}})
		b := e.open("a.sl", "spec s() { false }")
		b.expectSettled("s:unsat", "unsat«s»")
		b.replace("false", "true")
		b.expectSettled("", "unknown«»")
		b.replace("true", "false")
		b.expectSettled("s:unsat", "unsat«s»")
	})
}
