package picture

import "strings"

const (
	legendColumns = 26
	sectionGap    = 16
)

// SVG returns a file that follows the viewer's light or dark scheme and refers
// to nothing outside itself. A host that inlines it may drop the style element
// and colour the classes heap, ink, paper, fault and hue0 to hue5.
func (p Picture) SVG() string {
	s, c := newScene(p), &canvas{}
	if s.isForest {
		newTreeLayout(s).draw(c)
	} else if len(s.lanes) > 0 {
		newLayout(s, margin).draw(c)
	}
	drawNotes(c, s)
	drawNumberLine(c, s)
	return c.document(p.title)
}

// nextSection returns the y at which something new can start.
func (c *canvas) nextSection() int {
	if c.bottom == 0 {
		return margin
	}
	return c.bottom + sectionGap
}

func (n *node) colour() int {
	if n.lane == nil {
		return noColour
	}
	return n.lane.colour
}

func (l *layout) draw(c *canvas) {
	for _, n := range l.nodes {
		if n.kind == cellNode {
			c.group("cell", n.colour(), textLine(n), func() { l.drawCell(c, n) })
			drawFault(c, n, l.box(n), l.edges[1]-l.edges[0])
		} else {
			c.group("absent", n.colour(), "", func() { l.drawRemark(c, n) })
			drawFault(c, n, l.box(n), l.right()-l.left())
		}
		l.drawLabels(c, n)
	}
	for _, n := range l.nodes {
		for _, route := range l.routes(n) {
			c.group("pointer", n.colour(), "", func() {
				c.dot(route[0].x, route[0].y, 3)
				c.arrow(solid, route...)
			})
		}
	}
	for _, lane := range l.lanes {
		c.group("legend", lane.colour, lane.title(), func() { l.drawLegend(c, lane) })
	}
}

func (l *layout) drawCell(c *canvas, n *node) {
	top := l.top(n)
	c.rect(l.left(), top, l.right()-l.left(), boxHeight, cellOutline)
	for _, x := range l.edges[1 : len(l.edges)-1] {
		c.line(`opacity=".45"`, point{x, top}, point{x, top + boxHeight})
	}
	c.text((l.edges[0]+l.edges[1])/2, l.baseline(n), bold, alignCentre, addressText(n))
	c.inInk(func() {
		for _, name := range l.fields {
			left, right := l.span(name)
			c.text((left+right)/2, top+13, small, alignCentre, clip(name, valueColumns))
			c.text((left+right)/2, top+27, plain, alignCentre, fieldText(n, name))
		}
	})
}

// baseline is where the one line of a box goes, below the band of a fault.
func (l *layout) baseline(n *node) int {
	if n.fault() != "" {
		return l.middle(n) + 4 + bandHeight/2
	}
	return l.middle(n) + 4
}

func (l *layout) drawRemark(c *canvas, n *node) {
	c.rect(l.left(), l.top(n), l.right()-l.left(), boxHeight, absentOutline)
	c.text((l.left()+l.right())/2, l.baseline(n), plain, alignCentre, remark(n))
}

func (l *layout) drawLabels(c *canvas, n *node) {
	lines := labelLines(n)
	if len(lines) == 0 {
		return
	}
	c.group("label", noColour, "", func() {
		y := l.middle(n) + 4 - (len(lines)-1)*lineHeight/2
		for i, line := range lines {
			c.text(l.left()-labelMargin, y+i*lineHeight, bold, alignRight, line)
		}
		c.arrow(solid, point{l.left() - labelMargin + 5, l.middle(n)}, point{l.left() - 1, l.middle(n)})
	})
}

// drawLegend names a lane beside its cells, where it stays clear even when
// there are more lanes than colours.
func (l *layout) drawLegend(c *canvas, lane *lane) {
	top, bottom := l.top(lane.nodes[0]), l.bottom(lane.nodes[len(lane.nodes)-1])
	c.rect(l.tracksRight, top, 3, bottom-top, `rx="1.5"`)
	x, y := l.tracksRight+10, top+13
	for _, line := range legendText(lane.title()) {
		c.text(x, y, plain, alignLeft, clip(line, legendColumns))
		y += lineHeight
	}
	c.inInk(func() { c.text(x, y, small, alignLeft, clip(countCells(lane.size()), legendColumns)) })
}

// legendText breaks an atom in two if it is long, best after its source arguments.
func legendText(title string) []string {
	lines := wrap(strings.Fields(title), legendColumns)
	if len(lines) == 1 {
		return lines
	}
	if source, rest, found := strings.Cut(title, "; "); found && max(columns(source)+1, columns(rest)) <= legendColumns {
		return []string{source + ";", rest}
	}
	return []string{lines[0], strings.Join(lines[1:], " ")}
}

func drawNotes(c *canvas, s *scene) {
	y := c.nextSection() + plain.size
	for i, note := range s.notes() {
		c.group("note", noColour, "", func() {
			c.text(margin, y+i*(lineHeight+3), plain, alignLeft, clip(note, noteColumns))
		})
	}
}
