package main

import (
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"sl-lsp/lsp"
)

func serveCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:               "serve",
		Short:             "Speak the Language Server Protocol on standard input and output",
		Example:           "  sl-lsp serve --stdio",
		Args:              exactly(),
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE:              runServe,
	}
	cmd.Flags().Bool("stdio", false, "accepted for editors that pass it; there is no other transport")
	cmd.Flags().Int("clientProcessId", 0, "accepted likewise; the server watches the process that initialize names")
	cobra.CheckErr(cmd.Flags().MarkHidden("clientProcessId"))
	return cmd
}

func runServe(cmd *cobra.Command, _ []string) error {
	if isTerminal(os.Stdin) {
		fmt.Fprintln(os.Stderr, "sl-lsp: waiting for an editor. Press Ctrl-C, and run `sl-lsp --help` for the commands.")
	}
	if err := lsp.Serve(cmd.Context(), os.Stdin, os.Stdout, lsp.Options{Version: version, Log: os.Stderr}); err != nil {
		complain("%v", err)
		return exitFault
	}
	return nil
}
