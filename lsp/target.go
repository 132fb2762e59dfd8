package lsp

import (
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

// readTarget decodes a target, and points r at its document if that is open.
func (r *request) readTarget(raw []byte) (*target, error) {
	t, err := decode[target](raw)
	if err == nil {
		r.view = r.views[documentKey(t.URI)]
	}
	return t, err
}

func onTarget(answer func(*request, *target) any) query {
	return func(_ *server, r *request, raw []byte) (any, error) {
		t, err := r.readTarget(raw)
		if err != nil || r.view == nil {
			return nil, err
		}
		return answer(r, t), nil
	}
}

func (v *view) claimOf(t *target) *questionState {
	if t.Name == "" && t.Position != nil {
		return v.claimAt(v.offset(*t.Position))
	}
	if c := v.ownClaim(t.Name); c != nil {
		return v.claimAt(c.NameSpan().Start)
	}
	return nil
}

func (v *view) claimAt(offset int) *questionState {
	i := sort.Search(len(v.states), func(i int) bool { return v.states[i].Span().Start > offset }) - 1
	if i < 0 || !v.states[i].Span().Touches(offset) || v.states[i].claim() == nil {
		return nil
	}
	return &v.states[i]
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
