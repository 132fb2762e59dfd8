// Package spelling finds the name that a misspelt one was meant to be, in time
// that does not grow with the number of names. It knows nothing of the language.
package spelling

import (
	"slices"
	"strings"
	"sync"
	"unicode/utf8"
)

const (
	longestName = 64 // in bytes; indexing a name is quadratic in its length
	mostAlike   = 32 // names kept under a key that lacks one of their letters
)

// Dictionary is a set of names. Two names are alike if they are equal but for
// case after dropping at most one letter from each, which covers a letter that
// is missing, extra, wrong or out of place. It is safe for concurrent use.
type Dictionary struct {
	lock    sync.Mutex
	pending []string // indexed at the first question, which most files never ask
	index   map[string][]string
}

// New returns a dictionary of names.
func New(names ...string) *Dictionary {
	return &Dictionary{pending: names[:len(names):len(names)]}
}

// Add puts one more name in d.
func (d *Dictionary) Add(name string) {
	d.lock.Lock()
	defer d.lock.Unlock()
	d.pending = append(d.pending, name)
}

// Nearest returns the name most like word, or "". If accept is not nil, only
// names that it accepts count.
func (d *Dictionary) Nearest(word string, accept func(name string) bool) string {
	d.lock.Lock()
	defer d.lock.Unlock()
	d.indexPending()
	best, bestScore := "", -1
	for _, key := range keys(word) {
		for _, name := range d.index[key] {
			if score := likeness(word, name); score > bestScore && name != word && (accept == nil || accept(name)) {
				best, bestScore = name, score
			}
		}
	}
	return best
}

func (d *Dictionary) indexPending() {
	if d.index == nil {
		d.index = map[string][]string{}
	}
	for _, name := range d.pending {
		for i, key := range keys(name) {
			// Half the room is kept for names that are the key when whole.
			if alike := d.index[key]; !slices.Contains(alike, name) && (len(alike) < mostAlike || i == 0 && len(alike) < 2*mostAlike) {
				d.index[key] = append(alike, name)
			}
		}
	}
	d.pending = nil
}

// keys returns name in lower case, whole and then without each letter in turn.
func keys(name string) []string {
	name = strings.ToLower(name)
	all := []string{name}
	if len(name) > longestName || utf8.RuneCountInString(name) == 1 {
		return all
	}
	for i, r := range name {
		all = append(all, name[:i]+name[i+utf8.RuneLen(r):])
	}
	return all
}

// likeness ranks names that are alike: a difference of case alone first, then by how much
// of their two ends they share.
func likeness(a, b string) int {
	if strings.EqualFold(a, b) {
		return 2 * longestName
	}
	shorter, shared := min(len(a), len(b)), 0
	for shared < shorter && a[shared] == b[shared] {
		shared++
	}
	for i := 1; shared < shorter && a[len(a)-i] == b[len(b)-i]; i++ {
		shared++
	}
	return shared
}
