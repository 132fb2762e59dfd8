package check

import (
	"errors"
	"fmt"
	"io/fs"
	"slices"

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
	f.scope.entries = map[string]entry{}
	seen := map[*File]bool{}
	for _, placed := range f.parsed.Decls() {
		if placed.Kind() != ast.Import {
			continue
		}
		if placed.Broken() {
			f.scope.open = true
			continue
		}
		site := &importSite{path: placed.Path().Text, span: placed.Path().Span.Shift(placed.Offset)}
		var err error
		if site.file, err = load(site.path); site.file != nil && len(site.file.preds) == 0 && site.file.syntaxErrors > 0 {
			site.file, err = nil, errors.New("no predicate could be read from it: "+site.file.diagnostics[0].Message)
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
	for _, pred := range site.file.preds {
		if earlier, clash := f.scope.add(pred, site); clash && earlier.via != site && !reported {
			reported = true
			f.report(diag.New(diag.Duplicate, site.span, "%s and %s both define %s; rename one of the two predicates, or drop an import",
				diag.Quote(earlier.via.path), diag.Quote(site.path), diag.Quote(pred.Name())).
				WithRelated(earlier.via.span, "first imported here"))
		}
	}
	f.scope.excuse(site.file.scope.unread, site)
}

// reportFaultyImports says why specs that look sound get no verdict: once for
// each imported predicate that is called and has an error.
func (f *File) reportFaultyImports() {
	if len(f.scope.imports) == 0 {
		return
	}
	const mostRelated = 20
	reports := map[string]int{} // by predicate, the index of its diagnostic or -1
	faults := faultFinder{}
	for _, spec := range f.specs {
		for _, call := range spec.unit.lookups {
			e := f.scope.entries[call.name]
			if e.via == nil || call.meaning.unit != nil && call.meaning.unit.pred != nil {
				continue
			}
			if _, seen := reports[call.name]; !seen {
				reports[call.name] = -1
				if fault := faults.describe(e.via.file, call.name); fault != "" {
					reports[call.name] = len(f.diagnostics)
					f.report(diag.New(diag.Import, e.via.span, "%s has an error in %s, so the specs that call it are not decided; %s",
						diag.Quote(call.name), diag.Quote(e.via.path), fault))
				}
			}
			if i := reports[call.name]; i >= 0 && len(f.diagnostics[i].Related) < mostRelated {
				f.diagnostics[i] = f.diagnostics[i].WithRelated(call.span.Shift(spec.placed.Offset), "called here")
			}
		}
	}
}

// faultFinder indexes imported files, so that each fault is found quickly.
type faultFinder map[*File]*faultIndex

type faultIndex struct {
	lines  *source.Lines
	errors []diag.Diagnostic // in the order of the text
	starts map[string]int    // by predicate, where its first faulty declaration starts
}

// describe returns the first error of a predicate of file, or "".
func (finder faultFinder) describe(file *File, name string) string {
	if finder[file] == nil {
		finder[file] = indexFaults(file)
	}
	index := finder[file]
	start, faulty := index.starts[name]
	i, _ := slices.BinarySearchFunc(index.errors, start, func(d diag.Diagnostic, start int) int { return d.Span.Start - start })
	if !faulty || len(index.errors) == 0 {
		return ""
	}
	fault := index.errors[min(i, len(index.errors)-1)]
	line := index.lines.Position(fault.Span.Start, source.Chars).Line + 1
	return fmt.Sprintf("line %d there has %s: %s", line, fault.Code, fault.Message)
}

func indexFaults(file *File) *faultIndex {
	index := &faultIndex{lines: source.NewLines(file.parsed.Text()), starts: map[string]int{}}
	for _, d := range file.diagnostics {
		if d.Severity == diag.Error {
			index.errors = append(index.errors, d)
		}
	}
	slices.SortStableFunc(index.errors, func(a, b diag.Diagnostic) int { return a.Span.Start - b.Span.Start })
	for _, placed := range slices.Backward(file.parsed.Decls()) {
		for _, name := range unreadNames(placed) {
			if file.Pred(name) == nil {
				index.starts[name] = placed.Offset
			}
		}
	}
	for _, pred := range slices.Backward(file.preds) {
		if pred.Logic() == nil {
			index.starts[pred.Name()] = pred.placed.Offset
		}
	}
	return index
}
