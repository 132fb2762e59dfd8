//go:build unix

package workspace_test

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"sl-lsp/internal/text/source"
)

func TestPipesAndDevicesAreRefused(t *testing.T) {
	dir := t.TempDir()
	if err := syscall.Mkfifo(filepath.Join(dir, "pipe.sl"), 0o644); err != nil {
		t.Fatal(err)
	}
	for _, path := range []string{"pipe.sl", os.DevNull} {
		if found := onDisk(t, dir, fmt.Sprintf("import %q", path)); len(found) != 1 || !strings.HasSuffix(found[0].Message, source.ErrNotRegular.Error()) {
			t.Errorf("%s: got %v", path, found)
		}
	}
}

func TestSymbolicLinks(t *testing.T) {
	dir := t.TempDir()
	write(t, filepath.Join(dir, "lib.sl"), segment)
	if err := errors.Join(os.Symlink("lib.sl", filepath.Join(dir, "alias.sl")), os.Symlink(".", filepath.Join(dir, "here"))); err != nil {
		t.Fatal(err)
	}
	if found := onDisk(t, dir, `import "lib.sl" import "alias.sl" spec s(x: loc) { ls(x; nil) }`); len(found) != 0 {
		t.Errorf("one file under two names: %v", found)
	}
	if found := onDisk(t, dir, `import "here/main.sl"`); len(found) != 1 || !strings.Contains(found[0].Message, "cycle") {
		t.Errorf("itself under another name: %v", found)
	}
}
