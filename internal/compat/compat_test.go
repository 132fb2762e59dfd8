// Package compat tests that a program written against the first release still
// builds and runs.
package compat

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"sl-lsp/internal/testutil/testenv"

	// It imports the other three, and makes `go test` run this test again when they change.
	_ "sl-lsp/lsp"
)

// The program uses every exported name of that release's syntax, check, decide
// and lsp. It and its output, which is that release's, must never be changed.
const program = "testdata/release"

func TestProgramOfTheFirstReleaseBuildsAndRuns(t *testing.T) {
	dir, project := t.TempDir(), testenv.Path(t)
	if err := os.CopyFS(dir, os.DirFS(program)); err != nil {
		t.Fatal(err)
	}
	for name, text := range map[string]string{
		"go.mod": fmt.Sprintf("module outside\ngo 1.26.0\nrequire sl-lsp v0.0.0\nreplace sl-lsp => %q\n", project),
		// In a workspace, the packages that have been compiled for the other tests are used again.
		"go.work": fmt.Sprintf("go 1.26.0\nuse .\nuse %q\n", project),
	} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	run := exec.CommandContext(t.Context(), "go", "run", ".")
	run.Dir, run.Env = dir, append(os.Environ(), "GOPROXY=off", "GOWORK="+filepath.Join(dir, "go.work"))
	got, err := run.CombinedOutput()
	if err != nil {
		t.Fatalf("%v\n%s", err, got)
	}
	want, err := os.ReadFile(filepath.Join(program, "output.txt"))
	if err != nil {
		t.Fatal(err)
	}
	if string(got) != string(want) {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}
