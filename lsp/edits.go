package lsp

import (
	"strings"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"sl-lsp/internal/text/diag"
	"sl-lsp/internal/text/source"
)

// textEdits converts edits, and gives inserted lines the file's own line ending.
func (f *file) textEdits(edits []diag.Edit) []protocol.TextEdit {
	ending := source.LineEnding(f.text())
	endings := strings.NewReplacer("\r\n", ending, "\n", ending)
	converted := make([]protocol.TextEdit, len(edits))
	for i, edit := range edits {
		converted[i] = protocol.TextEdit{Range: f.rangeOf(edit.Span), NewText: endings.Replace(edit.NewText)}
	}
	return converted
}

type fileEdits struct {
	*file
	edits []protocol.TextEdit
}

// workspaceEdit includes document versions if the client supports them, so that
// it can refuse an outdated edit.
func (r *request) workspaceEdit(files ...fileEdits) *protocol.WorkspaceEdit {
	if !r.supports.versionedEdits {
		changes := map[uri.URI][]protocol.TextEdit{}
		for _, f := range files {
			changes[f.uri] = f.edits
		}
		return &protocol.WorkspaceEdit{Changes: changes}
	}
	whole := &protocol.WorkspaceEdit{}
	for _, f := range files {
		change := &protocol.TextDocumentEdit{}
		change.TextDocument.URI, change.TextDocument.Version = f.uri, f.version
		for i := range f.edits {
			change.Edits = append(change.Edits, &f.edits[i])
		}
		whole.DocumentChanges = append(whole.DocumentChanges, change)
	}
	return whole
}
