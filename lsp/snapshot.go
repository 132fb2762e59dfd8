package lsp

import (
	"maps"
	"slices"
)

// snapshot is the server at one moment. All that it leads to but the disk is immutable.
type snapshot struct {
	abilities abilities
	settings  settings
	folders   []string
	views     map[string]*view // by documentKey
	disk      *disk
	engine    engine
}

// snapshot refreshes first, so that no answer is behind the disk, or ahead of
// what the client has been told.
func (s *server) snapshot() (*snapshot, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if err := s.phase.admit(); err != nil {
		return nil, err
	}
	s.refresh()
	now := &snapshot{s.abilities, s.settings, s.folders, make(map[string]*view, len(s.documents)), s.disk, s.engine}
	for key, d := range s.documents {
		now.views[key] = d.view
	}
	return now, nil
}

// openFiles returns the views in a fixed order.
func (now *snapshot) openFiles() (views []*view) {
	for _, key := range slices.Sorted(maps.Keys(now.views)) {
		views = append(views, now.views[key])
	}
	return views
}

// view is an open file with the state of each of its questions.
type view struct {
	*file
	standings []standing // in the order of the text
}

// claims returns the standings of the specs and lemmas.
func (v *view) claims() []standing {
	return slices.DeleteFunc(slices.Clone(v.standings), func(s standing) bool { return s.claim() == nil })
}
