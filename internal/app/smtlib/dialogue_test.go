package smtlib_test

import (
	"bufio"
	"io"
	"regexp"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/rogpeppe/go-internal/txtar"

	"sl-lsp/internal/app/smtlib"
	"sl-lsp/internal/text/diag"
)

// dialogue drives a session through pipes that stay open.
type dialogue struct {
	t         *testing.T
	commands  io.Writer
	responses *bufio.Reader
	close     func()
}

func startDialogue(t *testing.T) *dialogue {
	in, commands := io.Pipe()
	responses, out := io.Pipe()
	session := smtlib.Session{Out: out, Warn: func(diag.Diagnostic) {}}
	go func() { out.CloseWithError(session.Serve(t.Context(), smtlib.NewStream(in))) }()
	d := &dialogue{t, commands, bufio.NewReader(responses), func() { _, _ = commands.Close(), responses.Close() }}
	t.Cleanup(d.close)
	d.tell("(set-option :print-success true)")
	return d
}

// ask sends one command, with nothing after its last parenthesis, and waits for the response.
func (d *dialogue) ask(command string) (response string) {
	d.t.Helper()
	_, err := io.WriteString(d.commands, command)
	for err == nil && (response == "" || strings.Count(response, "(") > strings.Count(response, ")")) {
		var line string
		line, err = d.responses.ReadString('\n')
		response += line
	}
	if err != nil || strings.HasPrefix(response, "(error") {
		d.t.Fatalf("%s: got %s %v", command, response, err)
	}
	return strings.TrimSpace(response)
}

// tell sends commands one by one, and demands that each succeeds.
func (d *dialogue) tell(commands string) {
	d.t.Helper()
	for _, command := range items("(" + commands + ")") {
		if response := d.ask(command); response != "success" {
			d.t.Fatalf("%s: got %s", command, response)
		}
	}
}

var token = regexp.MustCompile(`[()]|\|[^|]*\||[^\s()]+`)

// items returns the text of each item of a list.
func items(list string) (all []string) {
	depth, start := 0, 0
	for _, at := range token.FindAllStringIndex(list, -1) {
		if depth == 1 {
			start = at[0]
		}
		switch list[at[0]] {
		case '(':
			depth++
		case ')':
			depth--
		}
		if depth == 1 && at[0] > 0 {
			all = append(all, list[start:at[1]])
		}
	}
	return all
}

func TestTranscripts(t *testing.T) {
	for _, section := range txtar.Parse([]byte(readFile(t, "testdata/dialogue.txtar"))).Files {
		t.Run(section.Name, func(t *testing.T) {
			var want, got strings.Builder
			for line := range strings.Lines(string(section.Data)) {
				if _, response, ok := strings.Cut(line, ";> "); ok {
					want.WriteString(response)
				}
			}
			session := smtlib.Session{Version: "1.2", Out: &got, Warn: func(d diag.Diagnostic) { got.WriteString("warning: " + d.Message + "\n") }}
			in := iotest.OneByteReader(strings.NewReader(string(section.Data)))
			if err := session.Serve(t.Context(), smtlib.NewStream(in)); err != nil || got.String() != want.String() {
				t.Errorf("got %v\n%swant\n%s", err, &got, &want)
			}
			if malformed := strings.HasPrefix(section.Name, "malformed"); session.Failed != malformed {
				t.Errorf("Failed is %t", session.Failed)
			}
		})
	}
}
