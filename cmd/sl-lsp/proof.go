package main

import (
	"context"

	"github.com/spf13/cobra"

	"sl-lsp/check"
	"sl-lsp/decide"
	"sl-lsp/internal/app/batch"
	"sl-lsp/internal/app/report"
)

func proofCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "proof FILE LEMMA",
		Short: "Print the outline of a lemma's proof",
		Long: `Print the outline of the checked proof of a lemma. Without a proof, say why on
standard error, and exit with 1, or with 3 if the verdict is unknown.`,
		Example:           `  sl-lsp proof lists.sl append`,
		Args:              exactly("FILE", "LEMMA"),
		ValidArgsFunction: fileThenName(lemmas),
	}
	options := decideFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		return runProof(cmd.Context(), args[0], args[1], *options)
	}
	return cmd
}

func lemmas(file *check.File) (all []batch.Declaration) {
	for _, lemma := range file.Lemmas() {
		all = append(all, lemma)
	}
	return all
}

func runProof(ctx context.Context, path, name string, options decide.Options) error {
	file, lemma, err := pick(path, "lemma", name, lemmas)
	if err != nil {
		return err
	}
	claim, _ := batch.Decide(ctx, lemma, options)
	if claim.Verdict != decide.Holds {
		return explainMissing("proof", file, claim)
	}
	if claim.Vacuous {
		showClaim(file, claim)
	}
	return output(report.Outline(claim.Outline))
}
