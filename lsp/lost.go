package lsp

import (
	"bytes"
	"encoding/json"
	"errors"
	"regexp"
	"strconv"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"sl-lsp/internal/text/diag"
)

// A document is lost when a message that changed its text could not be read.
// Whatever the server said of it might then be about a text that the user does
// not see. So it counts as empty, and cannot be imported, until the client sends
// the whole text again.

var errLost = errors.New("the server has missed a change to this file; close it and open it again")

// These find the parts of a message that is not well-formed JSON.
var (
	firstURI     = regexp.MustCompile(`"uri"\s*:\s*("(?:[^"\\]|\\.)*")`)
	firstVersion = regexp.MustCompile(`"version"\s*:\s*(\d+)`)
	textMethod   = regexp.MustCompile(`"method"\s*:\s*"textDocument\\?/did(Change|Open)"`)
)

// changingText wraps the handler of a notification that changes a document's text.
func changingText(handle func(*server, []byte) error) func(*server, []byte) error {
	return func(s *server, raw []byte) error {
		err := handle(s, raw)
		if err != nil && !errors.Is(err, errNotOpen) {
			s.lose(raw, unreadable())
		}
		return err
	}
}

func unreadable() diag.Diagnostic {
	return diag.New(diag.Unknown, diag.Span{}, "this file is not checked, since the editor sent a change that could not be read; close the file and open it again")
}

// malformed is told of each message that is not JSON-RPC.
func (s *server) malformed(message []byte) {
	if textMethod.Match(message) {
		s.locked(func() {
			s.lose(message, unreadable())
			s.refresh()
		})
	}
}

// dropped is told of each oversized message, and given its start and its end.
func (s *server) dropped(ends []byte, reason error) {
	s.locked(func() {
		if !s.lose(ends, diag.New(diag.Limit, diag.Span{}, "%v; make the file smaller and open it again", reason)) {
			s.client.show(protocol.MessageTypeError, reason.Error())
		}
		s.refresh()
	})
}

// lose gives up the document that a message names, and reports whether it names
// one. Changes that name no document may have been to any, so all are given up.
func (s *server) lose(message []byte, why diag.Diagnostic) (named bool) {
	var spelling string
	if match := firstURI.FindSubmatch(message); match == nil || json.Unmarshal(match[1], &spelling) != nil || spelling == "" {
		if bytes.Contains(message, []byte(`"contentChanges"`)) {
			for _, d := range s.documents {
				d.lose(why)
			}
		}
		return false
	}
	d := s.documents[documentKey(spelling)]
	if d == nil {
		d = &document{uri: uri.URI(spelling), path: pathOf(spelling)}
		s.documents[documentKey(spelling)] = d
		s.markDue(d)
	}
	if match := firstVersion.FindSubmatch(message); match != nil {
		if version, err := strconv.ParseInt(string(match[1]), 10, 32); err == nil {
			d.version = int32(version)
		}
	}
	d.lose(why)
	return true
}

func (d *document) lose(why diag.Diagnostic) { d.text, d.lost, d.edited = "", &why, true }

// requireAllTexts refuses an edit across files while one of them cannot be seen.
func (now *snapshot) requireAllTexts() error {
	for _, v := range now.openFiles() {
		if v.lost {
			return requestFailed("%s: %v", v.shortName(), errLost)
		}
	}
	return nil
}
