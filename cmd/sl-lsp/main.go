// Sl-lsp checks separation-logic specs and lemmas, as a language server or from
// the command line. This package holds flags, exit codes and the terminal, and
// knows nothing of how a file is checked or decided.
package main

import (
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/spf13/cobra"
)

const version = "0.1.0"

// exit is an error that has been reported, and leaves only its exit code.
type exit int

// The exit codes other than 0. Scripts rely on them.
const (
	exitFault       exit = 1
	exitWrongCall   exit = 2 // or a file that cannot be read or written
	exitUnknown     exit = 3
	exitInterrupted exit = 130
)

func (e exit) Error() string { return fmt.Sprint("exit code ", int(e)) }

func main() {
	err := rootCommand().Execute()
	if err == nil {
		return
	}
	code, reported := errors.AsType[exit](err)
	if !reported {
		complain("%v", err)
		code = exitWrongCall
	}
	os.Exit(int(code))
}

// complain writes a message to standard error. It may quote anything.
func complain(format string, args ...any) {
	fmt.Fprint(os.Stderr, "sl-lsp: ", escapeLines(strings.TrimSpace(fmt.Sprintf(format, args...))), "\n")
}

func rootCommand() *cobra.Command {
	root := serveCommand()
	root.Use, root.Version = "sl-lsp", version
	root.Long = `sl-lsp decides separation-logic specs and lemmas over inductive predicates with
integers and sets. A spec gets a model or a minimal conflict, and a lemma a
checked proof or a counter-model.
Without a command it is a language server on standard input and output.`
	root.Example = `  sl-lsp check specs/                  check a folder and decide all that it states
  sl-lsp model lists.sl three_cells    draw a model, or a lemma's counter-model
  sl-lsp proof lists.sl append         print the outline of a lemma's proof
  sl-lsp closure lists.sl sorted       print the closure of a predicate
  sl-lsp solve problem.smt2            answer a problem in SMT-LIB`
	root.Args = nil // so that cobra suggests a command for a misspelt one
	root.SilenceErrors, root.SilenceUsage = true, true
	root.SetVersionTemplate("sl-lsp {{.Version}}\n")
	root.SetFlagErrorFunc(wrongCall)
	addChoice(root, root.PersistentFlags(), colour, "color", "colour the output; auto means on a terminal, unless NO_COLOR is set")
	root.AddCommand(
		checkCommand(), closureCommand(), modelCommand(), proofCommand(), solveCommand(), convertCommand(),
		fmtCommand(), explainCommand(), serveCommand(), versionCommand(), completionCommand(),
	)
	root.SetHelpCommand(helpCommand())
	return root
}

// helpCommand replaces cobra's own, which exits with 0 on an unknown command.
func helpCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "help [COMMAND]",
		Short: "Print the help of a command",
		ValidArgsFunction: func(cmd *cobra.Command, args []string, _ string) (names []string, _ cobra.ShellCompDirective) {
			for _, command := range cmd.Root().Commands() {
				if len(args) == 0 && command.IsAvailableCommand() {
					names = append(names, cobra.CompletionWithDesc(command.Name(), command.Short))
				}
			}
			return names, cobra.ShellCompDirectiveNoFileComp
		},
		RunE: func(cmd *cobra.Command, args []string) error {
			topic, rest, err := cmd.Root().Find(args)
			if err != nil {
				return err
			}
			if err := exactly()(cmd, rest); err != nil {
				return err
			}
			topic.InitDefaultHelpFlag()
			topic.InitDefaultVersionFlag()
			return topic.Help()
		},
	}
}

func versionCommand() *cobra.Command {
	return &cobra.Command{
		Use:               "version",
		Short:             "Print the version",
		Args:              exactly(),
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE:              func(*cobra.Command, []string) error { return output("sl-lsp " + version + "\n") },
	}
}
