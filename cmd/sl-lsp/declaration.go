package main

import (
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"sl-lsp/check"
	"sl-lsp/decide"
	"sl-lsp/internal/app/batch"
	"sl-lsp/internal/app/report"
	"sl-lsp/internal/app/workspace"
	"sl-lsp/internal/text/ast"
	"sl-lsp/internal/text/diag"
)

// declaration is a spec, a lemma or a predicate, which a command picks from a file by name.
type declaration interface{ Name() string }

// pick loads a file, and returns it with the named one among its declarations of some kind.
func pick[D declaration](path, kind, name string, of func(*check.File) []D) (*batch.File, D, error) {
	var none D
	file, checked := batch.Load(batch.One(path, os.Stdin), workspace.Disk())
	if file.Err != nil {
		return nil, none, cannotRead(file)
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
		return nil, none, exitFault
	}
	return nil, none, fmt.Errorf("%s has no %s `%s`%s", report.Name(path), kind, name, listing(known))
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

func showClaim(file *batch.File, claim batch.Claim) {
	textReport(os.Stderr).File(&batch.File{Path: file.Path, Text: file.Text, Claims: []batch.Claim{claim}})
}

// explainMissing says on standard error why a claim has no such thing as the
// command prints, and returns the exit code.
func explainMissing(thing string, file *batch.File, claim batch.Claim) error {
	showClaim(file, claim)
	reason := "it " + string(claim.Verdict)
	switch claim.Verdict {
	case decide.Unknown:
		complain("the verdict of `%s` is unknown: %s", claim.Name(), claim.Reason)
		return exitUnknown
	case decide.Unsat:
		reason = "it is unsatisfiable"
	case decide.Invalid:
		showErrors(file)
		reason = "it or a predicate that it uses has an error"
	}
	complain("`%s` has no %s, because %s", claim.Name(), thing, reason)
	return exitFault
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
