package picture

import (
	"fmt"
	"strings"

	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/state"
)

const (
	textWidth    = 76 // where the list of variables wraps
	maxLabelText = 16 // longer labels do not push the other cells aside
	emptyHeap    = "the heap is empty"
)

// Text writes a model for a terminal or a code block: the variables, then the
// cells of each atom. Every line, the last one too, ends in a newline.
func Text(spec *logic.Spec, model *state.State) string {
	s := newScene(spec, model)
	var out strings.Builder
	for _, line := range wrap(equations(s.variables), textWidth) {
		fmt.Fprintln(&out, line)
	}
	for _, l := range s.lanes {
		writeLane(&out, l)
	}
	for _, l := range s.empty {
		fmt.Fprintln(&out, l.title(), "is empty")
	}
	if len(model.Chunks) == 0 {
		fmt.Fprintln(&out, emptyHeap)
	}
	return out.String()
}

func writeLane(out *strings.Builder, l *lane) {
	margin := 0
	for _, n := range l.nodes {
		margin = max(margin, min(columns(textLabel(n)), maxLabelText))
	}
	indent := ""
	if l.call != nil {
		fmt.Fprintf(out, "%s has %s:\n", l.title(), countCells(l.size))
		indent = "  "
	}
	for _, n := range l.nodes {
		label := textLabel(n)
		fmt.Fprintln(out, indent+strings.Repeat(" ", max(0, margin-columns(label)))+label+textCell(n))
	}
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
