package refine

import (
	"encoding/binary"
	"slices"
	"sort"

	"sl-lsp/internal/core/logic"
)

const (
	maxConflicts     = 4   // of one candidate that become lemmas
	maxLinksToShrink = 100 // of a flow that is solved only to drop a fact from a conflict
)

// addLemmas adds lemmas for some small conflicts in a refuted group.
func (r *Refiner) addLemmas(facts []*fact) {
	for range maxConflicts {
		// Counting is expensive, so all other facts are tried first.
		group := r.refutedGroup(facts[:sort.Search(len(facts), func(i int) bool { return facts[i].Count != nil })])
		if group == nil {
			group = r.refutedGroup(facts)
		}
		if group == nil {
			return
		}
		conflict := r.shrink(among(facts, group))
		r.learn(r.generalize(conflict))
		facts = slices.DeleteFunc(facts, func(f *fact) bool { return f == conflict[0] })
	}
}

// among returns the facts that are in the group, in their order.
func among(facts, group []*fact) []*fact {
	member := map[*fact]bool{}
	for _, f := range group {
		member[f] = true
	}
	return slices.DeleteFunc(slices.Clone(facts), func(f *fact) bool { return !member[f] })
}

// shrink reduces a refuted group of facts to a small unsat core by binary
// search, and prefers to keep the earlier facts.
func (r *Refiner) shrink(facts []*fact) (needed []*fact) {
	// Together, needed and facts are always refuted. The last of the shortest
	// prefix of facts with which that stays so is needed too.
	for len(facts) > 0 && r.refutedGroup(needed) == nil {
		last := sort.Search(len(facts)-1, func(i int) bool { return r.refutedGroup(slices.Concat(needed, facts[:i+1])) != nil })
		needed = append(needed, facts[last])
		group := r.refutedGroup(slices.Concat(needed, facts[:last]))
		needed, facts = among(needed, group), among(facts[:last], group)
	}
	return needed
}

// refutedGroup returns a group of the facts that no sets satisfy at the current values, if it finds one.
func (r *Refiner) refutedGroup(facts []*fact) []*fact {
	for _, group := range groups(facts) {
		key := string(keyOf(group))
		refuted, known := r.refuted[key]
		if !known {
			r.alphabet.Scratch(func() { refuted = r.graph(group, r.order(group)).Search(r.maxLinks).Refuted })
			r.refuted[key] = refuted
		}
		if refuted {
			return group
		}
	}
	return nil
}

func keyOf(facts []*fact) (key []byte) {
	ids := make([]int, len(facts))
	for i, f := range facts {
		ids[i] = f.id
	}
	slices.Sort(ids)
	for _, id := range ids {
		key = binary.AppendUvarint(key, uint64(id))
	}
	return append(key, 0)
}

// groups splits facts into groups that share no set, the first fact's first.
// Within a group, facts about the same sets lie close together.
func groups(facts []*fact) (all [][]*fact) {
	readers := map[*logic.Var][]int{}
	for i, f := range facts {
		for _, set := range f.Sets {
			readers[set] = append(readers[set], i)
		}
	}
	taken := make([]bool, len(facts))
	for first := range facts {
		if taken[first] {
			continue
		}
		group := []*fact{facts[first]}
		taken[first] = true
		for i := 0; i < len(group); i++ {
			for _, set := range group[i].Sets {
				for _, reader := range readers[set] {
					if !taken[reader] {
						group, taken[reader] = append(group, facts[reader]), true
					}
				}
				delete(readers, set)
			}
		}
		all = append(all, group)
	}
	return all
}
