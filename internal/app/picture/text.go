package picture

import (
	"fmt"
	"slices"
	"strings"
)

const (
	textWidth    = 76 // where the list of variables wraps
	maxLabelText = 16 // longer labels do not push the other cells aside
	emptyHeap    = "the heap is empty"
)

// Text writes the model for a terminal or a code block: the variables, then the
// cells of each atom. Every line, the last one too, ends in a newline.
func (p Picture) Text() string {
	s := newScene(p)
	var out strings.Builder
	for _, line := range wrap(equations(s.variables), textWidth) {
		fmt.Fprintln(&out, line)
	}
	for _, l := range s.lanes {
		s.writeLane(&out, l)
	}
	for _, l := range s.empty {
		fmt.Fprintln(&out, l.title(), "is empty")
	}
	if len(s.lanes)+len(s.empty) == 0 {
		fmt.Fprintln(&out, emptyHeap)
	}
	return out.String()
}

func (s *scene) writeLane(out *strings.Builder, l *lane) {
	indent := ""
	if l.Cell == nil {
		fmt.Fprintf(out, "%s has %s:\n", l.title(), countCells(l.size()))
		indent = "  "
	}
	if !l.isList {
		for _, n := range l.nodes {
			if n.parent == nil || n.parent.lane != l {
				s.writeTree(out, n, indent, indent)
			}
		}
		return
	}
	margin := 0
	for _, n := range l.nodes {
		margin = max(margin, min(columns(textLabel(n)), maxLabelText))
	}
	for _, n := range l.nodes {
		fmt.Fprintln(out, indent+strings.Repeat(" ", max(0, margin-columns(textLabel(n))))+textLine(n))
	}
}

// writeTree writes n after lead, and what its lane has below it after indent.
// The next cell of a list is not indented further.
func (s *scene) writeTree(out *strings.Builder, n *node, lead, indent string) {
	fmt.Fprintln(out, lead+textLine(n))
	children := slices.DeleteFunc(n.children(), func(child *node) bool { return child.lane != n.lane })
	continues := func(child *node) bool { return child.inRow == n.inRow && kindOf(child.cell) == kindOf(n.cell) }
	var next *node
	if i := slices.IndexFunc(children, continues); i >= 0 && len(s.branchFields(n)) <= 1 {
		next = children[i]
		children = slices.Delete(children, i, i+1)
	}
	for i, child := range children {
		corner, rail := "├─", "│ "
		if i == len(children)-1 && next == nil {
			corner, rail = "└─", "  "
		}
		s.writeTree(out, child, indent+corner+child.via+"─ ", indent+rail+strings.Repeat(" ", columns(child.via)+2))
	}
	if next != nil {
		s.writeTree(out, next, indent, indent)
	}
}

func textLine(n *node) string {
	if fault := n.fault(); fault != "" {
		return textLabel(n) + textCell(n) + "  <- " + fault
	}
	return textLabel(n) + textCell(n)
}

func textLabel(n *node) string {
	if len(n.labels) == 0 {
		return ""
	}
	return strings.Join(n.labels, ", ") + ": "
}

func textCell(n *node) string {
	if n.kind == elidedNode {
		return n.elision()
	}
	fields := make([]string, len(n.cell.Fields))
	for i, field := range n.cell.Fields {
		fields[i] = field.Name + ": " + scalar(field.Sort, field.Value)
	}
	return address(n.cell.At) + " |-> (" + strings.Join(fields, ", ") + ")"
}
