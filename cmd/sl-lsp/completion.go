package main

import (
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"
)

// completionCommand replaces cobra's own, which takes an unknown shell for a call for help.
func completionCommand() *cobra.Command {
	generators := map[string]func(root *cobra.Command) error{
		"bash":       func(root *cobra.Command) error { return root.GenBashCompletionV2(os.Stdout, true) },
		"fish":       func(root *cobra.Command) error { return root.GenFishCompletion(os.Stdout, true) },
		"powershell": func(root *cobra.Command) error { return root.GenPowerShellCompletionWithDesc(os.Stdout) },
		"zsh":        func(root *cobra.Command) error { return root.GenZshCompletion(os.Stdout) },
	}
	shells := slices.Sorted(maps.Keys(generators))
	return &cobra.Command{
		Use:   "completion SHELL",
		Short: "Print completions for " + strings.Join(shells, ", "),
		Example: `  source <(sl-lsp completion bash)
  sl-lsp completion zsh > "${fpath[1]}/_sl-lsp"
  sl-lsp completion fish > ~/.config/fish/completions/sl-lsp.fish
  sl-lsp completion powershell | Out-String | Invoke-Expression`,
		Args:      exactly("SHELL"),
		ValidArgs: shells,
		RunE: func(cmd *cobra.Command, args []string) error {
			generate := generators[args[0]]
			if generate == nil {
				return fmt.Errorf("there are no completions for `%s`; choose one of %s", args[0], strings.Join(shells, ", "))
			}
			return generate(cmd.Root())
		},
	}
}
