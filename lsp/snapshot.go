package lsp

import (
	"maps"
	"slices"
	"sort"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"sl-lsp/check"
	"sl-lsp/internal/ast"
	"sl-lsp/internal/diag"
	"sl-lsp/internal/source"
)

// snapshot is the server at one moment. All that it leads to but the disk is immutable.
type snapshot struct {
	abilities abilities
	settings  settings
	folders   []string
	views     map[string]*view // by documentKey
	disk      *disk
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
	now := &snapshot{s.abilities, s.settings, s.folders, make(map[string]*view, len(s.documents)), s.disk}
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

// view is an open file with the state of each of its specs.
type view struct {
	*file
	specs []specState
}

// file is one version of a text, checked.
type file struct {
	*check.File
	mapper
	uri      uri.URI
	identity string
	version  *int32            // nil unless it is open
	faults   []diag.Diagnostic // of the server, in checking it
}

func newFile(uri uri.URI, identity string, checked *check.File, unit source.Unit) *file {
	return &file{File: checked, mapper: mapper{source.NewLines(checked.Syntax().Text()), unit}, uri: uri, identity: identity}
}

func (f *file) text() string { return f.Syntax().Text() }

func (f *file) location(span diag.Span) protocol.Location {
	return protocol.Location{URI: f.uri, Range: f.rangeOf(span)}
}

// declAt returns the declaration that a cursor at offset touches, or else the
// next one. It is false for a file that has none.
func (f *file) declAt(offset int) (ast.Placed, bool) {
	decls := f.Syntax().Decls()
	if len(decls) == 0 {
		return ast.Placed{}, false
	}
	i := sort.Search(len(decls)-1, func(i int) bool { return decls[i+1].Offset >= offset })
	if i+1 < len(decls) && rootSpan(decls[i+1]).Start == offset && decls[i+1].Kind() != ast.Blank {
		i++
	}
	return decls[i], true
}

func rootSpan(decl ast.Placed) diag.Span { return decl.Root.Span.Shift(decl.Offset) }

// mapper converts between byte offsets and the client's positions.
type mapper struct {
	lines *source.Lines
	unit  source.Unit
}

func (m mapper) offset(p protocol.Position) int {
	return m.lines.Offset(source.Position{Line: int(p.Line), Column: int(p.Character)}, m.unit)
}

func (m mapper) span(r protocol.Range) diag.Span {
	start, end := m.offset(r.Start), m.offset(r.End)
	return diag.Span{Start: min(start, end), End: max(start, end)}
}

func (m mapper) position(offset int) protocol.Position {
	p := m.lines.Position(offset, m.unit)
	return protocol.Position{Line: uint32(p.Line), Character: uint32(p.Column)}
}

// line takes no time, however long the line is.
func (m mapper) line(offset int) int { return m.lines.Position(offset, source.UTF8).Line }

func (m mapper) rangeOf(span diag.Span) protocol.Range {
	return protocol.Range{Start: m.position(span.Start), End: m.position(span.End)}
}

func overlaps(a, b diag.Span) bool { return a.Start <= b.End && b.Start <= a.End }
