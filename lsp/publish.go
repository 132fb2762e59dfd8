package lsp

import (
	"slices"
	"time"

	"go.lsp.dev/protocol"

	"sl-lsp/internal/text/diag"
)

// refresh brings every document, its decisions and the client up to date. It
// derives all that it sends from the present texts, so an old verdict has no
// way to outlive the meaning that it was about.
func (s *server) refresh() {
	if s.phase != running {
		return
	}
	s.refreshDelay.clear()
	s.noticeReloads()
	s.recheck()
	for _, d := range s.documents {
		s.decideDue(d)
	}
	lenses := false
	for _, d := range s.documents {
		before := d.view
		s.publish(d)
		s.findHints(d.view)
		lenses = lenses || before != nil && !sameStates(before, d.view)
	}
	s.decisions.sweep()
	s.reportProgress()
	if lenses && s.supports.refreshesLenses {
		s.client.post(protocol.MethodWorkspaceCodeLensRefresh, nil)
	}
}

// refreshSoon batches verdicts that arrive close together, since each
// refresh takes time in proportion to the questions of all open files.
func (s *server) refreshSoon() {
	if !s.refreshDelay.pending() {
		s.after(10*time.Millisecond+time.Duration(len(s.decisions.byKey))*50*time.Microsecond, &s.refreshDelay, s.refresh)
	}
}

func (s *server) publish(d *document) {
	before, now := d.view, &view{file: d.file}
	for _, q := range d.file.questions {
		s.decisions.use(q)
		now.states = append(now.states, s.decisions.stateOf(q))
	}
	newDiagnostics := before == nil || before.file != now.file ||
		!slices.EqualFunc(before.states, now.states, func(a, b questionState) bool { return a.outcome == b.outcome })
	// A save is always followed by its verdicts, even if they are all known.
	confirm := d.saved && !d.due && !slices.ContainsFunc(now.states, func(s questionState) bool { return s.state == deciding })
	d.saved = d.saved && d.due
	changed := newDiagnostics || !sameStates(before, now)
	if changed {
		d.view = now
	}
	if newDiagnostics || confirm {
		s.sendDiagnostics(now)
	}
	if changed {
		s.sendStatus(now)
	}
}

func sameStates(a, b *view) bool {
	return slices.EqualFunc(a.states, b.states, func(a, b questionState) bool { return a.state == b.state })
}

func (s *server) sendDiagnostics(v *view) {
	params := &protocol.PublishDiagnosticsParams{URI: v.uri}
	if !v.lost { // a client may ignore the diagnostics of a version that is not its own
		params.Version.Set(*v.version)
	}
	for _, d := range v.diagnostics() {
		params.Diagnostics = append(params.Diagnostics, v.diagnostic(d))
	}
	s.client.notify(protocol.MethodTextDocumentPublishDiagnostics, params)
}

// diagnostics places the verdicts anew, at the spans of this version.
func (v *view) diagnostics() []diag.Diagnostic {
	more := slices.Clone(v.faults)
	for _, q := range v.states {
		if q.outcome != nil {
			more = append(more, q.diagnostics(q.outcome)...)
		}
	}
	return v.Diagnostics(more...)
}

func (f *file) diagnostic(d diag.Diagnostic) protocol.Diagnostic {
	placed := describe(d)
	placed.Range = f.rangeOf(d.Span)
	for _, related := range d.Related {
		placed.RelatedInformation = append(placed.RelatedInformation,
			protocol.DiagnosticRelatedInformation{Location: f.location(related.Span), Message: related.Message})
	}
	return placed
}

// describe converts a diagnostic without its range and related information.
func describe(d diag.Diagnostic) protocol.Diagnostic {
	described := protocol.Diagnostic{
		Severity: protocol.DiagnosticSeverity(d.Severity),
		Code:     protocol.String(d.Code),
		Source:   protocol.NewOptional(serverName),
		Message:  protocol.String(d.Message),
	}
	if d.Code == diag.Unused {
		described.Tags = protocol.NewDiagnosticTags(protocol.DiagnosticTagUnnecessary)
	}
	return described
}
