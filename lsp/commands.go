package lsp

import (
	"go.lsp.dev/protocol"

	"sl-lsp/check"
	"sl-lsp/decide"
	"sl-lsp/docs"
)

const (
	commandDecide          = "seplog.decide"
	commandDecideLonger    = "seplog.decideLonger"
	commandShowModel       = "seplog.showModel"
	commandShowAbstraction = "seplog.showAbstraction"
	commandCopyClosure     = "seplog.copyClosure"
	commandExplain         = "seplog.explain"
	commandApplyFix        = "seplog.applyFix"
)

// commands return the text to show, if they have any.
var commands = map[string]func(*server, *request, *target) (string, error){
	commandDecide:          (*server).decideCommand,
	commandDecideLonger:    (*server).decideLonger,
	commandShowModel:       (*server).showModel,
	commandShowAbstraction: (*server).showAbstraction,
	commandCopyClosure:     (*server).copyClosure,
	commandExplain:         (*server).explain,
	commandApplyFix:        (*server).applyFix,
}

func command(title, name string, t target) protocol.Command {
	return protocol.Command{Title: title, Command: name, Arguments: []protocol.LSPAny{encode(t)}}
}

func executeCommand(s *server, r *request, raw []byte) (any, error) {
	params, err := decode[protocol.ExecuteCommandParams](raw)
	if err != nil {
		return nil, err
	}
	run := commands[params.Command]
	if run == nil {
		return nil, invalidParams("there is no command %q", params.Command)
	}
	if len(params.Arguments) != 1 {
		return nil, invalidParams("%s takes one argument, an object with a uri", params.Command)
	}
	t, err := r.aim(params.Arguments[0])
	if err != nil {
		return nil, err
	}
	if r.view == nil {
		return nil, invalidParams("%q is not open", t.URI)
	}
	text, err := run(s, r, t)
	if err != nil || text == "" {
		return nil, err
	}
	if !r.abilities.showsResults {
		s.client.show(protocol.MessageTypeInfo, text)
	}
	return text, nil
}

func (r *request) validSpec(t *target) (*check.Spec, error) {
	spec := r.specOf(t)
	if spec == nil {
		return nil, invalidParams("there is no such spec")
	}
	if spec.state == invalid {
		return nil, refusal("%s cannot be decided: %s", spec.Name(), whyInvalid)
	}
	return spec.Spec, nil
}

// forSpecs runs act under the lock, on the target or else on all valid specs.
// If an edit has overtaken the request, refresh cancels what act has started.
func (s *server) forSpecs(r *request, t *target, act func(specState)) error {
	specs := r.Specs()
	if t.Name != "" || t.Position != nil {
		spec, err := r.validSpec(t)
		if err != nil {
			return err
		}
		specs = []*check.Spec{spec}
	}
	s.locked(func() {
		for _, spec := range specs {
			if spec.Logic() != nil && s.phase == running {
				act(s.decisions.stateOf(spec))
			}
		}
		s.refresh()
	})
	return nil
}

func (s *server) decideCommand(r *request, t *target) (string, error) {
	return "", s.forSpecs(r, t, func(spec specState) {
		if spec.state == stale || spec.state == unknown {
			s.decide(spec.Spec, r.settings.timeout)
		}
	})
}

func (s *server) decideLonger(r *request, t *target) (string, error) {
	given := r.settings.timeout
	if t.Timeout != nil && !setTimeout(&given, t.Timeout) {
		return "", invalidParams("the timeout must be %s", timeoutForms)
	}
	return "", s.forSpecs(r, t, func(spec specState) {
		if spec.state == sat || spec.state == unsat && spec.outcome.ConflictMinimal {
			return // time would change nothing
		}
		timeout := given
		if t.Timeout == nil {
			timeout = min(4*max(given, s.decisions.lastTimeout(spec.Spec)), longestTimeout)
		}
		s.decide(spec.Spec, timeout)
	})
}

func (s *server) showModel(r *request, t *target) (string, error) {
	spec, err := r.validSpec(t)
	if err != nil {
		return "", err
	}
	now, done := s.demand(spec)
	for now.state == deciding {
		select {
		case <-done:
		case <-r.ctx.Done():
			return "", r.ctx.Err()
		}
		s.locked(func() { now, done = s.decisions.await(spec) })
	}
	if !s.stillOpen(r, spec) {
		return "", protocol.ErrContentModified
	}
	p := &page{}
	describeVerdict(p, now)
	return spec.Name() + ": " + p.String(), nil
}

// demand starts on a spec if it is stale.
func (s *server) demand(spec *check.Spec) (now specState, done <-chan struct{}) {
	s.locked(func() {
		if s.decisions.stateOf(spec).state == stale && s.phase == running {
			s.decide(spec, s.settings.timeout)
			s.refresh()
		}
		now, done = s.decisions.await(spec)
	})
	return now, done
}

// stillOpen reports whether the spec of that name still means what it meant to r.
func (s *server) stillOpen(r *request, spec *check.Spec) bool {
	later, err := s.snapshot()
	if err != nil {
		return false
	}
	v := later.views[documentKey(string(r.uri))]
	return v != nil && v.Spec(spec.Name()) != nil && v.Spec(spec.Name()).Key() == spec.Key()
}

func (*server) showAbstraction(r *request, t *target) (string, error) {
	spec, err := r.validSpec(t)
	if err != nil {
		return "", err
	}
	abstraction := decide.Abstraction(spec)
	if abstraction == nil {
		return "", refusal("%s has too many heap atoms for Abs(φ) to be written out", spec.Name())
	}
	return r.printer().Print(abstraction), nil
}

func (*server) copyClosure(r *request, t *target) (string, error) {
	pred := r.predOfTarget(t)
	if pred == nil {
		return "", invalidParams("there is no such predicate")
	}
	switch closure, why := r.closureOf(pred); {
	case closure == nil:
		return "", refusal("%s", why)
	case t.Format == "latex":
		return latex.Print(closure.Formula), nil
	case t.Format == "sl" || t.Format == "":
		return r.printer().Print(closure.Formula), nil
	}
	return "", invalidParams(`the format must be "sl" or "latex"`)
}

func (*server) explain(_ *request, t *target) (string, error) {
	entry, found := docs.Explain(t.Code)
	if !found {
		return "", invalidParams("there is no diagnostic with the code %q", t.Code)
	}
	return entry, nil
}

func (s *server) applyFix(r *request, t *target) (string, error) {
	if t.Version != *r.version {
		return "", protocol.ErrContentModified
	}
	s.client.post(protocol.MethodWorkspaceApplyEdit, &protocol.ApplyWorkspaceEditParams{
		Edit: *r.workspaceEdit(fileEdits{r.file, t.Edits}),
	})
	return "", nil
}
