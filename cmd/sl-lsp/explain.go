package main

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/spf13/cobra"

	"sl-lsp/docs"
)

func explainCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "explain [CODE]",
		Short: "Explain a diagnostic, with a faulty and a mended example",
		Long:  "Explain a diagnostic, with a faulty and a mended example. Without a code, list them all.",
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
	return output(plainText(text))
}

// plainText returns a section of the manual with its examples indented, and
// without the marks of headings, fences, links and emphasis.
func plainText(markdown string) string {
	markup := regexp.MustCompile(`\*\*|\[([^]]*)]\([^)]*\)`)
	var text strings.Builder
	inExample := false
	for line := range strings.Lines(strings.TrimPrefix(markdown, "### ")) {
		switch {
		case strings.HasPrefix(line, "```"):
			inExample = !inExample
		case inExample && line != "\n":
			text.WriteString("    " + line)
		default:
			text.WriteString(markup.ReplaceAllString(line, "$1"))
		}
	}
	return text.String()
}
