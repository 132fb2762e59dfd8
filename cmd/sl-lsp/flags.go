package main

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"sl-lsp/decide"
)

func wrongCall(cmd *cobra.Command, err error) error {
	return fmt.Errorf("%w\nUsage: %s\nRun `%s --help` for more", err, cmd.UseLine(), cmd.CommandPath())
}

// exactly accepts one argument for each name.
func exactly(names ...string) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		switch {
		case len(args) < len(names):
			return wrongCall(cmd, fmt.Errorf("%s is missing", names[len(args)]))
		case len(args) > len(names):
			return wrongCall(cmd, fmt.Errorf("the argument %q is one too many", args[len(names)]))
		}
		return nil
	}
}

func somePaths(cmd *cobra.Command, args []string) error {
	if len(args) == 0 {
		return wrongCall(cmd, errors.New("name a file, a folder, or - for standard input"))
	}
	return nil
}

// choice is a flag that takes one of a few words. The first is its default.
type choice struct {
	value string
	words []string
}

func newChoice(words ...string) *choice { return &choice{words[0], words} }

func (c *choice) String() string { return c.value }
func (c *choice) Type() string   { return strings.Join(c.words, "|") }

func (c *choice) Set(word string) error {
	if !slices.Contains(c.words, word) {
		return fmt.Errorf("choose one of %s", strings.Join(c.words, ", "))
	}
	c.value = word
	return nil
}

func addChoice(cmd *cobra.Command, flags *pflag.FlagSet, c *choice, name, usage string) {
	flags.Var(c, name, usage)
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(c.words, cobra.ShellCompDirectiveNoFileComp)))
}

// timeout is a flag that takes a positive duration.
type timeout time.Duration

func (t *timeout) String() string { return time.Duration(*t).String() }
func (t *timeout) Type() string   { return "duration" }

func (t *timeout) Set(text string) error {
	d, err := time.ParseDuration(text)
	if err != nil || d <= 0 {
		return errors.New("give a positive time with its unit, such as 500ms, 10s or 2m")
	}
	*t = timeout(d)
	return nil
}

// decideFlags adds the flags of every command that decides.
func decideFlags(cmd *cobra.Command) *decide.Options {
	options := &decide.Options{Timeout: decide.DefaultTimeout}
	cmd.Flags().Var((*timeout)(&options.Timeout), "timeout", "time for each verdict, after which it is unknown")
	cmd.Flags().BoolVar(&options.Exact, "exact", false, "use the automata procedure without the shortcuts")
	return options
}

func statsFlag(cmd *cobra.Command, options *decide.Options) {
	cmd.Flags().BoolVar(&options.Stats, "stats", false, "write the time by phase and the solver's counts to standard error")
}

// filesEnding completes the names of files with an extension.
func filesEnding(extension string) cobra.CompletionFunc {
	return cobra.FixedCompletions([]string{extension}, cobra.ShellCompDirectiveFilterFileExt)
}
