package countermodel

import (
	"slices"

	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/state"
)

func (s *Search) compileLeft() {
	spec := s.lemma.Left
	h, vars := &logic.Heap{}, slices.Concat(spec.Params, spec.Exists)
	var cells, calls []int
	for i, part := range spec.Parts {
		switch {
		case part.Cell != nil:
			h.Cells, cells = append(h.Cells, part.Cell), append(cells, i)
		case part.Call != nil:
			h.Calls, calls = append(h.Calls, part.Call), append(calls, i)
		default:
			h.Pure = append(h.Pure, part.Pure)
		}
	}
	if spec.Open {
		h.Calls = append(h.Calls, &logic.Call{Pred: s.anyCells(h.Cells)})
	}
	s.left, s.parts = s.compile(vars, h), append(cells, calls...)
	for len(s.parts) < len(s.left.cells)+len(s.left.calls) {
		s.parts = append(s.parts, state.NoPart)
	}
	for i, v := range vars {
		if v.Sort != logic.SortLoc {
			s.data = append(s.data, v)
		} else if i < len(spec.Params) {
			s.shared++
		}
	}
}

// anyCells returns a predicate for the further cells of an open left side. They
// are of a kind that the lemma already has, if there is one.
func (s *Search) anyCells(cells []*logic.Cell) *logic.Pred {
	like := []logic.Field{{Name: "next", Value: logic.Nil}}
	if i := slices.IndexFunc(s.rules, func(r *rule) bool { return len(r.cells) > 0 }); i >= 0 {
		like = s.rules[i].cells[0].source.Fields
	} else if len(cells) > 0 {
		like = cells[0].Fields
	}
	pred, root := &logic.Pred{}, &logic.Var{Sort: logic.SortLoc}
	cell := &logic.Cell{Root: logic.Ref(root)}
	more := &logic.Heap{Exists: []*logic.Var{root}, Cells: []*logic.Cell{cell}, Calls: []*logic.Call{{Pred: pred}}}
	for _, f := range like {
		v := &logic.Var{Sort: f.Value.Sort()}
		more.Exists, cell.Fields = append(more.Exists, v), append(cell.Fields, logic.Field{Name: f.Name, Value: logic.Ref(v)})
	}
	pred.Cases = []*logic.Heap{{}, more}
	return pred
}
