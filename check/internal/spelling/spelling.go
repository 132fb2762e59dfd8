// Package spelling finds the name that a misspelt one was meant to be, in time
// that does not grow with the number of names. It knows nothing of the language.
package spelling

import (
	"math/bits"
	"slices"
	"strings"
	"sync"
	"unicode"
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
	pending []string // indexed only once there have been some questions, which most files never ask
	index   map[string][]string
	asked   int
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
	index := d.indexFor(word)
	best, bestScore := "", -1
	for _, key := range keys(word) {
		for _, name := range index[key] {
			if score := likeness(word, name); score > bestScore && name != word && (accept == nil || accept(name)) {
				best, bestScore = name, score
			}
		}
	}
	return best
}

// indexFor returns an index that is complete for the keys of word. For the first
// few questions, as about a name that is half typed, it covers little else.
func (d *Dictionary) indexFor(word string) map[string][]string {
	const few = 8
	if d.asked++; d.asked <= few {
		index, wanted := map[string][]string{}, letters(word)
		for i, name := range d.pending {
			has, nearInLength := letters(name), len(name) <= len(word)+1 && len(word) <= len(name)+1
			if has == 0 || wanted == 0 || nearInLength && bits.OnesCount64(has&^wanted) <= 1 && bits.OnesCount64(wanted&^has) <= 1 {
				enter(index, d.pending[i:i+1])
			}
		}
		return index
	}
	if d.index == nil {
		d.index = map[string][]string{}
	}
	enter(d.index, d.pending)
	d.pending = nil
	return d.index
}

// letters has a bit for each character of name, whatever its case. It is 0 unless they are all ASCII.
func letters(name string) (set uint64) {
	for _, c := range []byte(name) {
		if c >= utf8.RuneSelf {
			return 0
		}
		set |= 1 << (unicode.ToLower(rune(c)) % 61)
	}
	return set
}

func enter(index map[string][]string, names []string) {
	for _, name := range names {
		for i, key := range keys(name) {
			// Half the room is kept for names that are the key when whole.
			if alike := index[key]; !slices.Contains(alike, name) && (len(alike) < mostAlike || i == 0 && len(alike) < 2*mostAlike) {
				index[key] = append(alike, name)
			}
		}
	}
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
