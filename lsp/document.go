package lsp

import (
	"errors"
	"time"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"sl-lsp/internal/app/workspace"
	"sl-lsp/internal/text/diag"
	"sl-lsp/syntax"
)

// document is an open buffer. Notifications change only its text and flags;
// refresh brings the rest up to date.
type document struct {
	uri       uri.URI // as the client spelt it
	path      string  // "" if it is no file
	identity  string  // of the path
	version   int32
	text      string
	savedText string           // when it was last opened or saved
	lost      *diag.Diagnostic // says why its text is no longer known, or is nil

	edited bool // since it was last checked
	due    bool // its stale questions are to be decided
	saved  bool // since the client last heard of it

	parsed *syntax.File
	loaded *workspace.Loaded
	inputs map[string]input // what its imports read, by path
	file   *file
	view   *view // what the client last heard
}

var errNotOpen = errors.New("the document is not open")

func (s *server) didOpen(spelling string, params *protocol.DidOpenTextDocumentParams) error {
	d := &document{uri: uri.URI(spelling), path: pathOf(spelling), edited: true}
	d.version, d.text = params.TextDocument.Version, params.TextDocument.Text
	s.documents[documentKey(spelling)] = d
	s.markDue(d)
	return nil
}

func (s *server) didChange(spelling string, params *changeParams) error {
	d := s.documents[documentKey(spelling)]
	if d == nil {
		return errNotOpen
	}
	if err := params.validate(); err != nil {
		return err
	}
	for _, change := range params.ContentChanges {
		if d.lost == nil || change.Range == nil {
			d.text, d.lost = change.apply(d.text, s.supports.unit), nil
		}
	}
	if version := params.TextDocument.Version; version != nil {
		d.version = *version
	}
	d.edited, d.due = true, false
	if s.settings.decide == onType {
		s.after(250*time.Millisecond, &s.typingPause, func() {
			s.decideAll()
			s.refresh()
		})
	}
	return nil
}

func (s *server) didSave(spelling string, params *protocol.DidSaveTextDocumentParams) error {
	d := s.documents[documentKey(spelling)]
	if d == nil {
		return errNotOpen
	}
	if params.Text != nil && (*params.Text != d.text || d.lost != nil) {
		d.text, d.lost, d.edited = *params.Text, nil, true
	}
	d.saved = true
	s.markDue(d)
	return nil
}

// noticeReloads counts a document as saved once it equals a file that has changed.
// An editor that reloads a file, as after a git checkout, sends only didChange.
func (s *server) noticeReloads() {
	for _, d := range s.documents {
		if d.path != "" && d.lost == nil && d.text != d.savedText && s.disk.holds(d.identity, d.text) {
			d.saved = true
			s.markDue(d)
		}
	}
}

// markDue asks for the verdicts that opening or saving d may have changed.
func (s *server) markDue(d *document) {
	d.due, d.savedText = true, d.text
	if d.path == "" {
		return
	}
	d.identity = workspace.Identity(d.path) // a first save can change it
	for _, user := range s.documents {
		for _, in := range user.inputs {
			user.due = user.due || in.identity == d.identity
		}
	}
}

func (s *server) didClose(spelling string, _ *protocol.DidCloseTextDocumentParams) error {
	key := documentKey(spelling)
	if d := s.documents[key]; d != nil {
		spelling = string(d.uri)
		s.sendStatus(&view{file: &file{uri: d.uri, version: new(d.version)}})
	}
	delete(s.documents, key)
	s.client.notify(protocol.MethodTextDocumentPublishDiagnostics, &protocol.PublishDiagnosticsParams{URI: uri.URI(spelling)})
	return nil
}

// parse returns the syntax of the present text, reusing what edits left alone.
func (d *document) parse() *syntax.File {
	if d.parsed == nil {
		d.parsed = syntax.Parse(d.text)
	} else if d.parsed.Text() != d.text {
		edit := difference(d.parsed.Text(), d.text)
		d.parsed = d.parsed.Edit(edit.Span.Start, edit.Span.End, edit.NewText)
	}
	d.text = d.parsed.Text() // one copy will do
	return d.parsed
}
