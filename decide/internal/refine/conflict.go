package refine

import (
	"encoding/binary"
	"slices"
	"sort"

	"sl-lsp/internal/logic"
)

// maxConflicts is how many conflicts of one candidate become lemmas.
const maxConflicts = 4

// teach adds a lemma for each of some conflicts among the facts, and reports whether there was one.
func (r *Refiner) teach(facts []*fact) (taught bool) {
	for range maxConflicts {
		conflict := r.conflict(facts)
		if conflict == nil {
			break
		}
		r.learn(conflict)
		taught = true
		facts = slices.DeleteFunc(slices.Clone(facts), func(f *fact) bool { return f == conflict[0] })
	}
	return taught
}

// conflict returns facts that no sets satisfy at the current values, and of
// which none can be spared, or nil. Its first fact is the earliest that can be.
func (r *Refiner) conflict(facts []*fact) (needed []*fact) {
	// Counting is dear, so all other facts are tried first.
	uncounted := sort.Search(len(facts), func(i int) bool { return facts[i].Count != nil })
	feasible := 0
	switch {
	case !r.feasible(facts[:uncounted]):
		facts = facts[:uncounted]
	case !r.feasible(facts):
		feasible = uncounted
	default:
		return nil
	}
	// The needed facts conflict with all the others. The last of the shortest
	// prefix with which they still do is needed too.
	for r.feasible(needed) {
		last := feasible + sort.Search(len(facts)-1-feasible, func(i int) bool {
			return !r.feasible(slices.Concat(needed, facts[:feasible+i+1]))
		})
		needed = append(needed, facts[last])
		linked := groups(slices.Concat(needed, facts[:last]))[0]
		facts, feasible = slices.DeleteFunc(slices.Clone(facts[:last]), func(f *fact) bool { return !slices.Contains(linked, f) }), 0
	}
	return needed
}

// feasible reports whether some sets satisfy the facts at the current values.
func (r *Refiner) feasible(facts []*fact) bool {
	for _, group := range groups(facts) {
		key := string(keyOf(group))
		holds, known := r.verdict[key]
		if !known {
			r.alphabet.Scratch(func() { holds = r.graph(group, r.order(group)).Search() != nil })
			r.verdict[key] = holds
		}
		if !holds {
			return false
		}
	}
	return true
}

func keyOf(facts []*fact) (key []byte) {
	ids := make([]int, len(facts))
	for i, f := range facts {
		ids[i] = f.id
	}
	slices.Sort(ids)
	for _, id := range ids {
		key = binary.AppendUvarint(key, uint64(id+1))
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
