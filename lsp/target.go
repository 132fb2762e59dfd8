package lsp

import (
	"slices"
	"sort"

	"go.lsp.dev/protocol"

	"sl-lsp/check"
	"sl-lsp/internal/core/symbols"
)

// target is the argument of the commands and of the server's own requests.
type target struct {
	URI      string             `json:"uri"`
	Name     string             `json:"name,omitzero"`
	Position *protocol.Position `json:"position,omitzero"`

	Timeout any                 `json:"timeout,omitzero"`
	Format  string              `json:"format,omitzero"`
	Code    string              `json:"code,omitzero"`
	Version int32               `json:"version,omitzero"`
	Edits   []protocol.TextEdit `json:"edits,omitzero"`
}

func (f *file) targetOf(name string) target { return target{URI: string(f.uri), Name: name} }

// aim decodes a target, and points r at its document if that is open.
func (r *request) aim(raw []byte) (*target, error) {
	t, err := decode[target](raw)
	if err == nil {
		r.view = r.views[documentKey(t.URI)]
	}
	return t, err
}

func onTarget(answer func(*request, *target) any) query {
	return func(_ *server, r *request, raw []byte) (any, error) {
		t, err := r.aim(raw)
		if err != nil || r.view == nil {
			return nil, err
		}
		return answer(r, t), nil
	}
}

func (v *view) specOf(t *target) *specState {
	if t.Name == "" && t.Position != nil {
		return v.specAt(v.offset(*t.Position))
	}
	if spec := v.Spec(t.Name); spec != nil {
		return v.specAt(spec.NameSpan().Start)
	}
	return nil
}

func (v *view) specAt(offset int) *specState {
	i := sort.Search(len(v.specs), func(i int) bool { return v.specs[i].Span().Start > offset }) - 1
	if i < 0 || !v.specs[i].Span().Touches(offset) {
		return nil
	}
	return &v.specs[i]
}

func (f *file) predOfTarget(t *target) *check.Pred {
	if t.Name != "" || t.Position == nil {
		return f.Pred(t.Name)
	}
	offset := f.offset(*t.Position)
	if at, found := f.Symbols().At(offset); found && at.Kind == symbols.Predicate {
		return f.predOf(at)
	}
	if call := f.CallAt(offset); call != nil {
		return f.Pred(call.Pred.Name)
	}
	return f.predAround(offset)
}

// predOf returns the predicate that an occurrence in f means, or nil.
func (f *file) predOf(at symbols.Occurrence) *check.Pred {
	if own := f.predAround(at.Span.Start); own != nil && own.Name() == at.Name {
		return own // even if the name is declared twice
	}
	return f.Pred(at.Name)
}

func (f *file) predAround(offset int) *check.Pred {
	preds := f.Preds()
	if i := slices.IndexFunc(preds, func(p *check.Pred) bool { return p.Span().Touches(offset) }); i >= 0 {
		return preds[i]
	}
	return nil
}
