package lsp

import (
	"os"
	"path/filepath"
	"strings"

	"go.lsp.dev/protocol"

	"sl-lsp/internal/app/workspace"
	"sl-lsp/internal/text/ast"
	"sl-lsp/internal/text/diag"
)

// renamedFiles asks to be told before a .sl file or any folder is renamed.
var renamedFiles = protocol.FileOperationRegistrationOptions{Filters: []protocol.FileOperationFilter{
	{Scheme: new("file"), Pattern: protocol.FileOperationPattern{Glob: "**/*" + extension, Matches: protocol.FileOperationPatternKindFile}},
	{Scheme: new("file"), Pattern: protocol.FileOperationPattern{Glob: "**", Matches: protocol.FileOperationPatternKindFolder}},
}}

// move is a file or folder that is about to get another path.
type move struct{ from, to string }

// willRenameFiles returns the edits that keep each import naming the same file.
// The client applies them before it renames, so they use the old URIs.
func willRenameFiles(_ *server, r *request, raw []byte) (any, error) {
	params, err := decode[protocol.RenameFilesParams](raw)
	if err != nil {
		return nil, err
	}
	l := r.library()
	var moves []move
	var nearby []string // the moved files and their neighbours may be outside the workspace
	for _, rename := range params.Files {
		if m := (move{pathOf(rename.OldURI), pathOf(rename.NewURI)}); m.from != "" && m.to != "" {
			moves = append(moves, m)
			nearby = append(append(nearby, l.scan(m.from, true)...), l.scan(filepath.Dir(m.from), false)...)
		}
	}
	files, err := l.all(nearby...)
	if err != nil {
		return nil, err
	}
	var all []fileEdits
	for _, f := range files {
		if edits := l.redirectImports(f, moves); len(edits) > 0 {
			all = append(all, fileEdits{f, f.textEdits(edits)})
		}
	}
	if len(all) == 0 {
		return nil, nil
	}
	return r.workspaceEdit(all...), nil
}

// redirectImports leaves alone an import that names no file, since the move may be what fixes it.
func (l *library) redirectImports(f *file, moves []move) (edits []diag.Edit) {
	importer := afterMoves(f.Path(), moves)
	for _, decl := range f.Syntax().Decls() {
		path, ok := f.importedPath(decl)
		if !ok || !l.exists(path) {
			continue
		}
		target := afterMoves(path, moves)
		if unedited, _ := workspace.Resolve(importer, decl.Path().Text); unedited == target {
			continue
		}
		if edit, ok := redirect(decl, importer, target); ok {
			edits = append(edits, edit)
		}
	}
	return edits
}

func (l *library) exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil || l.reader.input(path).isOpen
}

// afterMoves returns the path that a file will have. It keeps the spelling of the
// folders that do not move, which may lead through a symbolic link.
func afterMoves(path string, moves []move) string {
	for entry := path; entry != filepath.Dir(entry); entry = filepath.Dir(entry) {
		for _, m := range moves {
			if entry == m.from {
				return m.to + path[len(entry):]
			}
			folder := filepath.Dir(entry)
			if filepath.Base(entry) == filepath.Base(m.from) && workspace.Identity(folder) == workspace.Identity(filepath.Dir(m.from)) {
				if way, err := filepath.Rel(filepath.Dir(m.from), m.to); err == nil {
					return filepath.Join(folder, way, path[len(entry):])
				}
			}
		}
	}
	return path
}

// redirect returns the edit that makes an import in the file at importer name
// target, in the style of its present path. It is false if no string can hold that.
func redirect(decl ast.Placed, importer, target string) (diag.Edit, bool) {
	before := decl.Path().Text
	relative, err := filepath.Rel(filepath.Dir(importer), target)
	path := filepath.ToSlash(relative)
	if err != nil || filepath.IsAbs(filepath.FromSlash(before)) {
		path = filepath.ToSlash(target)
	} else if strings.HasPrefix(before, "./") && !strings.HasPrefix(path, "../") {
		path = "./" + path
	}
	return diag.Edit{Span: decl.Path().Span.Shift(decl.Offset), NewText: `"` + path + `"`}, !strings.ContainsAny(path, "\"\r\n")
}
