package picture

import (
	"sl-lsp/decide"
	"sl-lsp/internal/core/num"
)

// maxShownFaults is how many cells of each kind of fault are never elided.
const maxShownFaults = 3

// faultCount says how many of the cells that a node stands for are at fault.
type faultCount struct{ leftOver, wrong int }

func shownFaults(faults decide.Faults) (addresses []num.Int) {
	for _, list := range [][]num.Int{faults.Wrong, faults.LeftOver} {
		addresses = append(addresses, list[:min(len(list), maxShownFaults)]...)
	}
	return addresses
}

func (s *scene) markFaults(faults decide.Faults) {
	for _, at := range faults.LeftOver {
		if n := s.heap.nodeAt(at); n != nil {
			n.faults.leftOver++
		}
	}
	for _, at := range faults.Wrong {
		if n := s.heap.nodeAt(at); n != nil {
			n.faults.wrong++
		}
	}
}

// fault is the word that marks a node, or "". Every format shows it, so that no
// mark depends on colour.
func (n *node) fault() string {
	word, count := "wrong", n.faults.wrong
	if count == 0 {
		word, count = "left over", n.faults.leftOver
	}
	switch {
	case count == 0:
		return ""
	case num.Of(count).Less(n.count):
		return "some " + word
	}
	return word
}

const bandHeight = 14

// faultWidth is the room that drawFault needs.
func faultWidth(n *node) int {
	if n.fault() == "" {
		return 0
	}
	return smallBold.width(n.fault()) + boxPadding
}

// drawFault outlines a marked box, and writes its word in a band along the top.
func drawFault(c *canvas, n *node, at box, bandWidth int) {
	if n.fault() == "" {
		return
	}
	c.tinted("fault", alarm, func() {
		c.rect(at.x, at.y, bandWidth, bandHeight, `rx="3" fill-opacity=".18"`)
		c.rect(at.x, at.y, at.width, at.height, `rx="5" fill="none" stroke="currentColor" stroke-width="3"`)
		c.text(at.x+bandWidth/2, at.y+11, smallBold, alignCentre, n.fault())
	})
}
