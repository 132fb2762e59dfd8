package main

import (
	"bufio"
	"context"
	"io"
	"os/exec"
	"testing"
	"time"
)

func TestSolveAnswersOverAnOpenPipe(t *testing.T) {
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute) // ends a solver that waits for more
	defer cancel()
	solver := exec.CommandContext(ctx, "sl-lsp", "solve", "-")
	commands, responses := must(solver.StdinPipe()), bufio.NewReader(must(solver.StdoutPipe()))
	must(0, solver.Start())
	for _, exchange := range [][2]string{
		{"(set-option :print-success true)", "success"},
		{"(declare-const n Int)\n", "success"},
		{"(assert\n (! (= n 3) :named low))", "success"},
		{"(check-sat)", "sat"},
		{"(get-value (n))", "((n 3))"},
		{"(assert (! (> n 5) :named high)) ; a comment\n", "success"},
		{"(check-sat)", "unsat"},
		{"(get-unsat-core)", "(low high)"},
		{"(exit)", "success"},
	} {
		must(io.WriteString(commands, exchange[0]))
		if got, err := responses.ReadString('\n'); got != exchange[1]+"\n" {
			t.Fatalf("%s: got %q (%v), want %s", exchange[0], got, err, exchange[1])
		}
	}
	if err := solver.Wait(); err != nil {
		t.Errorf("after (exit): %v", err)
	}
}
