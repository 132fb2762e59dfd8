package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"slices"
	"unicode/utf8"

	"github.com/spf13/cobra"

	"sl-lsp/internal/app/batch"
	"sl-lsp/internal/app/report"
	"sl-lsp/internal/text/diag"
	"sl-lsp/internal/text/source"
	"sl-lsp/syntax"
)

type formatter struct {
	write, check bool
	notation     syntax.Notation
}

func fmtCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "fmt [-w | --check] PATH...",
		Short: "Lay files out in the standard way",
		Long: `Print files, or the .sl files under folders, laid out in the standard way.
Comments, line endings and encoding stay. A file with a syntax error is left alone.`,
		Example: `  sl-lsp fmt -w specs/
  sl-lsp fmt --check specs/
  sl-lsp fmt --notation unicode lists.sl`,
		Args:              somePaths,
		ValidArgsFunction: filesEnding("sl"),
	}
	var f formatter
	cmd.Flags().BoolVarP(&f.write, "write", "w", false, "rewrite the files")
	cmd.Flags().BoolVar(&f.check, "check", false, "list the files that would change, and exit with 1 if there are any")
	notation := newChoice("keep", "ascii", "unicode")
	addChoice(cmd, cmd.Flags(), notation, "notation", "how to spell operators")
	cmd.RunE = func(cmd *cobra.Command, paths []string) error {
		if f.write && f.check {
			return wrongCall(cmd, errors.New("-w and --check exclude each other"))
		}
		if f.write && slices.Contains(paths, batch.Stdin) {
			return wrongCall(cmd, errors.New("-w cannot rewrite standard input"))
		}
		f.notation = map[string]syntax.Notation{
			"keep": syntax.AsWritten, "ascii": syntax.ASCII, "unicode": syntax.Unicode,
		}[notation.value]
		return f.all(findInputs(paths))
	}
	return cmd
}

// all goes on past a file that fails, and returns the highest exit code.
func (f formatter) all(inputs []batch.Input) error {
	var highest exit
	for _, in := range inputs {
		err := f.one(in)
		if code, reported := errors.AsType[exit](err); reported {
			highest = max(highest, code)
		} else if err != nil {
			complain("%v", err)
			highest = exitWrongCall
		}
	}
	if highest == 0 {
		return nil
	}
	return highest
}

func (f formatter) one(in batch.Input) error {
	file, err := read(in)
	if err != nil {
		return err
	}
	parsed := syntax.Parse(file.Text)
	formatted, ok := syntax.Format(parsed, f.notation)
	switch name := report.Name(file.Path); {
	case !ok:
		showDiagnostics(file, diag.Arrange(parsed.Diagnostics())...)
		return exitFault
	case f.notation == syntax.Unicode && !utf8.ValidString(file.Text):
		complain("%s is in a legacy code page, which has no Unicode operators; save it as UTF-8 first", name)
		return exitFault
	case !f.write && !f.check && isTerminal(os.Stdout):
		return output(escapeLines(formatted))
	case !f.write && !f.check:
		return output(string(file.Encoding.Encode(formatted)))
	case formatted == file.Text:
	case f.check:
		return cmp.Or[error](output(name+"\n"), exitFault)
	default:
		if err := source.WriteFile(file.Path, formatted, file.Encoding); err != nil {
			return fmt.Errorf("cannot write %s: %w", name, source.Cause(err))
		}
	}
	return nil
}
