package main

import (
	"context"

	"github.com/spf13/cobra"

	"sl-lsp/decide"
	"sl-lsp/internal/app/batch"
	"sl-lsp/internal/app/report"
)

func modelCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "model FILE NAME",
		Short: "Draw a model of a spec, or a counter-model of a lemma",
		Long: `Draw a heap that satisfies a spec, or one that shows a lemma to fail. Without one,
say why on standard error, and exit with 1, or with 3 if the verdict is unknown.`,
		Example: `  sl-lsp model lists.sl three_cells
  sl-lsp model lists.sl three_cells --format svg > heap.svg
  sl-lsp model lists.sl three_cells --format dot | dot -Tpdf > heap.pdf`,
		Args:              exactly("FILE", "NAME"),
		ValidArgsFunction: fileThenName(batch.Declarations),
	}
	options := decideFlags(cmd)
	format := newChoice("text", "svg", "dot")
	addChoice(cmd, cmd.Flags(), format, "format", "form of the picture")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		file, d, err := pick(args[0], "spec or lemma", args[1], batch.Declarations)
		if err != nil {
			return err
		}
		return runModel(cmd.Context(), file, d, *options, format.value)
	}
	return cmd
}

func runModel(ctx context.Context, file *batch.File, d batch.Declaration, options decide.Options, format string) error {
	claim, _ := batch.Decide(ctx, d, options)
	switch {
	case claim.Model == nil && claim.IsLemma():
		return explainMissing("counter-model", file, claim)
	case claim.Model == nil:
		return explainMissing("model", file, claim)
	}
	drawn := report.Picture(claim)
	switch format {
	case "svg":
		return output(drawn.SVG())
	case "dot":
		return output(drawn.Dot())
	}
	if claim.Explanation != "" {
		return output(escapeLines(claim.Explanation) + "\n" + drawn.Text())
	}
	return output(drawn.Text())
}
