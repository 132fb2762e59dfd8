package state

import (
	"encoding/json"
	"fmt"
	"strings"

	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
)

// MaxListedCells is the size of the largest heap that JSON lists. A larger one is null there.
const MaxListedCells = 10000

const (
	maxListedElements = 1000 // a larger set has runs in its JSON
	maxSpelledRounds  = 8    // a longer run is elided in text
	maxSpelledItems   = 100  // a longer description is elided in text
)

// String writes s for a reader, with long runs elided: {0, 2, …, 1000000}.
// A longer pattern is shown twice before its ellipsis.
func (s Set) String() string {
	var items []string
	list := func(x num.Int) bool {
		items = append(items, x.String())
		return len(items) <= maxSpelledItems
	}
	for _, p := range s.pieces {
		width := len(p.offsets)
		if _, short := p.count.AtMost(maxSpelledRounds * width); short {
			p.each(list)
		} else {
			head := p.slice(num.Zero, num.Of(2*width))
			head.each(list)
			items = append(items, "…", p.last.String())
		}
		if len(items) > maxSpelledItems {
			return fmt.Sprintf("{%s, … %s elements up to %s}", strings.Join(items[:maxSpelledItems/4], ", "), s.Card(), s.Max())
		}
	}
	return "{" + strings.Join(items, ", ") + "}"
}

// MarshalJSON writes an array of integers. In a set of over 1,000 elements an
// item may be a run {"from", "to", "step"}, one for each offset of a pattern.
func (s Set) MarshalJSON() ([]byte, error) { return s.appendJSON(nil), nil }

func (s Set) appendJSON(out []byte) []byte {
	out = append(out, '[')
	_, small := s.Card().AtMost(maxListedElements)
	for block := range s.Blocks() {
		if rounds, few := block.Rounds.AtMost(maxListedElements); small || few && rounds <= maxSpelledRounds {
			for round := range rounds {
				for _, offset := range block.Offsets {
					out = append(separate(out), Affine{block.From.Add(offset), block.Period}.In(num.Of(round)).String()...)
				}
			}
			continue
		}
		for _, offset := range block.Offsets {
			run := Affine{block.From.Add(offset), block.Period}
			out = fmt.Appendf(separate(out), `{"from":%s,"to":%s,"step":%s}`, run.First, run.In(block.Rounds.Plus(-1)), run.Stride)
		}
	}
	return append(out, ']')
}

// JSON returns the model as {"vars", "heap"}. The variables are the spec's
// parameters, in their order. A heap of over 10,000 cells is null.
func (s *State) JSON(spec *logic.Spec) []byte {
	out := []byte(`{"vars":{`)
	for _, v := range spec.Params {
		out = appendKey(out, v.Name)
		if v.Sort == logic.SortSet {
			out = s.Vars[v].Set.appendJSON(out)
		} else {
			out = append(out, s.Vars[v].Int.String()...)
		}
	}
	if _, listed := s.Len().AtMost(MaxListedCells); !listed {
		return append(out, `},"heap":null}`...)
	}
	out = append(out, `},"heap":[`...)
	for cell := range s.Cells() {
		out = fmt.Appendf(separate(out), `{"at":%s,"fields":{`, cell.At)
		for _, field := range cell.Fields {
			out = append(appendKey(out, field.Name), field.Value.String()...)
		}
		out = append(out, "}}"...)
	}
	return append(out, "]}"...)
}

// separate adds a comma unless an array or an object has just been opened.
func separate(out []byte) []byte {
	if last := out[len(out)-1]; last == '[' || last == '{' {
		return out
	}
	return append(out, ',')
}

func appendKey(out []byte, name string) []byte {
	quoted, _ := json.Marshal(name) // a string always has a JSON form
	return append(append(separate(out), quoted...), ':')
}
