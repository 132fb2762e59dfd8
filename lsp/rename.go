package lsp

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"

	"go.lsp.dev/protocol"

	"sl-lsp/internal/core/symbols"
	"sl-lsp/internal/text/ast"
	"sl-lsp/internal/text/diag"
)

func (r *request) prepareRename(offset int) any {
	at, found := r.renamable(offset)
	if !found {
		return nil
	}
	return &protocol.PrepareRenamePlaceholder{Range: r.rangeOf(at.Span), Placeholder: at.Span.Of(r.text())}
}

func (f *file) renamable(offset int) (symbols.Occurrence, bool) {
	at, found := f.Symbols().At(offset)
	return at, found && (!isImportable(at.Kind) || f.declarationOf(at) != nil)
}

// rename makes no change that could change a meaning, or miss an occurrence.
func (r *request) rename(params *protocol.RenameParams) (any, error) {
	at, found := r.renamable(r.offset(params.Position))
	if !found {
		return nil, requestFailed("there is no variable, field or declaration here to rename")
	}
	if err := checkName(params.NewName); err != nil {
		return nil, err
	}
	if err := r.requireAllTexts(); err != nil && at.Kind != symbols.Variable {
		return nil, err
	}
	files, err := r.filesSharing(at)
	if err != nil {
		return nil, err
	}
	var all []fileEdits
	for _, f := range files {
		if err := f.renameConflict(at.Symbol, ast.NormalName(params.NewName)); err != nil {
			return nil, err
		}
		var edits []diag.Edit
		for _, use := range f.Symbols().References(at.Symbol) {
			edits = append(edits, diag.Edit{Span: use.Span, NewText: params.NewName})
		}
		if len(edits) > 0 {
			all = append(all, fileEdits{f, f.textEdits(edits)})
		}
	}
	return r.workspaceEdit(all...), nil
}

// contextualKeywords are legal names, but renaming something to one of them is
// probably a mistake.
var contextualKeywords = []string{"import", "guarded", "pred", "spec", "base", "step", "expect", "sat", "unsat", "loc", "int", "set"}

// checkName returns why a text is no good as a new name, or nil.
func checkName(text string) error {
	switch name := ast.NormalName(text); {
	case ast.IsKeyword(name) || ast.IsReserved(name) || ast.IsBuiltin(name) || slices.Contains(contextualKeywords, name):
		return requestFailed("%s is a word of the language; choose another name", diag.Quote(text))
	case !ast.IsName(text):
		return requestFailed("%s is not a name: a name has a letter or `_`, then more of those or digits, then any primes", diag.Quote(text))
	}
	return nil
}

// renameConflict returns why a symbol cannot take a name in f, or nil.
func (f *file) renameConflict(symbol symbols.Symbol, name string) error {
	if name == symbol.Name {
		return nil
	}
	if span, found := f.unread(symbol); found {
		return requestFailed("%s has a syntax error, which may hide a use of %s; fix it first", f.place(span), diag.Quote(symbol.Name))
	}
	if symbol.Kind == symbols.Variable {
		return f.capture(symbol, name)
	}
	if d := f.lookUp(symbol.Kind, name); d != nil {
		return requestFailed("%s already has a %s %s in scope", f.shortName(), nounOf(d.Decl()), diag.Quote(name))
	}
	// The specs and lemmas of one file share their names.
	if other := f.ownClaim(name); other != nil && f.ownClaim(symbol.Name) != nil && (symbol.Kind == symbols.Spec || symbol.Kind == symbols.Lemma) {
		return requestFailed("%s is already used at %s", diag.Quote(name), f.place(other.NameSpan()))
	}
	if uses := f.Symbols().References(symbols.Symbol{Kind: symbol.Kind, Name: name}); len(uses) > 0 {
		return requestFailed("%s is already used at %s", diag.Quote(name), f.place(uses[0].Span))
	}
	return nil
}

// unread finds the symbol's name in text that was not parsed and may mean it.
func (f *file) unread(symbol symbols.Symbol) (diag.Span, bool) {
	decls := f.Syntax().Decls()
	if symbol.Kind == symbols.Variable {
		own, _ := f.declAt(symbol.Definition.Start)
		decls = []ast.Placed{own}
	}
	for _, decl := range decls {
		i := slices.IndexFunc(decl.Unread, func(n *ast.Node) bool { return n.Text == symbol.Name })
		if i >= 0 && symbol.Kind != symbols.Spec {
			return decl.Unread[i].Span.Shift(decl.Offset), true
		}
	}
	return diag.Span{}, false
}

// capture refuses a name that is bound around the variable or inside its scope,
// or that stands there undefined.
func (f *file) capture(variable symbols.Symbol, name string) (err error) {
	decl, _ := f.declAt(variable.Definition.Start)
	table := f.Symbols()
	decl.Root.Walk(func(n *ast.Node) bool {
		span := n.Span.Shift(decl.Offset)
		if err != nil || n.Kind != ast.Name || n.Text != name {
			return err == nil
		}
		other, defined := table.At(span.Start)
		if defined && other.Kind == symbols.Variable && overlaps(other.Scope, variable.Scope) {
			err = requestFailed("%s is already declared at %s, and one of the two would capture the other", diag.Quote(name), f.place(other.Definition))
		} else if !defined && overlaps(span, variable.Scope) {
			err = requestFailed("the new name would capture the undefined %s at %s", diag.Quote(name), f.place(span))
		}
		return true
	})
	return err
}

func (f *file) place(span diag.Span) string {
	return fmt.Sprintf("line %d of %s", f.line(span.Start)+1, f.shortName())
}

func (f *file) shortName() string { return filepath.Base(cmp.Or(f.Path(), string(f.uri))) }
