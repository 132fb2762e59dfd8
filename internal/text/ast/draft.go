package ast

import (
	"sort"
	"sync"

	"sl-lsp/internal/text/diag"
)

// Draft is a declaration whose tree may share nodes with earlier versions of its
// text, wherever an edit has moved them.
//
// The spans of Root and Unread therefore hold addresses and not offsets. A node
// keeps its addresses for life. They can be joined and tested for equality, but
// only Locate says where they are, and so which comes first. Comments and Errors
// have offsets.
type Draft struct {
	Decl
	// Segments is sorted by address. If it is nil, each address is its own offset.
	Segments []Segment

	once    sync.Once
	settled *Draft
}

// Segment is a stretch of text that was parsed in one go.
type Segment struct {
	Addresses diag.Span
	Shift     int // from addresses to offsets
}

// PlacedDraft is a draft at its place in a file.
type PlacedDraft struct {
	Offset int // of Text in the file
	*Draft
}

// InFile returns where in the file a span of addresses is.
func (p PlacedDraft) InFile(span diag.Span) diag.Span { return p.Locate(span).Shift(p.Offset) }

// Placed returns the declaration with offsets in its spans.
func (p PlacedDraft) Placed() Placed { return Placed{p.Offset, &p.Settled().Decl} }

func (d *Draft) segmentOf(address int) *Segment {
	after := sort.Search(len(d.Segments), func(i int) bool { return d.Segments[i].Addresses.Start > address })
	return &d.Segments[after-1]
}

// Locate turns addresses into offsets in Text. The zero span stays as it is.
func (d *Draft) Locate(span diag.Span) diag.Span {
	if d.Segments == nil || span == (diag.Span{}) {
		return span
	}
	return diag.Span{Start: span.Start + d.segmentOf(span.Start).Shift, End: span.End + d.segmentOf(span.End).Shift}
}

// Written returns the text at a span of addresses.
func (d *Draft) Written(span diag.Span) string { return d.Locate(span).Of(d.Text) }

// Source returns a node of d as it is written.
func (d *Draft) Source(n *Node) string { return d.Written(n.Span) }

// Settled returns the same declaration with each address equal to its offset.
// The first call copies the nodes that have moved.
func (d *Draft) Settled() *Draft {
	if d.Segments == nil {
		return d
	}
	d.once.Do(func() {
		d.settled = &Draft{Decl: d.Decl}
		s := settler{Draft: d}
		d.settled.Root = s.node(d.Root, nil)
		d.settled.Unread = s.nodes(d.Unread, nil)
	})
	return d.settled
}

// settler copies nodes to where they now are.
type settler struct {
	*Draft
	Arena
}

// node settles n, which lies in the segment within unless that is nil.
func (s *settler) node(n *Node, within *Segment) *Node {
	if within == nil {
		if first := s.segmentOf(n.Span.Start); first.Addresses.Touches(n.Span.End) {
			within = first
		}
	}
	if within != nil && within.Shift == 0 {
		return n
	}
	settled := s.Node()
	settled.Kind, settled.Span, settled.Text = n.Kind, s.span(n.Span, within), n.Text
	settled.Kids, settled.Ops = s.nodes(n.Kids, within), s.Ops(len(n.Ops))
	for i, op := range n.Ops {
		settled.Ops[i] = Operator{op.Op, s.span(op.Span, within)}
	}
	return settled
}

func (s *settler) nodes(nodes []*Node, within *Segment) []*Node {
	settled := s.Kids(len(nodes))
	for i, n := range nodes {
		settled[i] = s.node(n, within)
	}
	return settled
}

func (s *settler) span(span diag.Span, within *Segment) diag.Span {
	if within == nil {
		return s.Locate(span)
	}
	return span.Shift(within.Shift)
}
