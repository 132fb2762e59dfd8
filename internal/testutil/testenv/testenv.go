// Package testenv gives tests their seeds, tools and data. No product code imports it.
package testenv

import (
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"testing"
)

// Rounds returns how often a property test runs: usual times SL_LSP_SOAK.
func Rounds(usual int) int { return usual * setting("SL_LSP_SOAK") }

// Rand returns the generator for one round of a property test, seeded by the
// round and SL_LSP_SEED, so that a failing round can be run alone.
func Rand(round int) *rand.Rand {
	return rand.New(rand.NewPCG(uint64(setting("SL_LSP_SEED")), uint64(round)))
}

func setting(name string) int {
	if n, err := strconv.Atoi(os.Getenv(name)); err == nil && n > 0 {
		return n
	}
	return 1
}

// Tool returns the path of a program that the test needs. Without it the test
// is skipped, or fails if SL_LSP_REQUIRE_TOOLS is set.
func Tool(t testing.TB, name string) string {
	t.Helper()
	path, err := exec.LookPath(name)
	if err != nil {
		if os.Getenv("SL_LSP_REQUIRE_TOOLS") != "" {
			t.Fatalf("%s is not installed", name)
		}
		t.Skipf("skipped: %s is not installed", name)
	}
	return path
}

// Path returns the path of something in the project, from any of its packages.
func Path(t testing.TB, elements ...string) string {
	t.Helper()
	dir, err := os.Getwd()
	for err == nil && dir != filepath.Dir(dir) {
		if _, missing := os.Stat(filepath.Join(dir, "go.mod")); missing == nil {
			return filepath.Join(dir, filepath.Join(elements...))
		}
		dir = filepath.Dir(dir)
	}
	t.Fatal("the test runs outside the project")
	return ""
}

// Published returns a path in the folder of other people's problems, which
// SL_LSP_PUBLISHED names. Without that setting the test is skipped.
func Published(t testing.TB, elements ...string) string {
	t.Helper()
	folder := os.Getenv("SL_LSP_PUBLISHED")
	if folder == "" {
		t.Skip("skipped: SL_LSP_PUBLISHED does not name a folder of published problems")
	}
	if !filepath.IsAbs(folder) {
		folder = Path(t, folder)
	}
	path := filepath.Join(folder, filepath.Join(elements...))
	if _, err := os.Stat(path); err != nil {
		t.Fatalf("SL_LSP_PUBLISHED: %v", err)
	}
	return path
}
