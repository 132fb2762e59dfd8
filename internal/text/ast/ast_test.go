package ast

import (
	"slices"
	"testing"

	"sl-lsp/internal/text/diag"
)

func TestNames(t *testing.T) {
	for text, want := range map[string]string{ // "" is no name
		"x1": "x1", "_": "_", "集合": "集合", "S′’": "S''", "S″": "S''", "o\u0308": "ö", "ﬁrst": "first", "a\u200bb": "ab",
		"step": "step", "min": "min", "in'": "in'",
		"": "", "1x": "", "'": "", "S'x": "", "a b": "", "a\u200b": "", "a∪": "", "in": "", "def": "", "a\xff": "",
	} {
		if IsName(text) != (want != "") || want != "" && NormalName(text) != want {
			t.Errorf("%q: IsName is %v, and NormalName is %q", text, IsName(text), NormalName(text))
		}
	}
}

func TestPathPrefersTheLaterNodeUnlessItIsMissing(t *testing.T) {
	node := func(kind Kind, start, end int, kids ...*Node) *Node {
		return &Node{Kind: kind, Span: diag.Span{Start: start, End: end}, Kids: kids}
	}
	a, b := node(Name, 0, 1), node(Name, 1, 2)
	root := node(Sum, 0, 2, a, b, node(Bad, 2, 2))
	for offset, want := range [][]*Node{{root, a}, {root, b}, {root, b}, nil} {
		if got := root.Path(offset); !slices.Equal(got, want) {
			t.Errorf("at %d: got %v, want %v", offset, got, want)
		}
	}
}
