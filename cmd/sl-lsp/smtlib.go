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
		Short: "Answer each (check-sat) of an SMT-LIB problem",
		Long: `Print sat, unsat or unknown for each (check-sat) of a problem in SL-COMP's dialect
of SMT-LIB, with ComSPEN's sets. The reason for an unknown goes to standard error.

The exit code is 0 whatever the answers, and 1 if the file is malformed.`,
		Example: `  sl-lsp solve problem.smt2
  sl-lsp solve --timeout 1m - < problem.smt2`,
		Args:              exactly("FILE"),
		ValidArgsFunction: filesEnding("smt2"),
	}
	options := decideFlags(cmd)
	options.VerdictOnly = true
	cmd.RunE = func(cmd *cobra.Command, args []string) error { return runSolve(cmd.Context(), args[0], *options) }
	return cmd
}

func convertCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "convert FILE.smt2",
		Short: "Print an SMT-LIB problem as .sl",
		Long: `Print an SMT-LIB problem as .sl, with one spec for each (check-sat).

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
	file, script, err := readScript(path)
	if err != nil {
		return err
	}
	if len(script.Queries) == 0 {
		complain("%s has no (check-sat)", report.Name(path))
	}
	var outcome error
	reasons := textReport(os.Stderr)
	for _, query := range script.Queries {
		verdict, reason := answer(ctx, query, options)
		if err := output(string(verdict) + "\n"); err != nil {
			return err
		}
		if verdict == decide.Unknown {
			reasons.File(&batch.File{Path: path, Text: file.Text, Diagnostics: []diag.Diagnostic{reason}})
		}
		if reason.Severity == diag.Error {
			outcome = exitFault
		}
	}
	return outcome
}

// answer returns a verdict and, for unknown, its reason.
func answer(ctx context.Context, query smtlib.Query, options decide.Options) (decide.Verdict, diag.Diagnostic) {
	problem, fault := query.Problem()
	if fault != nil {
		return decide.Unknown, fault.Diagnostic
	}
	result := problem.Decide(ctx, options)
	return result.Verdict, diag.New(diag.Unknown, query.Span, "%s", result.Reason)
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
