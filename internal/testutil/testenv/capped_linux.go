package testenv

import (
	"os"
	"os/exec"
	"regexp"
	"runtime/debug"
	"strings"
	"syscall"
	"testing"
)

// Capped runs a subtest in a process of its own, which the kernel ends if it
// takes more than 1 GiB, in Go and C together, or 30 seconds of processor time.
func Capped(t *testing.T, name string, test func(*testing.T)) {
	t.Run(name, func(t *testing.T) {
		const inChild = "SL_LSP_CAPPED"
		if Racing() {
			t.Skip("skipped: the race detector needs more memory than the cap")
		}
		if os.Getenv(inChild) == "" {
			child := exec.Command(os.Args[0], "-test.run=^"+strings.ReplaceAll(regexp.QuoteMeta(t.Name()), "/", "$/^")+"$")
			child.Env = append(os.Environ(), inChild+"=1", "GOMAXPROCS=2", "GOGC=100")
			if output, err := child.CombinedOutput(); err != nil {
				t.Errorf("%v\n%.2000s", err, output)
			}
			return
		}
		for resource, most := range map[int]uint64{syscall.RLIMIT_DATA: 1 << 30, syscall.RLIMIT_CPU: 30} {
			if err := syscall.Setrlimit(resource, &syscall.Rlimit{Cur: most, Max: most}); err != nil {
				t.Fatal(err)
			}
		}
		debug.SetMaxStack(16 << 20)
		test(t)
	})
}
