package main

import (
	"github.com/spf13/cobra"

	"sl-lsp/check"
	"sl-lsp/decide"
	"sl-lsp/internal/app/report"
	"sl-lsp/internal/core/dbs"
	"sl-lsp/internal/core/logic"
)

func closureCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "closure FILE PRED",
		Short: "Print the transitive closure of a predicate's step constraint",
		Long: `Print TC[φ_P], which relates the sets and ints at the two ends of a segment of any
length, as a .sl formula over the predicate's parameters. A def has a closure
only if it could be written as a pred.`,
		Example: `  sl-lsp closure lists.sl sorted
  sl-lsp closure --ascii lists.sl sorted`,
		Args:              exactly("FILE", "PRED"),
		ValidArgsFunction: fileThenName((*check.File).Visible),
	}
	ascii := cmd.Flags().Bool("ascii", false, "spell operators in ASCII, not Unicode")
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		printer := logic.Printer{Notation: logic.Unicode, Width: 80}
		if *ascii {
			printer.Notation = logic.ASCII
		}
		return runClosure(args[0], args[1], printer)
	}
	return cmd
}

func runClosure(path, name string, printer logic.Printer) error {
	file, pred, err := pick(path, "predicate", name, (*check.File).Visible)
	if err != nil {
		return err
	}
	if pred.Logic() == nil {
		showErrors(file)
		complain("`%s` has no closure, because it has an error in %s", name, report.Name(pred.File().Path()))
		return exitFault
	}
	if pred.Logic().Segment == nil {
		_, reason := dbs.Recognise(pred.Logic())
		complain("`%s` has no closure, because it could not be written as a `pred`: %v", name, reason)
		return exitFault
	}
	closure := decide.ClosureOf(pred)
	if closure == nil {
		complain("the closure of `%s` is too large to compute", name)
		return exitUnknown
	}
	if !closure.Exact {
		complain("no exact closure of `%s` is known; run `sl-lsp explain unlinked-set` for the reason", name)
		return exitUnknown
	}
	return output(printer.Print(closure.Formula) + "\n")
}
