package derivation

import (
	"cmp"
	"slices"

	"sl-lsp/internal/core/logic"
)

// assignTracks orders a relation's variables, which decides the size of its
// diagrams and not their meaning. Variables that a formula or a call relates are
// kept together: it always takes next the group that adds the fewest new ones.
func (rs *relations) assignTracks(r *relation) {
	var groups [][]*logic.Var
	for _, h := range r.cases {
		for _, formula := range h.Pure {
			groups = append(groups, formula.FreeVars())
		}
		for _, call := range h.Calls {
			groups = append(groups, rs.inCalleeOrder(call))
		}
	}
	tracks := map[*logic.Var]int{}
	isPlaced := func(v *logic.Var) bool { _, placed := tracks[v]; return placed }
	place := func(vars []*logic.Var) {
		for _, v := range vars {
			if !isPlaced(v) {
				tracks[v] = tracksPerVariable * len(tracks)
			}
		}
	}
	for groups = slices.DeleteFunc(groups, func(group []*logic.Var) bool { return len(group) < 2 }); len(groups) > 0; {
		rs.budget.Check()
		place(slices.MinFunc(groups, func(a, b []*logic.Var) int { return cmp.Compare(len(a), len(b)) }))
		for i := range groups {
			groups[i] = slices.DeleteFunc(groups[i], isPlaced)
		}
		groups = slices.DeleteFunc(groups, func(group []*logic.Var) bool { return len(group) == 0 })
	}
	place(r.pred.Params)
	for _, h := range r.cases {
		place(h.Exists)
	}
	r.tracks = tracks
}

// inCalleeOrder returns the variables among a call's arguments, or none if the
// callee has no order yet because the call is recursive.
func (rs *relations) inCalleeOrder(call *logic.Call) []*logic.Var {
	tracks := rs.of[call.Pred].tracks
	if tracks == nil {
		return nil
	}
	byTrack := make([]*logic.Var, len(tracks))
	for i, v := range call.Pred.Params {
		byTrack[tracks[v]/tracksPerVariable] = call.Args[i].Var
	}
	return slices.DeleteFunc(byTrack, func(v *logic.Var) bool { return v == nil })
}
