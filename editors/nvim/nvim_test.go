// Package nvim tests the Neovim plugin in real headless Neovim, against the built server.
// It is only a driver: each case is a Lua file in testdata.
package nvim

import (
	"bytes"
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"sl-lsp/internal/testutil/testenv"
	_ "sl-lsp/lsp" // so that a change to the server voids a cached pass
)

const hangAfter = 3 * time.Minute

func TestPlugin(t *testing.T) {
	nvim := testenv.Tool(t, "nvim")
	bin := t.TempDir()
	mustRun(t, exec.Command("go", "build", "-o", bin, "sl-lsp/cmd/sl-lsp"))
	cases, err := filepath.Glob("testdata/*_case.lua")
	if err != nil || len(cases) == 0 {
		t.Fatalf("no cases: %v", err)
	}
	for _, file := range cases {
		name := strings.TrimSuffix(filepath.Base(file), "_case.lua")
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			home := newHome(t)
			if name == "treesitter" {
				buildParser(t, filepath.Join(home, "plugin", "parser"))
			}
			ctx, cancel := context.WithTimeout(t.Context(), hangAfter)
			defer cancel()
			cmd := exec.CommandContext(ctx, nvim, "--headless", "--clean", "-n",
				"--cmd", "set runtimepath^="+strings.ReplaceAll(filepath.Join(home, "plugin"), " ", `\ `),
				"--cmd", "luafile plugin/testdata/harness.lua", "--cmd", "luafile plugin/"+file)
			cmd.Dir = home
			cmd.Env = []string{"PATH=" + bin, "HOME=" + home, "LANG=C.UTF-8"}
			if output := mustRun(t, cmd); !bytes.Contains(output, []byte("case passed")) {
				t.Fatalf("the case did not finish:\n%s", output)
			}
		})
	}
}

// newHome returns a folder with a copy of the plugin and a file to edit.
func newHome(t *testing.T) string {
	home := t.TempDir()
	for _, err := range []error{
		os.CopyFS(home, os.DirFS("../testdata")),
		os.CopyFS(filepath.Join(home, "plugin"), os.DirFS(".")),
		os.RemoveAll(filepath.Join(home, "plugin", "parser")),
	} {
		if err != nil {
			t.Fatal(err)
		}
	}
	return home
}

// buildParser does what the help page says.
func buildParser(t *testing.T, folder string) {
	if err := os.Mkdir(folder, 0o755); err != nil {
		t.Fatal(err)
	}
	src := testenv.Path(t, "syntax", "grammar", "src")
	mustRun(t, exec.Command(testenv.Tool(t, "cc"), "-shared", "-fPIC", "-o", filepath.Join(folder, "seplog.so"),
		"-I", src, filepath.Join(src, "parser.c")))
}

func mustRun(t *testing.T, cmd *exec.Cmd) []byte {
	t.Helper()
	output, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%s: %v\n%s", filepath.Base(cmd.Path), err, output)
	}
	return output
}

// The plugin must work when it is copied alone, so it cannot link to the grammar's queries.
func TestQueriesAreTheGrammars(t *testing.T) {
	originals, err := filepath.Glob(testenv.Path(t, "syntax", "grammar", "queries", "*.scm"))
	if err != nil || len(originals) == 0 {
		t.Fatalf("no queries: %v", err)
	}
	for _, original := range originals {
		want, err := os.ReadFile(original)
		if err != nil {
			t.Fatal(err)
		}
		if got, _ := os.ReadFile(filepath.Join("queries", "seplog", filepath.Base(original))); !bytes.Equal(got, want) {
			t.Errorf("copy %s to editors/nvim/queries/seplog", original)
		}
	}
}
