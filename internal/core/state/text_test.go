package state

import (
	"encoding/json"
	"slices"
	"testing"

	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
	"sl-lsp/internal/testutil/testenv"
)

func run(from, step, count int) Set { return Run(num.Of(from), num.Of(step), num.Of(count)) }

func TestString(t *testing.T) {
	var squares Builder
	for i := range 200 {
		squares.Add(num.Of(i * i))
	}
	for want, s := range map[string]Set{
		"{}":                   {},
		"{-4, 0, 7}":           SetOf(ints(7, -4, 0, 7)...),
		"{0, 2, …, 1000000}":   run(0, 2, 500001),
		"{0, 5, 6, …, 14}":     SetOf(ints(0, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14)...),
		"{0, 1, 5, 6, …, 496}": Periodic(num.Zero, num.Of(5), ints(0, 1), num.Of(100)),
		"{0, 1, 4, 9, 16, 25, 36, 49, 64, 81, 100, 121, 144, 169, 196, 225, 256, 289, 324, 361, 400, 441, 484, 529, 576, … 200 elements up to 39601}": squares.Set(),
	} {
		if got := s.String(); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestSetJSONReadsBack(t *testing.T) {
	for round := range testenv.Rounds(300) {
		s, _ := randomSet(testenv.Rand(round))
		s = s.Union(run(0, 1+round%3, 700+round%400))
		text, err := json.Marshal(s)
		var items []any
		if err != nil || json.Unmarshal(text, &items) != nil {
			t.Fatalf("%v gave %s, %v", s, text, err)
		}
		var elements []int
		for _, item := range items {
			if x, isNumber := item.(float64); isNumber {
				elements = append(elements, int(x))
				continue
			}
			span := item.(map[string]any)
			for x := span["from"].(float64); x <= span["to"].(float64); x += span["step"].(float64) {
				elements = append(elements, int(x))
			}
		}
		slices.Sort(elements)
		if !slices.Equal(ints(elements...), slices.Collect(s.All())) || (len(items) == len(elements)) != (len(elements) <= 1000) {
			t.Fatalf("%v gave %s", s, text)
		}
	}
}

// list returns a model of one segment: a cell at 1, and then rounds of two cells.
func list(rounds int) (*logic.Spec, *State) {
	y, a := &logic.Var{Name: "y", Sort: logic.SortLoc}, &logic.Var{Name: "A'", Sort: logic.SortSet}
	step := func(at int) Step {
		return Step{At: Affine{num.Of(at), num.Of(2)}, Fields: []Affine{{num.Of(at + 1), num.Of(2)}}, Layout: []Column{{"next", logic.SortLoc}}}
	}
	return &logic.Spec{Params: []*logic.Var{y, a}}, &State{
		Vars:   map[*logic.Var]Value{y: {Int: num.One}, a: {Set: run(0, 1, 2)}},
		Chunks: []Chunk{{Stretches: []Stretch{{num.Of(min(rounds, 1)), []Step{step(1)}}, {num.Of(rounds), []Step{step(2), step(3)}}}}},
	}
}

func TestModelJSON(t *testing.T) {
	for rounds, heap := range map[int]string{
		0:    `[]`,
		1:    `[{"at":1,"fields":{"next":2}},{"at":2,"fields":{"next":3}},{"at":3,"fields":{"next":4}}]`,
		5000: `null`,
	} {
		spec, s := list(rounds)
		if got, want := string(s.JSON(spec)), `{"vars":{"y":1,"A'":[0,1]},"heap":`+heap+`}`; got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestCellsByIndex(t *testing.T) {
	_, s := list(1_000_000_000_000)
	for _, i := range []int{0, 1, 2, 3, 2_000_000_000_000} {
		cell := s.Chunks[0].Cell(num.Of(i))
		if !cell.At.Is(i+1) || !slices.Equal(cell.Fields, []Field{{"next", logic.SortLoc, num.Of(i + 2)}}) {
			t.Errorf("cell %d is %v", i, cell)
		}
	}
	if !s.Len().Is(2_000_000_000_001) {
		t.Errorf("there are %v cells", s.Len())
	}
}

func TestHeapOfSeveralKinds(t *testing.T) {
	header := Cell{num.Of(2), []Field{{"first", logic.SortLoc, num.One}, {"size", logic.SortInt, num.Of(-1)}}}
	node := Cell{num.One, []Field{{"next", logic.SortLoc, num.Zero}}}
	s := &State{Chunks: []Chunk{ChunkOf(0, []Cell{header}), ChunkOf(NoPart, []Cell{node})}}
	want := `{"vars":{},"heap":[{"at":2,"fields":{"first":1,"size":-1}},{"at":1,"fields":{"next":0}}]}`
	if got := string(s.JSON(&logic.Spec{})); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	s.Chunks[0].Unlisted = num.Of(MaxListedCells)
	if got := string(s.JSON(&logic.Spec{})); got != `{"vars":{},"heap":null}` {
		t.Errorf("with unlisted cells: got %s", got)
	}
}
