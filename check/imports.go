package check

import (
	"errors"
	"fmt"
	"io/fs"

	"sl-lsp/internal/text/ast"
	"sl-lsp/internal/text/diag"
	"sl-lsp/internal/text/limits"
	"sl-lsp/internal/text/source"
)

// ErrImportDepth is for Options.Import to return when imports nest too deeply.
// It is reported as a limit, not as a faulty import.
var ErrImportDepth = fmt.Errorf("it starts a chain of imports longer than the limit of %d files", limits.ImportDepth)

// importSite is an import that gave a file.
type importSite struct {
	path string // as written
	span diag.Span
	file *File
}

func (f *File) importAll(load func(string) (*File, error)) {
	if load == nil {
		load = func(string) (*File, error) {
			return nil, errors.New("this text is checked without access to other files")
		}
	}
	seen := map[*File]bool{}
	for _, placed := range f.parsed.Drafts() {
		if placed.Kind() != ast.Import {
			continue
		}
		if placed.Broken() {
			f.scope.open = true
			continue
		}
		site := &importSite{path: placed.Path().Text, span: placed.InFile(placed.Path().Span)}
		var err error
		if site.file, err = load(site.path); site.file != nil && len(site.file.declarations) == 0 && site.file.syntaxErrors > 0 {
			site.file, err = nil, errors.New("no declaration could be read from it: "+site.file.diagnostics[0].Message)
		}
		if err != nil {
			f.report(importFailure(site, err))
		}
		if site.file == nil {
			f.scope.open = true
		} else if !seen[site.file] {
			seen[site.file] = true
			f.importFile(site)
		}
	}
}

func importFailure(site *importSite, err error) diag.Diagnostic {
	code := diag.Import
	if errors.Is(err, ErrImportDepth) || errors.Is(err, source.ErrTooLarge) {
		code = diag.Limit
	}
	var pathError *fs.PathError
	if errors.Is(err, fs.ErrNotExist) {
		err = errors.New("there is no such file; the path counts from the folder of this file")
	} else if errors.As(err, &pathError) {
		err = pathError.Err
	}
	return diag.New(code, site.span, "cannot import %s: %v", diag.Quote(site.path), err)
}

func (f *File) importFile(site *importSite) {
	f.scope.imports = append(f.scope.imports, site)
	reported := false
	for _, d := range site.file.declarations {
		names := f.scope.namespaceOf(d)
		if names == nil {
			continue
		}
		if earlier, clash := names.add(d, site); clash && earlier.via != site && !reported {
			reported = true
			f.report(diag.New(diag.Duplicate, site.span, "%s and %s both define %s; rename one of the two %ss, or drop an import",
				diag.Quote(earlier.via.path), diag.Quote(site.path), diag.Quote(d.Name()), d.noun()).
				WithRelated(earlier.via.span, "first imported here"))
		}
	}
	f.scope.addUnread(site.file.scope.unread, site)
}
