package picture

import (
	"fmt"
	"strings"
)

// colour is how a class of shapes looks on light and on dark paper.
type colour struct{ light, dark string }

var (
	paper = colour{"#ffffff", "#1f1f1f"}
	ink   = colour{"#24292f", "#d4d4d4"}
	alarm = colour{"#cf222e", "#ff7b72"}
	// Neighbours differ in more than hue, for readers who confuse red and green.
	palette = []colour{
		{"#0b62c4", "#5aa9ff"}, {"#b85400", "#f0a04b"}, {"#1a7f4b", "#6cc788"},
		{"#8250df", "#c39bf5"}, {"#c2255c", "#f783ac"}, {"#0c7a89", "#4fd0dd"},
	}
)

const (
	margin     = 12
	lineHeight = 15
	noColour   = -1
)

// font is a size of monospaced text and the attributes that select it.
type font struct {
	size       int
	attributes string
}

var (
	plain = font{12, ``}
	bold  = font{12, ` font-weight="bold"`}
	small = font{10, ` font-size="10" opacity=".8"`}

	smallBold = font{10, ` font-size="10" font-weight="bold"`}
)

// width allows 0.61 em a column, which the usual monospaced fonts keep within.
func (f font) width(text string) int { return (columns(text)*f.size*61 + 99) / 100 }

type anchor string

const (
	alignLeft   anchor = ``
	alignCentre anchor = ` text-anchor="middle"`
	alignRight  anchor = ` text-anchor="end"`
)

// canvas collects SVG shapes and grows to hold them.
//
// Shapes are painted in currentColor, set by an attribute and named by a class.
// So the picture is right where style sheets are ignored or forbidden, and a
// host that inlines it restyles it with one rule for each class.
type canvas struct {
	body          strings.Builder
	right, bottom int
}

func (c *canvas) reach(x, y int) { c.right, c.bottom = max(c.right, x), max(c.bottom, y) }

func (c *canvas) printf(format string, args ...any) { fmt.Fprintf(&c.body, format+"\n", args...) }

// group gives a role, a colour and a tooltip to the shapes that draw makes.
func (c *canvas) group(role string, colour int, tooltip string, draw func()) {
	if colour == noColour {
		c.printf(`<g class="%s">`, role)
	} else {
		c.printf(`<g class="%s hue%d" color="%s" fill="currentColor">`, role, colour, palette[colour].light)
	}
	if tooltip != "" {
		c.printf(`<title>%s</title>`, escape(tooltip))
	}
	draw()
	c.printf(`</g>`)
}

// text writes on the baseline y.
func (c *canvas) text(x, y int, f font, a anchor, text string) {
	c.printf(`<text x="%d" y="%d"%s%s>%s</text>`, x, y, f.attributes, a, escape(text))
	c.reach(x+map[anchor]int{alignLeft: f.width(text), alignCentre: f.width(text) / 2}[a], y+4)
}

func (c *canvas) rect(x, y, width, height int, attributes string) {
	c.printf(`<rect x="%d" y="%d" width="%d" height="%d" %s/>`, x, y, width, height, attributes)
	c.reach(x+width, y+height)
}

func (c *canvas) dot(x, y, radius int) {
	c.printf(`<circle cx="%d" cy="%d" r="%d"/>`, x, y, radius)
	c.reach(x+radius, y+radius)
}

type point struct{ x, y int }

type box struct{ x, y, width, height int }

func (b box) right() int  { return b.x + b.width }
func (b box) bottom() int { return b.y + b.height }
func (b box) centre() int { return b.x + b.width/2 }

// The attributes of the lines of arrows, and of the outlines of boxes.
const (
	solid         = `stroke-width="1.5" stroke-linejoin="round"`
	dashed        = `stroke-width="1.2" stroke-dasharray="4 3"`
	cellOutline   = `rx="5" fill-opacity=".1" stroke="currentColor" stroke-width="1.5"`
	absentOutline = `rx="5" fill="none" stroke="currentColor" stroke-dasharray="4 4" opacity=".7"`
)

func (c *canvas) line(attributes string, points ...point) {
	var path []string
	for _, p := range points {
		path = append(path, fmt.Sprintf("%d %d", p.x, p.y))
		c.reach(p.x, p.y)
	}
	c.printf(`<path d="M%s" fill="none" stroke="currentColor" %s/>`, strings.Join(path, "L"), attributes)
}

// arrow draws a line whose last leg is horizontal or vertical, with a head at its end.
func (c *canvas) arrow(stroke string, points ...point) {
	const length, halfWidth = 7, 4
	last := len(points) - 1
	tip := points[last]
	dx, dy := sign(tip.x-points[last-1].x), sign(tip.y-points[last-1].y)
	base := point{tip.x - dx*length, tip.y - dy*length}
	c.line(stroke, append(points[:last:last], base)...)
	c.printf(`<path d="M%d %dL%d %dL%d %dZ"/>`, tip.x, tip.y,
		base.x+dy*halfWidth, base.y+dx*halfWidth, base.x-dy*halfWidth, base.y-dx*halfWidth)
}

func sign(n int) int { return min(max(n, -1), 1) }

// document returns the whole SVG file.
func (c *canvas) document(title string) string {
	var out strings.Builder
	fmt.Fprintf(&out, `<svg xmlns="http://www.w3.org/2000/svg" class="heap" role="img" aria-label="%[1]s" `+
		`width="%[2]d" height="%[3]d" viewBox="0 0 %[2]d %[3]d" color="%[4]s" fill="currentColor" `+
		`font-family="ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace" font-size="%[5]d">`+"\n",
		escape(title), c.right+margin, c.bottom+margin, ink.light, plain.size)
	fmt.Fprintf(&out, "<style>@media (prefers-color-scheme:dark){.heap,.heap .ink{color:%s}.heap .paper{fill:%s}.heap .fault{color:%s}",
		ink.dark, paper.dark, alarm.dark)
	for i, hue := range palette {
		fmt.Fprintf(&out, ".heap .hue%d{color:%s}", i, hue.dark)
	}
	fmt.Fprintf(&out, "}</style>\n"+`<rect class="paper" width="100%%" height="100%%" fill="%s"/>`+"\n", paper.light)
	return out.String() + c.body.String() + "</svg>\n"
}

// inInk draws in the colour of text, inside a group of any colour.
func (c *canvas) inInk(draw func()) { c.tinted("ink", ink, draw) }

func (c *canvas) tinted(class string, tint colour, draw func()) {
	c.printf(`<g class="%s" color="%s" fill="currentColor">`, class, tint.light)
	draw()
	c.printf(`</g>`)
}
