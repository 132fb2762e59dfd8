package main

import (
	"context"
	"os"

	"github.com/spf13/cobra"

	"sl-lsp/decide"
	"sl-lsp/internal/app/batch"
	"sl-lsp/internal/app/report"
	"sl-lsp/internal/app/smtlib"
	"sl-lsp/internal/text/diag"
)

func solveCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "solve FILE.smt2",
		Short: "Answer the commands of an SMT-LIB script",
		Long: `Answer the commands of an SMT-LIB 2.6 script with SL-COMP's heaps and sets of integers.
Each (check-sat) gets sat, unsat or unknown. The reason for an unknown goes to standard error.
With - for the file, each command on standard input is answered as it arrives.

The exit code is 0 whatever the answers, and 1 if the script is malformed.`,
		Example: `  sl-lsp solve problem.smt2
  sl-lsp solve --timeout 1m - < problem.smt2`,
		Args:              exactly("FILE"),
		ValidArgsFunction: filesEnding("smt2"),
	}
	options := decideFlags(cmd)
	statsFlag(cmd, options)
	cmd.RunE = func(cmd *cobra.Command, args []string) error { return runSolve(cmd.Context(), args[0], *options) }
	return cmd
}

func convertCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "convert FILE.smt2",
		Short: "Print an SMT-LIB problem as .sl",
		Long: `Print an SMT-LIB problem as .sl, with one spec or lemma for each (check-sat).

The exit code is 1 if the file is malformed, and 3 if it lies outside the fragment.`,
		Example: `  sl-lsp convert problem.smt2 > problem.sl
  sl-lsp convert problem.smt2 | sl-lsp check -`,
		Args:              exactly("FILE"),
		ValidArgsFunction: filesEnding("smt2"),
		RunE:              func(_ *cobra.Command, args []string) error { return runConvert(args[0]) },
	}
}

func readScript(path string) (*batch.File, *smtlib.Script, error) {
	file, err := read(batch.One(path, os.Stdin))
	if err != nil {
		return nil, nil, err
	}
	script, fault := smtlib.Read(file.Text)
	if fault != nil {
		showDiagnostics(file, fault.Diagnostic)
		return nil, nil, exitFault
	}
	return file, script, nil
}

func runSolve(ctx context.Context, path string, options decide.Options) error {
	session := &smtlib.Session{Options: options, Version: version, Out: os.Stdout}
	answer := answerFile
	if path == batch.Stdin || path == "/dev/stdin" {
		answer = answerStream
	}
	if err := answer(ctx, path, session); err != nil {
		return err
	}
	if session.Stats != nil {
		showStats(session.Stats)
	}
	if session.Failed {
		return exitFault
	}
	return nil
}

// answerFile reads the whole file first, since the last answer to a part of it might pass for the file's.
func answerFile(ctx context.Context, path string, session *smtlib.Session) error {
	file, script, err := readScript(path)
	if err != nil {
		return err
	}
	if len(script.Queries) == 0 {
		complain("%s has no (check-sat)", report.Name(path))
	}
	session.Warn = func(d diag.Diagnostic) { showDiagnostics(file, d) }
	return session.Run(ctx, script)
}

func answerStream(ctx context.Context, path string, session *smtlib.Session) error {
	in := smtlib.NewStream(os.Stdin)
	session.Warn = func(d diag.Diagnostic) { showDiagnostics(&batch.File{Path: path, Text: in.Text()}, d) }
	return session.Serve(ctx, in)
}

func runConvert(path string) error {
	file, script, err := readScript(path)
	if err != nil {
		return err
	}
	converted, fault := script.Convert()
	if fault == nil {
		return output(converted)
	}
	if showDiagnostics(file, fault.Diagnostic); fault.Code == diag.Unknown {
		return exitUnknown
	}
	return exitFault
}
