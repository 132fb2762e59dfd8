package main

import (
	"encoding/json"
	"errors"
	"flag"
	"os"
	"os/exec"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
	"golang.org/x/text/encoding/unicode"

	"sl-lsp/internal/testutil/testenv"
)

var update = flag.Bool("update", false, "rewrite the expected output in scripts and transcripts")

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"sl-lsp": main}) }

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// TestScripts runs each file in testdata, with $EXAMPLES and $CORPUS naming those folders.
func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir:                 "testdata",
		UpdateScripts:       *update,
		RequireExplicitExec: true,
		Setup: func(env *testscript.Env) error {
			env.Setenv("EXAMPLES", testenv.Path(t, "examples"))
			env.Setenv("CORPUS", testenv.Path(t, "testdata", "corpus"))
			return nil
		},
		Condition: func(name string) (bool, error) {
			if name != "race" {
				return false, errors.New("unknown condition " + name)
			}
			return testenv.Racing(), nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"exits": exits, "save": save, "repeat": repeat, "json": asJSON,
		},
	})
}

// exits CODE ARG... runs sl-lsp and demands an exit code.
func exits(ts *testscript.TestScript, _ bool, args []string) {
	code := 0
	err := ts.Exec("sl-lsp", args[1:]...)
	if failure, ok := errors.AsType[*exec.ExitError](err); ok {
		code = failure.ExitCode()
	} else {
		ts.Check(err)
	}
	if strconv.Itoa(code) != args[0] {
		ts.Fatalf("the exit code is %d", code)
	}
}

// save FORM FROM TO copies a file as utf16, bom, crlf or cr, or with Go's escapes undone.
func save(ts *testscript.TestScript, _ bool, args []string) {
	var err error
	text := ts.ReadFile(args[1])
	switch args[0] {
	case "utf16":
		text, err = unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(text)
	case "bom":
		text = "\uFEFF" + text
	case "crlf":
		text = strings.ReplaceAll(text, "\n", "\r\n")
	case "cr":
		text = strings.ReplaceAll(text, "\n", "\r")
	case "unescaped":
		text, err = strconv.Unquote(`"` + strings.ReplaceAll(text, "\n", `\n`) + `"`)
	default:
		ts.Fatalf("no form %s", args[0])
	}
	ts.Check(errors.Join(err, os.WriteFile(ts.MkAbs(args[2]), []byte(text), 0o600)))
}

// repeat N TEXT FILE writes a text N times.
func repeat(ts *testscript.TestScript, _ bool, args []string) {
	n, err := strconv.Atoi(args[0])
	ts.Check(errors.Join(err, os.WriteFile(ts.MkAbs(args[2]), []byte(strings.Repeat(args[1], n)), 0o600)))
}

// json FILE demands that standard output is JSON, and saves it with every time set to 0.
func asJSON(ts *testscript.TestScript, _ bool, args []string) {
	text := ts.ReadFile("stdout")
	if !json.Valid([]byte(text)) {
		ts.Fatalf("standard output is not JSON")
	}
	ts.Check(os.WriteFile(ts.MkAbs(args[0]), []byte(withoutTimes(text)), 0o600))
}

func withoutTimes(report string) string {
	return regexp.MustCompile(`"milliseconds":[0-9.]+`).ReplaceAllString(report, `"milliseconds":0`)
}
