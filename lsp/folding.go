package lsp

import (
	"cmp"
	"slices"
	"strings"

	"go.lsp.dev/protocol"

	"sl-lsp/internal/text/ast"
	"sl-lsp/internal/text/diag"
)

// foldingRanges are whole lines, which every client can fold.
func (r *request) foldingRanges() any {
	var blocks, comments, imports []protocol.FoldingRange
	for _, decl := range r.Syntax().Decls() {
		for _, comment := range decl.Comments {
			if span := comment.Shift(decl.Offset); r.startsLine(span.Start) {
				comments = extend(comments, r.fold(span, protocol.FoldingRangeKindComment))
			}
		}
		switch decl.Kind() {
		case ast.Import:
			imports = extend(imports, r.fold(rootSpan(decl), protocol.FoldingRangeKindImports))
		case ast.Struct, ast.Pred, ast.Def, ast.Spec, ast.Lemma:
			whole := r.fold(rootSpan(decl), "")
			if !decl.Broken() && whole.EndLine > whole.StartLine+1 && r.startsLine(rootSpan(decl).End-1) {
				whole.EndLine-- // the closing brace stays in sight
			}
			blocks = append(blocks, whole)
			for _, rule := range []*ast.Node{decl.Base(), decl.Step()} {
				if rule != nil {
					blocks = append(blocks, r.fold(rule.Span.Shift(decl.Offset), ""))
				}
			}
		}
	}
	folds := slices.DeleteFunc(slices.Concat(blocks, comments, imports), func(f protocol.FoldingRange) bool { return f.StartLine == f.EndLine })
	slices.SortStableFunc(folds, func(a, b protocol.FoldingRange) int { return cmp.Compare(a.StartLine, b.StartLine) })
	return folds
}

func (f *file) fold(span diag.Span, kind protocol.FoldingRangeKind) protocol.FoldingRange {
	return protocol.FoldingRange{StartLine: uint32(f.line(span.Start)), EndLine: uint32(f.line(span.End)), Kind: kind}
}

func (f *file) startsLine(offset int) bool {
	return strings.TrimFunc(f.text()[f.lines.Start(f.line(offset)):offset], isBlank) == ""
}

// extend joins next to the last fold if it follows without a gap.
func extend(folds []protocol.FoldingRange, next protocol.FoldingRange) []protocol.FoldingRange {
	if last := len(folds) - 1; last >= 0 && next.StartLine <= folds[last].EndLine+1 {
		folds[last].EndLine = next.EndLine
		return folds
	}
	return append(folds, next)
}
