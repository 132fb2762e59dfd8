package lsp

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"go.lsp.dev/jsonrpc2"
)

type object = map[string]any

// message is any message from the server.
type message struct {
	ID     json.RawMessage
	Method string
	Params json.RawMessage
	Result json.RawMessage
	Error  *struct {
		Code    int
		Message string
	}
}

// editor is a client that talks to the real server over pipes. It shares no
// types with the server, and converts positions by itself.
type editor struct {
	testing.TB
	setup
	server  *server
	input   *io.PipeWriter
	served  chan error
	log     bytes.Buffer // read it only when the server is idle
	buffers map[string]*buffer
	lastID  int

	mu       sync.Mutex
	arrived  *sync.Cond
	received []message
}

type setup struct {
	root         string
	capabilities string // JSON; by default richClient
	utf8         bool
	settings     any // as initializationOptions
	processID    any
	// answer gives the result for a request of the server, or false for silence.
	answer  func(method string) (any, bool)
	prepare func(*server)
}

const richClient = `{
  "textDocument": {
    "hover": {"contentFormat": ["markdown", "plaintext"]},
    "completion": {"completionItem": {"snippetSupport": true, "documentationFormat": ["markdown"]}},
    "signatureHelp": {"signatureInformation": {"parameterInformation": {"labelOffsetSupport": true}}},
    "documentSymbol": {"hierarchicalDocumentSymbolSupport": true},
    "codeAction": {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": ["quickfix"]}}},
    "rename": {"prepareSupport": true}
  },
  "workspace": {"applyEdit": true, "workspaceEdit": {"documentChanges": true}}
}`

// patience bounds every wait. It is long because it only has to end a hang.
const patience = time.Minute

// launch starts a server, and leaves initialize to the test.
func launch(t testing.TB, how setup) *editor {
	serverIn, input := io.Pipe()
	output, serverOut := io.Pipe()
	e := &editor{TB: t, setup: how, input: input, served: make(chan error, 1), buffers: map[string]*buffer{}}
	e.arrived = sync.NewCond(&e.mu)
	if e.root == "" {
		e.root = t.TempDir()
	}
	e.server = newServer(serverIn, serverOut, Options{Version: "test", Log: &e.log})
	if how.prepare != nil {
		how.prepare(e.server)
	}
	go func() {
		e.served <- e.server.serve(context.Background())
		close(e.served)
	}()
	go e.listen(output)
	t.Cleanup(func() {
		_ = input.Close()
		_ = e.wait()
		_ = serverOut.Close()
		if how.prepare == nil && strings.Contains(e.log.String(), "internal error") {
			t.Errorf("the server panicked:\n%s", &e.log)
		}
	})
	return e
}

func start(t testing.TB, how setup) *editor {
	e := launch(t, how)
	e.initialize()
	return e
}

func (e *editor) initialize() (result object) {
	if e.capabilities == "" {
		e.capabilities = richClient
	}
	capabilities := parse[object](e, []byte(e.capabilities))
	if e.utf8 {
		capabilities["general"] = object{"positionEncodings": []string{"utf-8", "utf-16"}}
	}
	result = parse[object](e, e.ask("initialize", object{
		"processId": e.processID, "rootUri": "file://" + e.root, "capabilities": capabilities, "initializationOptions": e.settings,
	}))
	e.notify("initialized", object{})
	return result
}

// listen frames with the library's own stream, not the server's.
func (e *editor) listen(output io.ReadCloser) {
	stream := jsonrpc2.NewStream(struct {
		io.ReadCloser
		io.Writer
	}{output, io.Discard}).(interface {
		ReadFrame(context.Context) ([]byte, int64, error)
	})
	for {
		body, _, err := stream.ReadFrame(context.Background())
		var m message
		if err != nil || json.Unmarshal(body, &m) != nil {
			return
		}
		if m.Method != "" && m.ID != nil && e.answer != nil {
			if result, answers := e.answer(m.Method); answers {
				go e.send(object{"id": m.ID, "result": result})
			}
		}
		e.mu.Lock()
		e.received = append(e.received, m)
		e.arrived.Broadcast()
		e.mu.Unlock()
	}
}

func (e *editor) sendRaw(body string) {
	_, _ = fmt.Fprintf(e.input, "Content-Length: %d\r\n\r\n%s", len(body), body) // a dead server shows in the next wait
}

func (e *editor) send(m object) {
	m["jsonrpc"] = "2.0"
	body, _ := json.Marshal(m)
	e.sendRaw(string(body))
}

func (e *editor) notify(method string, params any) {
	e.send(object{"method": method, "params": params})
}

// post sends a request, and returns its id.
func (e *editor) post(method string, params any) int {
	e.lastID++
	e.send(object{"id": e.lastID, "method": method, "params": params})
	return e.lastID
}

func (e *editor) response(id any) message {
	e.Helper()
	want := fmt.Sprint(id)
	return e.take("the response "+want, func(m message) bool { return m.Method == "" && string(m.ID) == want })
}

func (e *editor) call(method string, params any) message {
	e.Helper()
	return e.response(e.post(method, params))
}

// ask returns the result of a request that must succeed.
func (e *editor) ask(method string, params any) json.RawMessage {
	e.Helper()
	m := e.call(method, params)
	if m.Error != nil || m.Result == nil {
		e.Fatalf("%s %v: no result, and the error %v\n%s", method, params, m.Error, &e.log)
	}
	return m.Result
}

func (e *editor) expectError(m message, code int) {
	e.Helper()
	if m.Error == nil || m.Error.Code != code {
		e.Errorf("got the result %s and the error %v, want the code %d", m.Result, m.Error, code)
	}
}

// take waits for the first message that matches, and removes it.
func (e *editor) take(what string, matches func(message) bool) message {
	e.Helper()
	deadline := time.Now().Add(patience)
	defer time.AfterFunc(patience, e.arrived.Broadcast).Stop()
	e.mu.Lock()
	defer e.mu.Unlock()
	for time.Now().Before(deadline) {
		if i := slices.IndexFunc(e.received, matches); i >= 0 {
			m := e.received[i]
			e.received = slices.Delete(e.received, i, i+1)
			return m
		}
		e.arrived.Wait()
	}
	e.Fatalf("%s never came", what)
	return message{}
}

// next waits for a request or notification of the server, and returns its parameters.
func (e *editor) next(method string) json.RawMessage {
	e.Helper()
	return e.take(method, func(m message) bool { return m.Method == method }).Params
}

// sync returns when all that the server had to say so far has arrived.
func (e *editor) sync() { e.ask(methodVerdict, object{"uri": "untitled:none"}) }

// takeAll removes the messages of a method that were sent so far.
func (e *editor) takeAll(method string) (params []json.RawMessage) {
	e.sync()
	e.mu.Lock()
	defer e.mu.Unlock()
	e.received = slices.DeleteFunc(e.received, func(m message) bool {
		if m.Method == method {
			params = append(params, m.Params)
		}
		return m.Method == method
	})
	return params
}

// settle waits until the engine has nothing more to do, and that has been heard.
func (e *editor) settle() {
	e.Helper()
	e.sync()
	e.eventually("the end of all decisions", func() bool {
		s, idle := e.server, true
		s.locked(func() {
			idle = !s.typingPause.pending() && !s.settingsDelay.pending() && !s.refreshDelay.pending()
			for _, d := range s.decisions.byKey {
				idle = idle && d.attempt == nil
			}
		})
		return idle
	})
	e.sync()
}

func (e *editor) eventually(what string, holds func() bool) {
	e.Helper()
	for deadline := time.Now().Add(patience); !holds(); time.Sleep(time.Millisecond) {
		if time.Now().After(deadline) {
			e.Fatalf("%s never came", what)
		}
	}
}

// wait returns what Serve returned.
func (e *editor) wait() error {
	e.Helper()
	select {
	case err := <-e.served:
		return err
	case <-time.After(patience):
		e.Fatal("the server does not exit")
		return nil
	}
}

func (e *editor) write(name, text string) {
	e.Helper()
	path := filepath.Join(e.root, name)
	must(e, os.MkdirAll(filepath.Dir(path), 0o777))
	must(e, os.WriteFile(path, []byte(text), 0o666))
}

func parse[T any](t testing.TB, data []byte) (value T) {
	t.Helper()
	if err := json.Unmarshal(data, &value); err != nil {
		t.Fatalf("%v in %s", err, data)
	}
	return value
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func expect[T comparable](t testing.TB, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s:\n got %v\nwant %v", what, got, want)
	}
}
