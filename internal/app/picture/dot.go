package picture

import (
	"fmt"
	"slices"
	"strings"

	"sl-lsp/internal/core/state"
)

// Dot writes the model as source for Graphviz, with a cluster for each heap atom.
func (p Picture) Dot() string {
	s := newScene(p)
	direction := "rankdir=LR"
	if s.isForest {
		direction = "ordering=out"
	}
	var out strings.Builder
	out.WriteString("digraph model {\n  " + direction + "\n  fontname=monospace\n  labeljust=l\n  node [shape=plain fontname=monospace]\n")
	notes := s.notes()
	for _, v := range s.numbers() {
		notes = append(notes, v.String())
	}
	if len(notes) > 0 {
		fmt.Fprintf(&out, "  label=<%s>\n", dotLines(notes))
	}
	for i, l := range s.lanes {
		fmt.Fprintf(&out, "  subgraph cluster%d {\n    style=rounded color=%[2]q fontcolor=%[2]q label=<%s>\n",
			i, palette[l.colour].light, dotLines([]string{l.title(), countCells(l.size())}))
		for _, n := range l.nodes {
			fmt.Fprintf(&out, "    n%d [%s]\n", n.row, s.dotNode(n))
		}
		writeDotRows(&out, l)
		out.WriteString("  }\n")
	}
	for _, n := range s.nodes {
		if n.kind == danglingNode {
			fmt.Fprintf(&out, "  n%d [%s]\n", n.row, s.dotNode(n))
		}
		s.writeDotEdges(&out, n)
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
func (s *scene) dotNode(n *node) string {
	fault := ""
	if n.fault() != "" {
		fault = fmt.Sprintf(`<font color=%q><b>%s</b></font><br/>`, alarm.light, n.fault())
	}
	if n.kind != cellNode {
		return fmt.Sprintf("shape=box style=dashed label=<%s%s>", fault, dotText(textLabel(n)+remark(n)))
	}
	var slots []string
	if s.isForest {
		slots = s.branchFields(n)
	}
	span := ""
	if len(slots) > 1 {
		span = fmt.Sprintf(` colspan="%d"`, len(slots))
	}
	var rows, foot strings.Builder
	for i, field := range n.cell.Fields {
		text := dotText(field.Name) + ": " + scalar(field.Sort, field.Value)
		if slices.Contains(slots, field.Name) {
			fmt.Fprintf(&foot, `<td port="f%d">%s</td>`, i, text)
		} else {
			fmt.Fprintf(&rows, `<tr><td port="f%d" align="left"%s>%s</td></tr>`, i, span, text)
		}
	}
	if len(slots) > 0 {
		rows.WriteString("<tr>" + foot.String() + "</tr>")
	}
	border, colour := 0, palette[n.lane.colour].light
	if fault != "" {
		border, colour = 3, alarm.light
	}
	return fmt.Sprintf(`label=<<table border="%d" cellborder="1" cellspacing="0" cellpadding="4" color=%q><tr><td%s>%s<b>%s</b></td></tr>%s</table>>`,
		border, colour, span, fault, dotText(textLabel(n)+address(n.cell.At)), rows.String())
}

// writeDotRows puts each nested list on the rank of its holder, as far as the cluster has both.
func writeDotRows(out *strings.Builder, l *lane) {
	for _, n := range l.nodes {
		if n.inRow && n.parent.lane == l {
			fmt.Fprintf(out, "    {rank=same n%d n%d}\n", n.parent.row, n.row)
		}
	}
}

func (s *scene) writeDotEdges(out *strings.Builder, n *node) {
	for _, a := range n.arrows {
		port := ""
		if n.kind == cellNode {
			port = fmt.Sprintf(":f%d", slices.IndexFunc(n.cell.Fields, func(f state.Field) bool { return f.Name == a.field }))
		}
		// Only forward arrows decide the ranks, so that lists and trees read from their roots.
		forward, style := a.to.row > n.row, ""
		if s.isForest {
			if forward = n.isTreeEdge(a); !forward {
				style = " style=dashed"
			}
		}
		fmt.Fprintf(out, "  n%d%s -> n%d [color=%q constraint=%t%s]\n", n.row, port, a.to.row, palette[n.lane.colour].light, forward, style)
	}
}
