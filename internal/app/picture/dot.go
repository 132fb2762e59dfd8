package picture

import (
	"fmt"
	"slices"
	"strings"

	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/state"
)

// Dot writes a model as source for Graphviz, with a cluster for each heap atom.
func Dot(spec *logic.Spec, model *state.State) string {
	s := newScene(spec, model)
	var out strings.Builder
	out.WriteString("digraph model {\n  rankdir=LR\n  fontname=monospace\n  labeljust=l\n  node [shape=plain fontname=monospace]\n")
	notes := s.notes()
	for _, v := range s.numbers() {
		notes = append(notes, v.String())
	}
	if len(notes) > 0 {
		fmt.Fprintf(&out, "  label=<%s>\n", dotLines(notes))
	}
	for i, l := range s.lanes {
		fmt.Fprintf(&out, "  subgraph cluster%d {\n    style=rounded color=%[2]q fontcolor=%[2]q label=<%s>\n",
			i, palette[l.colour].light, dotLines([]string{l.title(), countCells(l.size)}))
		for _, n := range l.nodes {
			fmt.Fprintf(&out, "    n%d [%s]\n", n.row, dotNode(n))
		}
		out.WriteString("  }\n")
	}
	for _, n := range s.nodes {
		if n.kind == danglingNode {
			fmt.Fprintf(&out, "  n%d [%s]\n", n.row, dotNode(n))
		}
		writeDotEdges(&out, n)
	}
	return out.String() + "}\n"
}

func dotLines(lines []string) string {
	var out strings.Builder
	for _, line := range lines {
		out.WriteString(dotText(line) + `<br align="left"/>`)
	}
	return out.String()
}

// dotText also doubles backslashes, as in A \ B, which Graphviz reads as escapes.
func dotText(text string) string { return strings.ReplaceAll(escape(text), `\`, `\\`) }

// dotNode names a cell's variables in its heading, where no arrow has to cross a title to reach it.
func dotNode(n *node) string {
	if n.kind != cellNode {
		return fmt.Sprintf("shape=box style=dashed label=<%s>", dotText(textLabel(n)+remark(n)))
	}
	var rows strings.Builder
	for i, field := range n.cell.Fields {
		fmt.Fprintf(&rows, `<tr><td port="f%d" align="left">%s: %s</td></tr>`, i, dotText(field.Name), scalar(field.Sort, field.Value))
	}
	return fmt.Sprintf(`label=<<table border="0" cellborder="1" cellspacing="0" cellpadding="4" color=%q><tr><td><b>%s</b></td></tr>%s</table>>`,
		palette[n.lane.colour].light, dotText(textLabel(n)+address(n.cell.At)), rows.String())
}

func writeDotEdges(out *strings.Builder, n *node) {
	for _, a := range n.arrows {
		port := ""
		if n.kind == cellNode {
			port = fmt.Sprintf(":f%d", slices.IndexFunc(n.cell.Fields, func(f state.Field) bool { return f.Name == a.field }))
		}
		// Only forward arrows decide the ranks, so that a list reads from left to right.
		fmt.Fprintf(out, "  n%d%s -> n%d [color=%q constraint=%t]\n", n.row, port, a.to.row, palette[n.lane.colour].light, a.to.row > n.row)
	}
}
