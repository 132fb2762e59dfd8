package main

import (
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"sl-lsp/check"
	"sl-lsp/internal/app/batch"
	"sl-lsp/internal/app/report"
	"sl-lsp/internal/app/workspace"
	"sl-lsp/internal/text/ast"
	"sl-lsp/internal/text/diag"
)

// declaration is a spec or a predicate, which closure and model pick from a file by name.
type declaration interface {
	*check.Spec | *check.Pred
	Name() string
}

// pick loads a file, and returns it with the named one among its declarations of some kind.
func pick[D declaration](path, kind, name string, of func(*check.File) []D) (*batch.File, D, error) {
	file, checked := batch.Load(batch.One(path, os.Stdin), workspace.Disk())
	if file.Err != nil {
		return nil, nil, cannotRead(file)
	}
	var known []string
	if checked != nil {
		known = names(of(checked))
		if i := slices.Index(known, ast.NormalName(name)); i >= 0 {
			return file, of(checked)[i], nil
		}
	}
	// An error may be why the declaration was not seen.
	if showErrors(file); checked == nil {
		return nil, nil, exitFault
	}
	return nil, nil, fmt.Errorf("%s has no %s `%s`%s", report.Name(path), kind, name, listing(known))
}

func names[D declaration](declarations []D) []string {
	names := make([]string, len(declarations))
	for i, d := range declarations {
		names[i] = d.Name()
	}
	return names
}

func listing(names []string) string {
	const most = 20
	if len(names) > most {
		names = append(names[:most:most], "…")
	}
	if len(names) == 0 {
		return ""
	}
	return "; it has " + strings.Join(names, ", ")
}

func showErrors(file *batch.File) {
	isMild := func(d diag.Diagnostic) bool { return d.Severity != diag.Error }
	showDiagnostics(file, slices.DeleteFunc(file.Diagnostics, isMild)...)
}

// fileThenName completes a file, and then the names that are declared in it.
func fileThenName[D declaration](of func(*check.File) []D) cobra.CompletionFunc {
	return func(cmd *cobra.Command, args []string, typed string) ([]string, cobra.ShellCompDirective) {
		if len(args) == 0 {
			return filesEnding("sl")(cmd, args, typed)
		}
		if len(args) == 1 && args[0] != batch.Stdin {
			if _, checked := batch.Load(batch.One(args[0], nil), workspace.Disk()); checked != nil {
				return names(of(checked)), cobra.ShellCompDirectiveNoFileComp
			}
		}
		return nil, cobra.ShellCompDirectiveNoFileComp
	}
}
