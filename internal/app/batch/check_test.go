package batch_test

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"sl-lsp/decide"
	"sl-lsp/internal/app/batch"
)

// inputs returns n files, of which the earlier have more specs and so take longer.
func inputs(t *testing.T, n int) []batch.Input {
	folder := t.TempDir()
	for i := range n {
		var text []byte
		for j := range n - i {
			text = fmt.Appendf(text, "spec s%d(n: int) { 0 < n < %d }\n", j, j)
		}
		if err := os.WriteFile(filepath.Join(folder, fmt.Sprintf("%04d.sl", i)), text, 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return batch.Find([]string{folder}, nil)
}

func TestResultsComeInOrder(t *testing.T) {
	const files = 30
	rest := inputs(t, files)
	var progress batch.Progress
	batch.Check(t.Context(), rest, decide.Options{}, &progress, func(file *batch.File) {
		if file.Path != rest[0].Path || len(file.Claims) != len(rest) {
			t.Errorf("got %s with %d specs, want %s", file.Path, len(file.Claims), rest[0].Path)
		}
		rest = rest[1:]
		for j, spec := range file.Claims {
			if spec.Name() != fmt.Sprint("s", j) || (spec.Verdict == decide.Sat) != (j > 1) {
				t.Errorf("%s: spec %d is %s and %s", file.Path, j, spec.Name(), spec.Verdict)
			}
		}
	})
	if len(rest) > 0 || progress.FilesDone.Load() != files || progress.ClaimsDone.Load() != files*(files+1)/2 {
		t.Errorf("%d files are left; progress counts %d files and %d specs", len(rest), progress.FilesDone.Load(), progress.ClaimsDone.Load())
	}
}

func TestCancellingStartsNoMoreFiles(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	batch.Check(ctx, inputs(t, 3), decide.Options{}, &batch.Progress{}, func(file *batch.File) {
		t.Errorf("%s was checked", file.Path)
	})
}
