package main

import (
	"context"
	"os"

	"github.com/spf13/cobra"

	"sl-lsp/check"
	"sl-lsp/decide"
	"sl-lsp/internal/app/batch"
	"sl-lsp/internal/app/picture"
)

type drawer func(picture.Picture) string

func modelCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "model FILE SPEC",
		Short: "Draw a heap that satisfies a spec",
		Long: `Draw a heap that satisfies a spec. Without one, say why on standard error, and
exit with 1, or with 3 if the verdict is unknown.`,
		Example: `  sl-lsp model lists.sl one_cell
  sl-lsp model lists.sl one_cell --format svg > heap.svg
  sl-lsp model lists.sl one_cell --format dot | dot -Tpdf > heap.pdf`,
		Args:              exactly("FILE", "SPEC"),
		ValidArgsFunction: fileThenName((*check.File).Specs),
	}
	options := decideFlags(cmd)
	format := newChoice("text", "svg", "dot")
	addChoice(cmd, cmd.Flags(), format, "format", "form of the picture")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		draw := map[string]drawer{"text": picture.Picture.Text, "svg": picture.Picture.SVG, "dot": picture.Picture.Dot}[format.value]
		return runModel(cmd.Context(), args[0], args[1], *options, draw)
	}
	return cmd
}

func runModel(ctx context.Context, path, name string, options decide.Options, draw drawer) error {
	file, spec, err := pick(path, "spec", name, (*check.File).Specs)
	if err != nil {
		return err
	}
	switch result := decide.Decide(ctx, spec, options); result.Verdict {
	case decide.Sat:
		return output(draw(picture.OfModel(spec.Name(), result.Model)))
	case decide.Unknown:
		complain("the verdict of `%s` is unknown: %s", name, result.Reason)
		return exitUnknown
	case decide.Unsat:
		textReport(os.Stderr).File(&batch.File{Path: path, Text: file.Text, Specs: []batch.Spec{{Spec: spec, Result: result}}})
		complain("`%s` has no model, because it is unsatisfiable", name)
	default:
		showErrors(file)
		complain("`%s` has no model, because it or a predicate that it uses has an error", name)
	}
	return exitFault
}
