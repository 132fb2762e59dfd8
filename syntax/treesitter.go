package syntax

//go:generate sh grammar/generate.sh

// #cgo CFLAGS: -I${SRCDIR}/grammar/src
// const void *tree_sitter_seplog(void);
import "C"

import (
	"context"
	"runtime"
	"sync"

	sitter "github.com/smacker/go-tree-sitter"

	"sl-lsp/internal/text/source"
)

var language = sync.OnceValue(func() *sitter.Language { return sitter.NewLanguage(C.tree_sitter_seplog()) })

var parsers = sync.Pool{New: func() any {
	parser := sitter.NewParser()
	parser.SetLanguage(language())
	return parser
}}

// concrete is a tree-sitter tree, kept for the next edit of its declaration.
// A tree must not be read by two goroutines, so this one is only ever copied.
type concrete struct {
	input []byte
	tree  *sitter.Tree
}

// parseConcrete parses input, reusing what it shares with old, which may be
// nil. The caller closes the tree.
func parseConcrete(input []byte, old *concrete) *sitter.Tree {
	var edited *sitter.Tree
	if old != nil {
		edited = old.tree.Copy()
		runtime.KeepAlive(old)
		defer edited.Close()
		edited.Edit(difference(old.input, input))
	}
	parser := parsers.Get().(*sitter.Parser)
	defer parsers.Put(parser)
	// A context that is cancelled later would break this parser's next run.
	tree, err := parser.ParseCtx(context.Background(), edited, input)
	if err != nil {
		panic("syntax: tree-sitter cannot load the generated parser: " + err.Error())
	}
	return tree
}

// difference returns one edit that turns a sentence into another.
func difference(before, after []byte) sitter.EditInput {
	prefix := source.CommonPrefix(before, after)
	suffix := source.CommonSuffix(before[prefix:], after[prefix:])
	start, oldEnd, newEnd := uint32(prefix), uint32(len(before)-suffix), uint32(len(after)-suffix)
	// The binding passes the old end point as the new one. Tree-sitter goes by
	// points to decide that a leaf's size fits in one byte, so a long insertion
	// would overflow it. An end on another row makes it use a full integer.
	end := sitter.Point{Row: 1}
	return sitter.EditInput{
		StartIndex: start, OldEndIndex: oldEnd, NewEndIndex: newEnd,
		StartPoint: sitter.Point{Column: start}, OldEndPoint: end, NewEndPoint: end,
	}
}
