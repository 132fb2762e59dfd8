//go:build unix

package lsp

import (
	"path/filepath"
	"syscall"
	"testing"
)

func TestAPipeHoldsNothingUp(t *testing.T) {
	e := start(t, setup{})
	must(t, syscall.Mkfifo(filepath.Join(e.root, "pipe.sl"), 0o600))
	b := e.open("a.sl", `import "pipe.sl" spec s() { true }`)
	b.expectSettled("s:sat", `import«"pipe.sl"»`)
	expect(t, "the symbols", len(parse[[]any](t, e.ask("workspace/symbol", object{"query": ""}))), 1)
}
