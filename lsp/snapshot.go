package lsp

import (
	"maps"
	"slices"
)

// snapshot is the server's state at one moment. Except for the disk cache, everything in it is immutable.
type snapshot struct {
	supports clientCapabilities
	settings settings
	folders  []string
	views    map[string]*view // by documentKey
	disk     *disk
	engine   engine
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
	now := &snapshot{s.supports, s.settings, s.folders, make(map[string]*view, len(s.documents)), s.disk, s.engine}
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
	states []questionState // in the order of the text
}

// claims returns the states of the specs and lemmas.
func (v *view) claims() []questionState {
	return slices.DeleteFunc(slices.Clone(v.states), func(s questionState) bool { return s.claim() == nil })
}
