package picture

import (
	"slices"
	"strings"
)

func (l *treeLayout) draw(c *canvas) {
	for _, n := range l.nodes {
		b := l.boxes[n]
		if n.kind == cellNode {
			c.group("cell", n.colour(), textLine(n), func() { drawTreeCell(c, n, b) })
		} else {
			c.group("absent", n.colour(), "", func() { drawTreeRemark(c, n, b) })
		}
		drawFault(c, n, b.box, b.width)
	}
	for _, r := range l.routes {
		c.group("pointer", r.from.colour(), r.field, func() {
			c.dot(r.points[0].x, r.points[0].y, 3)
			if r.course == down || r.course == along {
				c.arrow(solid, r.points...)
			} else {
				c.arrow(dashed, r.points...)
			}
		})
	}
	l.drawLegend(c)
}

// headingAddress is what stands at the right of a box's heading.
func headingAddress(n *node) string {
	if n.kind == elidedNode {
		return ""
	}
	return addressText(n)
}

// remarkLines is what a node that is no single cell says under its heading.
func remarkLines(n *node) []string {
	if n.kind == danglingNode {
		return []string{n.absence()}
	}
	before, _ := strings.CutSuffix(n.elision(), " more cells")
	return []string{clip(before, valueColumns), "more cells"}
}

// drawHeading writes the variables that hold a box's address, and the address.
func drawHeading(c *canvas, n *node, b *treeBox) {
	lines := labelLines(n)
	y := b.y + headingBottom(n) - 6 - max(0, len(lines)-1)*lineHeight
	if len(lines) == 0 {
		c.text(b.centre(), y, bold, alignCentre, addressText(n))
		return
	}
	c.text(b.right()-boxPadding, y, bold, alignRight, addressText(n))
	c.inInk(func() {
		for i, line := range lines {
			c.text(b.x+boxPadding, y+i*lineHeight, bold, alignLeft, line)
		}
	})
}

func drawTreeCell(c *canvas, n *node, b *treeBox) {
	c.rect(b.x, b.y, b.width, b.height, cellOutline)
	drawHeading(c, n, b)
	rule := func(from, to point) { c.line(`opacity=".45"`, from, to) }
	foot := b.bottom() - slotHeight
	if y := b.y + headingBottom(n); len(b.lines) > 0 {
		rule(point{b.x, y}, point{b.right(), y})
	}
	for i := range b.slots {
		if x := b.x + b.width*i/len(b.slots); i == 0 {
			rule(point{x, foot}, point{b.right(), foot})
		} else {
			rule(point{x, foot}, point{x, b.bottom()})
		}
	}
	c.inInk(func() {
		for _, field := range b.lines {
			y := b.lineY(n, field.Name) + 4
			c.text(b.x+boxPadding, y, small, alignLeft, clip(field.Name, valueColumns))
			c.text(b.right()-boxPadding, y, plain, alignRight, fieldText(n, field.Name))
		}
		for _, name := range b.slots {
			c.text(b.slotX(name), foot+11, small, alignCentre, clip(name, valueColumns))
			c.text(b.slotX(name), foot+24, plain, alignCentre, fieldText(n, name))
		}
	})
}

func drawTreeRemark(c *canvas, n *node, b *treeBox) {
	c.rect(b.x, b.y, b.width, b.height, absentOutline)
	if n.kind == danglingNode {
		drawHeading(c, n, b)
	}
	for i, line := range remarkLines(n) {
		c.text(b.centre(), b.y+headingBottom(n)+(i+1)*fieldHeight-2, plain, alignCentre, line)
	}
}

// drawLegend names each lane, with the address of its first cell for readers who
// cannot tell it by its colour.
func (l *treeLayout) drawLegend(c *canvas) {
	y := c.nextSection() + plain.size
	for _, lane := range l.lanes {
		title, size := clip(lane.title(), noteColumns), clip(countCells(lane.size()), legendColumns)
		if first := lane.nodes[0]; first.kind == cellNode {
			size += " at " + addressText(first)
		}
		c.group("legend", lane.colour, lane.title(), func() {
			c.rect(margin, y-10, 3, 13, `rx="1.5"`)
			c.text(margin+10, y, plain, alignLeft, title)
			c.inInk(func() { c.text(margin+20+plain.width(title), y, small, alignLeft, size) })
		})
		y += lineHeight + 3
	}
	var fields []string
	for _, r := range l.routes {
		if r.course >= back && !slices.Contains(fields, r.field) {
			fields = append(fields, r.field)
		}
	}
	if len(fields) > 0 {
		c.group("legend", noColour, "", func() {
			c.arrow(dashed, point{margin, y - 4}, point{margin + 28, y - 4})
			c.text(margin+36, y, small, alignLeft, clip("back, or to a shared cell: "+strings.Join(fields, ", "), noteColumns))
		})
	}
}
