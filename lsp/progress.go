package lsp

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"go.lsp.dev/protocol"
)

// progress is the one report that covers all slow decisions.
type progress struct {
	serial  int
	message string // "" while there is nothing to report
	begun   bool   // the client has accepted the token
	abandon func() // stops waiting for that
}

func (p *progress) token() protocol.ProgressToken {
	return protocol.String(fmt.Sprint("seplog-deciding-", p.serial))
}

func (s *server) reportProgress() {
	if !s.supports.progress {
		return
	}
	p := &s.progress
	before := p.message
	switch p.message = s.slowNames(); {
	case p.message == before:
	case before == "":
		s.beginProgress()
	case p.message == "":
		s.sendProgress(&protocol.WorkDoneProgressEnd{Kind: "end"})
		p.abandon()
		p.begun = false
	default:
		s.sendProgress(&protocol.WorkDoneProgressReport{Kind: "report", Message: new(p.message)})
	}
}

func (s *server) slowNames() string {
	const most = 3
	var names []string
	for _, d := range s.decisions.byKey {
		if d.deciding() && d.attempt.slow {
			names = append(names, d.attempt.name)
		}
	}
	if slices.Sort(names); len(names) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(names[:most], ", "), len(names)-most)
	}
	return strings.Join(names, ", ")
}

// beginProgress may use its token only once the client has accepted it.
func (s *server) beginProgress() {
	p := &s.progress
	ctx, abandon := context.WithCancel(s.ctx)
	p.serial++
	p.abandon = abandon
	params := &protocol.WorkDoneProgressCreateParams{Token: p.token()}
	go func() {
		err := s.client.call(ctx, protocol.MethodWindowWorkDoneProgressCreate, params, nil)
		s.locked(func() {
			if err == nil && ctx.Err() == nil {
				p.begun = true
				s.sendProgress(&protocol.WorkDoneProgressBegin{
					Kind: "begin", Title: "Deciding", Message: new(p.message), Cancellable: new(true),
				})
			}
		})
	}()
}

func (s *server) sendProgress(value any) {
	if s.progress.begun {
		s.client.notify(protocol.MethodProgress, &protocol.ProgressParams{Token: s.progress.token(), Value: encode(value)})
	}
}

// cancelProgress leaves the questions that were being decided as they were before.
func (s *server) cancelProgress(raw []byte) error {
	params, err := decode[protocol.WorkDoneProgressCancelParams](raw)
	if err != nil || !s.progress.begun || params.Token != s.progress.token() {
		return err
	}
	for _, d := range s.decisions.byKey {
		if d.deciding() {
			d.end()
		}
	}
	return nil
}
