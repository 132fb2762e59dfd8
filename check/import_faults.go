package check

import (
	"fmt"
	"slices"

	"sl-lsp/internal/text/ast"
	"sl-lsp/internal/text/diag"
	"sl-lsp/internal/text/source"
)

// reportFaultyImports says why declarations that look sound get no verdict:
// once for each imported predicate that is called and has an error.
func (f *File) reportFaultyImports() {
	if len(f.scope.imports) == 0 {
		return
	}
	const mostRelated = 20
	reports := map[string]int{} // by predicate, the index of its diagnostic or -1
	faults := faultFinder{}
	for _, caller := range f.declarations {
		for _, call := range caller.unit.lookups {
			e := f.scope.predicates.entries[call.name]
			if call.to != predicateName || e.via == nil || caller.unit.kind == ast.Pred || call.meaning.unit != nil && call.meaning.unit.pred != nil {
				continue
			}
			if _, seen := reports[call.name]; !seen {
				reports[call.name] = -1
				if fault := faults.describe(e.via.file, call.name); fault != "" {
					reports[call.name] = len(f.diagnostics)
					f.report(diag.New(diag.Import, e.via.span, "%s has an error in %s, so the specs and lemmas that call it are not decided; %s",
						diag.Quote(call.name), diag.Quote(e.via.path), fault))
				}
			}
			if i := reports[call.name]; i >= 0 && len(f.diagnostics[i].Related) < mostRelated {
				f.diagnostics[i] = f.diagnostics[i].WithRelated(caller.unit.decl.Locate(call.span).Shift(caller.placed.Offset), "called here")
			}
		}
	}
}

// faultFinder indexes imported files, so that each fault is found quickly.
type faultFinder map[*File]*faultIndex

type faultIndex struct {
	lines  *source.Lines
	errors []diag.Diagnostic // in the order of the text
	// starts says, by faulty predicate, where the declaration with the error
	// starts. It is 0 if the error is in an import.
	starts map[string]int
}

// describe returns the error that leaves a predicate of file without logic, or "".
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
	const enough = 500 // or the message would grow with each file in a chain of imports
	return fmt.Sprintf("line %d there has %s: %.*s", line, fault.Code, enough, fault.Message)
}

func indexFaults(file *File) *faultIndex {
	index := &faultIndex{lines: source.NewLines(file.parsed.Text()), starts: map[string]int{}}
	for _, d := range file.diagnostics {
		if d.Severity == diag.Error {
			index.errors = append(index.errors, d)
		}
	}
	slices.SortStableFunc(index.errors, func(a, b diag.Diagnostic) int { return a.Span.Start - b.Span.Start })
	for _, placed := range slices.Backward(file.parsed.Drafts()) {
		for _, name := range unreadNames(placed) {
			if file.Pred(name) == nil {
				index.starts[name] = placed.Offset
			}
		}
	}
	offsets := map[*unit]int{}
	for _, d := range file.declarations {
		offsets[d.unit] = d.placed.Offset
	}
	for _, d := range slices.Backward(file.declarations) {
		switch pred, _ := d.public.(*Pred); {
		case pred == nil || pred.Logic() != nil:
		case d.duplicate:
			index.starts[d.Name()] = d.placed.Offset
		default:
			index.starts[d.Name()] = offsets[d.unit.cause]
		}
	}
	return index
}
