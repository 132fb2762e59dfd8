package main

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"sl-lsp/docs"
	"sl-lsp/internal/app/report"
)

func explainCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "explain [CODE]",
		Short: "Explain a diagnostic, with a faulty and a corrected example",
		Long:  "Explain a diagnostic, with a faulty and a corrected example. Without a code, list them all.",
		Example: `  sl-lsp explain C1
  sl-lsp explain heap-position`,
		ValidArgs: docs.Codes(),
		RunE:      runExplain,
	}
}

func runExplain(cmd *cobra.Command, args []string) error {
	if len(args) == 0 {
		return output(strings.Join(docs.Codes(), "\n") + "\n")
	}
	if err := exactly("CODE")(cmd, args); err != nil {
		return err
	}
	text, ok := docs.Explain(args[0])
	if !ok {
		return fmt.Errorf("there is no code `%s`; the codes are %s", args[0], strings.Join(docs.Codes(), ", "))
	}
	return output(report.Entry(text).Text())
}
