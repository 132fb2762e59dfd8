package picture

import (
	"slices"

	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
	"sl-lsp/internal/core/state"
)

const (
	axisWidth   = 420
	minTicks    = 5 // fewer do not look like a line
	maxTicks    = 18
	tickColumns = 14
	tickPitch   = 24 // the least distance between ticks
	breakWidth  = 22 // is added where the axis skips numbers
	setRow      = 40
)

// tick is a number that has a place on the axis. Ticks are in order but not to
// scale, so that 0, 1 and a billion can all be told apart.
type tick struct {
	value num.Int
	x     int
}

func (t tick) text() string { return clip(t.value.String(), tickColumns) }

// numbers returns the sets and the ints of the model.
func (s *scene) numbers() []variable {
	return slices.DeleteFunc(slices.Clone(s.variables), func(v variable) bool { return v.Sort == logic.SortLoc })
}

func (v variable) elements() state.Set {
	if v.Sort == logic.SortInt {
		return state.SetOf(v.Int)
	}
	return v.Set
}

// chooseTicks takes the most informative numbers that fit: all in range, or else
// each set's first and last few, or else an even sample of those.
func chooseTicks(variables []variable) []tick {
	values := setEnds(variables, 1)
	if len(values) == 0 {
		return nil
	}
	if span, narrow := values[len(values)-1].Sub(values[0]).AtMost(maxTicks); narrow {
		count := max(span+1, minTicks)
		first := values[0].Plus((span + 1 - count) / 2)
		all := slices.Collect(state.Run(first, num.Of(1), num.Of(count)).All())
		if ticks, fits := placeTicks(all); fits {
			return ticks
		}
	}
	for _, depth := range []int{maxTicks / 2, 3, 2} {
		if ticks, fits := placeTicks(setEnds(variables, depth)); fits && (depth <= 3 || allSmall(variables)) {
			return ticks
		}
	}
	for count := min(len(values), maxTicks); ; count-- {
		sample := make([]num.Int, count)
		for i := range sample {
			sample[i] = values[i*(len(values)-1)/max(count-1, 1)]
		}
		if ticks, fits := placeTicks(sample); fits {
			return ticks
		}
	}
}

func allSmall(variables []variable) bool {
	return !slices.ContainsFunc(variables, func(v variable) bool { return num.Of(maxTicks).Less(v.Set.Card()) })
}

// setEnds returns the depth least and the depth greatest elements of each
// variable, and any lone number between two of them, which is not worth a break.
func setEnds(variables []variable, depth int) []num.Int {
	var values []num.Int
	for _, v := range variables {
		set := v.elements()
		for i, card := 0, set.Card(); i < depth && num.Of(i).Less(card); i++ {
			values = append(values, set.Nth(num.Of(i)), set.Nth(card.Plus(-1-i)))
		}
	}
	values = sortedDistinct(values)
	for i := len(values) - 1; i > 0; i-- {
		if values[i-1].Plus(2).Equal(values[i]) {
			values = append(values, values[i].Plus(-1))
		}
	}
	return sortedDistinct(values)
}

func placeTicks(values []num.Int) (ticks []tick, fits bool) {
	edge := margin
	for i, value := range values {
		if i > 0 && !values[i-1].Plus(1).Equal(value) {
			edge += breakWidth
		}
		t := tick{value: value}
		width := max(tickPitch, small.width(t.text())+8)
		t.x, edge = edge+width/2, edge+width
		ticks = append(ticks, t)
	}
	return ticks, edge <= margin+axisWidth
}

// drawNumberLine gives each set and int a row over one shared axis.
func drawNumberLine(c *canvas, s *scene) {
	variables := s.numbers()
	ticks, colours := chooseTicks(variables), s.sourceColours()
	y := c.nextSection()
	for _, v := range variables {
		colour, isSource := colours[v.Var]
		if !isSource {
			colour = noColour
		}
		c.group("set", colour, "", func() {
			c.text(margin, y+plain.size, plain, alignLeft, clip(v.String(), noteColumns))
			if len(ticks) > 0 {
				drawElements(c, v.elements(), ticks, y+setRow-16)
			}
		})
		y += setRow
	}
	if len(ticks) > 0 {
		c.group("axis", noColour, "", func() { drawAxis(c, ticks, y+3) })
	}
}

// sourceColours gives a set the colour of the segment that starts from it, or
// of any other call that it is passed to.
func (s *scene) sourceColours() map[*logic.Var]int {
	colours := map[*logic.Var]int{}
	for _, l := range slices.Backward(s.lanes) {
		if l.Call == nil {
			continue
		}
		terms := l.Call.Args
		if l.isSegment() {
			terms = l.Call.Source()
		}
		for _, term := range terms {
			colours[term.Var] = l.colour
		}
	}
	return colours
}

// drawElements marks each tick that is an element. Where the axis skips
// numbers, a bar says that the set has all of them and a broken bar some.
func drawElements(c *canvas, set state.Set, ticks []tick, y int) {
	c.line(`opacity=".3"`, point{margin, y}, point{ticks[len(ticks)-1].x + tickPitch/2, y})
	for i, t := range ticks {
		if set.Contains(t.value) {
			c.dot(t.x, y, 5)
		} else {
			c.line(`opacity=".45"`, point{t.x, y - 3}, point{t.x, y + 3})
		}
		if i == 0 {
			continue
		}
		before := ticks[i-1]
		inside := set.Rank(t.value).Sub(set.Rank(before.value.Plus(1)))
		from, to := point{before.x + 8, y}, point{t.x - 8, y}
		switch {
		case inside.Sign() == 0:
		case inside.Equal(t.value.Sub(before.value).Plus(-1)):
			c.line(`class="all" stroke-width="5"`, from, to)
		default:
			c.line(`class="some" stroke-width="5" stroke-dasharray="3 3"`, from, to)
		}
	}
}

func drawAxis(c *canvas, ticks []tick, y int) {
	for i, t := range ticks {
		c.text(t.x, y, small, alignCentre, t.text())
		if i > 0 && !ticks[i-1].value.Plus(1).Equal(t.value) {
			before := ticks[i-1]
			c.text((before.x+small.width(before.text())/2+t.x-small.width(t.text())/2)/2, y, small, alignCentre, "…")
		}
	}
}
