package main

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/sys/unix"
)

// onTerminal starts sl-lsp on a text, with a new terminal for its output, and returns the screen.
func onTerminal(t *testing.T, text string, args ...string) (*exec.Cmd, *bufio.Reader) {
	t.Setenv("TERM", "xterm")
	screen, err := os.OpenFile("/dev/ptmx", os.O_RDWR|unix.O_NOCTTY, 0)
	if err != nil {
		t.Skipf("skipped: there are no terminals here: %v", err)
	}
	t.Cleanup(func() { _ = screen.Close() })
	must(0, unix.IoctlSetPointerInt(int(screen.Fd()), unix.TIOCSPTLCK, 0))
	number := must(unix.IoctlGetUint32(int(screen.Fd()), unix.TIOCGPTN))
	terminal := must(os.OpenFile(fmt.Sprint("/dev/pts/", number), os.O_RDWR|unix.O_NOCTTY, 0))

	path := filepath.Join(t.TempDir(), "a.sl")
	must(0, os.WriteFile(path, []byte(text), 0o600))
	cmd := exec.CommandContext(t.Context(), "sl-lsp", append(args, path)...)
	cmd.Stdout, cmd.Stderr = terminal, terminal
	must(0, cmd.Start())
	must(0, terminal.Close())
	return cmd, bufio.NewReader(screen)
}

// rest returns what is written until the program ends, and its exit code.
func rest(cmd *exec.Cmd, screen io.Reader) (string, int) {
	text, _ := io.ReadAll(screen) // a terminal ends in an error, not in EOF
	_ = cmd.Wait()
	return string(text), cmd.ProcessState.ExitCode()
}

func TestColourOnTerminal(t *testing.T) {
	for noColour, want := range map[string]bool{"": true, "1": false} {
		t.Setenv("NO_COLOR", noColour)
		if text, _ := rest(onTerminal(t, "spec s() { true }", "check")); strings.Contains(text, "\x1b[0m") != want {
			t.Errorf("NO_COLOR=%s: got %q", noColour, text)
		}
	}
}

func TestFormatEscapesOnTerminal(t *testing.T) {
	if text, _ := rest(onTerminal(t, "// \x1b[2J\n", "fmt")); text != "// ␛[2J\r\n" {
		t.Errorf("got %q", text)
	}
}

// pigeons asks for n different numbers among n-1, which no solver of our kind refutes in time.
func pigeons(n int) string {
	var names, conjuncts []string
	for i := range n {
		names = append(names, fmt.Sprint("p", i))
		conjuncts = append(conjuncts, fmt.Sprintf("0 < p%d < %d", i, n))
		for j := range i {
			conjuncts = append(conjuncts, fmt.Sprintf("p%d != p%d", i, j))
		}
	}
	return fmt.Sprintf("spec pigeons(%s: int) { %s }", strings.Join(names, ", "), strings.Join(conjuncts, " && "))
}

func TestProgressAndInterrupt(t *testing.T) {
	cmd, screen := onTerminal(t, pigeons(30), "check", "--format=json", "--timeout=1m")
	if line := must(screen.ReadString(',')); !strings.HasPrefix(line, clearLine+"Deciding: 0/") {
		t.Fatalf("got %q, want progress", line)
	}
	must(0, cmd.Process.Signal(os.Interrupt))
	text, code := rest(cmd, screen)
	if code != int(exitInterrupted) || !strings.Contains(text, `"verdict":"unknown"`) || !strings.Contains(text, `"interrupted": true}`) {
		t.Errorf("exit code %d after %q", code, text)
	}
}
