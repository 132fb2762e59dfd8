package lsp

import (
	"slices"

	"go.lsp.dev/protocol"

	"sl-lsp/check"
	"sl-lsp/decide"
	"sl-lsp/docs"
	"sl-lsp/internal/core/logic"
)

const (
	commandDecide          = "seplog.decide"
	commandDecideLonger    = "seplog.decideLonger"
	commandShowModel       = "seplog.showModel"
	commandShowLemma       = "seplog.showLemma"
	commandShowAbstraction = "seplog.showAbstraction"
	commandCopyClosure     = "seplog.copyClosure"
	commandExplain         = "seplog.explain"
	commandApplyFix        = "seplog.applyFix"
)

// commands return the text to show, if they have any.
var commands = map[string]func(*server, *request, *target) (string, error){
	commandDecide:          (*server).decideCommand,
	commandDecideLonger:    (*server).decideLonger,
	commandShowModel:       (*server).showEvidence,
	commandShowLemma:       (*server).showLemma,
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
	t, err := r.readTarget(params.Arguments[0])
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
	// A client that shows results itself can only show those of commands that it knows.
	if !r.supports.showsResults || params.Command == commandShowLemma && !r.supports.lemmas {
		s.client.show(protocol.MessageTypeInfo, text)
	}
	return text, nil
}

func (r *request) validClaim(t *target) (question, error) {
	c := r.claimOf(t)
	if c == nil {
		return nil, invalidParams("there is no such spec or lemma")
	}
	if c.state == invalid {
		return nil, requestFailed("%s cannot be decided: %s", c.Name(), whyInvalid)
	}
	return c.question, nil
}

func (*server) showAbstraction(r *request, t *target) (string, error) {
	q, err := r.validClaim(t)
	if err != nil {
		return "", err
	}
	spec, isSpec := q.(specQuestion)
	if !isSpec {
		return "", invalidParams("%s is a lemma, and only a spec has an Abs(φ)", q.Name())
	}
	if !hasAbstraction(spec.Spec) {
		return "", requestFailed("%s has no Abs(φ), since it uses a disjunction of heaps or a def that is not a list segment", spec.Name())
	}
	if abstraction := decide.AbstractionContext(r.ctx, spec.Spec); abstraction != nil {
		return r.printer().Print(abstraction), nil
	}
	return "", requestFailed("%s has too many heap atoms for Abs(φ) to be written out", spec.Name())
}

func hasAbstraction(spec *check.Spec) bool {
	return !slices.ContainsFunc(spec.Logic().Parts, func(p logic.Part) bool { return p.Call != nil && p.Call.Pred.Segment == nil })
}

func (*server) copyClosure(r *request, t *target) (string, error) {
	pred := r.predOfTarget(t)
	if pred == nil {
		return "", invalidParams("there is no such predicate")
	}
	switch closure, why := r.closureOf(pred); {
	case closure == nil:
		return "", requestFailed("%s", why)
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
