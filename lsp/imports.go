package lsp

import (
	"maps"
	"slices"

	"sl-lsp/check"
	"sl-lsp/internal/app/workspace"
	"sl-lsp/internal/text/diag"
	"sl-lsp/syntax"
)

// input is what reading an imported path gave.
type input struct {
	identity string
	parsed   *syntax.File
	err      error
	isOpen   bool
}

func (in input) same(other input) bool {
	return in.identity == other.identity && in.parsed == other.parsed &&
		(in.err == nil || other.err != nil && in.err.Error() == other.err.Error())
}

// reader reads each path once: from an open buffer if there is one, else from
// the disk. It serves one goroutine, for one refresh or request.
type reader struct {
	disk    *disk
	buffers map[string]func() *syntax.File // by identity
	lost    map[string]bool                // the buffers whose text is not known
	seen    map[string]input
}

func newReader(disk *disk) *reader {
	return &reader{disk: disk, buffers: map[string]func() *syntax.File{}, lost: map[string]bool{}, seen: map[string]input{}}
}

func (r *reader) input(path string) input {
	in, seen := r.seen[path]
	if !seen {
		in.identity = workspace.Identity(path)
		if r.lost[in.identity] {
			in.err, in.isOpen = errLost, true
		} else if buffer := r.buffers[in.identity]; buffer != nil {
			in.parsed, in.isOpen = buffer(), true
		} else {
			in.parsed, in.err = r.disk.read(in.identity)
		}
		r.seen[path] = in
	}
	return in
}

func (r *reader) read(path string) (*syntax.File, error) {
	in := r.input(path)
	return in.parsed, in.err
}

// recheck checks each document whose text or imports have changed. It compares
// each import with what was read before, so it needs no file events from the client.
func (s *server) recheck() {
	r := newReader(s.disk)
	// If one file is open under two paths, the same buffer must win each time.
	for _, key := range slices.Sorted(maps.Keys(s.documents)) {
		d := s.documents[key]
		r.buffers[d.identity], r.lost[d.identity] = d.parse, d.lost != nil
	}
	for _, d := range s.documents {
		if err := s.guard(func() error { s.load(d, r); return nil }); err != nil {
			d.edited, d.parsed, d.loaded, d.inputs = false, nil, nil, nil
			d.file = s.fileOf(d, check.Text(""))
			d.file.faults = []diag.Diagnostic{diag.New(diag.Unknown, diag.Span{}, "this text was not checked because of %v", err)}
		}
	}
}

func (s *server) load(d *document, r *reader) {
	changed := d.edited
	for path, before := range d.inputs {
		if now := r.input(path); !now.same(before) {
			changed = true
			d.due = d.due || !now.isOpen // a change on disk counts as a save
		}
	}
	if !changed {
		return
	}
	d.loaded = s.engine.load(d.path, d.parse(), r.read, d.loaded)
	d.edited, d.inputs = false, map[string]input{}
	for _, path := range d.loaded.Dependencies {
		d.inputs[path] = r.input(path)
	}
	d.file = s.fileOf(d, d.loaded.File)
}

func (s *server) fileOf(d *document, checked *check.File) *file {
	f := newFile(d.uri, d.identity, checked, s.supports.unit)
	f.version, f.questions = new(d.version), questionsOf(checked)
	if d.lost != nil {
		f.lost, f.faults = true, []diag.Diagnostic{*d.lost}
	}
	return f
}

func (s *server) didChangeWatchedFiles([]byte) error {
	s.disk.invalidate()
	return nil
}
