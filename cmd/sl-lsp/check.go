package main

import (
	"context"
	"os"
	"os/signal"
	"runtime"

	"github.com/spf13/cobra"

	"sl-lsp/decide"
	"sl-lsp/docs"
	"sl-lsp/internal/app/batch"
	"sl-lsp/internal/app/report"
)

func checkCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "check PATH...",
		Short: "Check files or folders, and decide every spec and lemma",
		Long: `Check files, or the .sl files under folders, and decide every spec and lemma.

The exit code is 0 when all is well, 1 after an error, 2 after a wrong call or
an unreadable file, and 3 when there is no error but a verdict is unknown.`,
		Example: `  sl-lsp check lists.sl
  sl-lsp check --quiet --timeout 1m specs/
  sl-lsp check --format sarif . > results.sarif
  sl-lsp convert problem.smt2 | sl-lsp check -`,
		Args:              somePaths,
		ValidArgsFunction: filesEnding("sl"),
	}
	options := decideFlags(cmd)
	statsFlag(cmd, options)
	format := newChoice("text", "json", "sarif")
	addChoice(cmd, cmd.Flags(), format, "format", "form of the report")
	quiet := cmd.Flags().BoolP("quiet", "q", false, "in text, show diagnostics only")
	cmd.RunE = func(_ *cobra.Command, paths []string) error {
		return runCheck(findInputs(paths), *options, reporter(format.value, *quiet))
	}
	return cmd
}

func findInputs(paths []string) []batch.Input {
	inputs := batch.Find(paths, os.Stdin)
	if len(inputs) == 0 {
		complain("there are no .sl files to read")
	}
	return inputs
}

func reporter(format string, quiet bool) report.Reporter {
	switch format {
	case "json":
		return report.NewJSON(os.Stdout)
	case "sarif":
		return report.NewSARIF(os.Stdout, version, docs.Explain)
	}
	text := textReport(os.Stdout)
	text.Quiet = quiet
	return text
}

func runCheck(inputs []batch.Input, options decide.Options, out report.Reporter) error {
	// Small decisions make much garbage and keep little, so the collector would run
	// all the time. It counts this block as live, though no page of it is touched.
	// A larger one would cost more in page faults than it saves.
	defer runtime.KeepAlive(make([]byte, 6<<20))

	// The first Ctrl-C ends the run with a whole report of what is known; a second kills it.
	ctx, restore := signal.NotifyContext(context.Background(), os.Interrupt)
	context.AfterFunc(ctx, restore)

	var totals report.Totals
	progress := startProgress(len(inputs))
	batch.Check(ctx, inputs, options, &progress.Progress, func(file *batch.File) {
		if totals.Add(file); options.Stats {
			totals.Stats = totals.Stats.Add(&decide.Stats{Phases: []decide.PhaseTime{{Name: "parsing and checking", Time: file.Loading}}})
		}
		progress.hiddenFor(func() {
			if out.File(file); file.Err != nil {
				_ = cannotRead(file) // the totals give the exit code
			}
		})
	})
	progress.stop()
	totals.Interrupted = ctx.Err() != nil
	if err := out.Close(totals); err != nil {
		return err
	}
	showStats(totals.Stats)
	return checkExit(totals)
}

func checkExit(totals report.Totals) error {
	switch {
	case totals.Interrupted:
		complain("interrupted")
		return exitInterrupted
	case totals.Unreadable > 0:
		return exitWrongCall
	case totals.Errors > 0:
		return exitFault
	case totals.Specs[decide.Unknown]+totals.Lemmas[decide.Unknown] > 0:
		return exitUnknown
	}
	return nil
}
