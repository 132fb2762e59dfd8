package lsp

import "go.lsp.dev/protocol"

func (r *request) codeLenses() any {
	lenses := []protocol.CodeLens{}
	for _, c := range r.claims() {
		title, name := r.lensOf(c)
		lenses = append(lenses, protocol.CodeLens{Range: r.rangeOf(c.NameSpan()), Command: command(title, name, r.targetOf(c.Name()))})
	}
	return lenses
}

// lensOf returns a title that starts with the state, and what a click does.
func (r *request) lensOf(c standing) (title, command string) {
	switch {
	case c.state.decided():
		show := showCommand(c)
		if r.hasPanelFor(c) {
			show = r.abilities.panelCommand
		}
		return string(c.state) + remark(c) + " · show the " + evidence(c), show
	case c.state == unknown:
		return "unknown · try for longer", commandDecideLonger
	case c.state == deciding:
		return "deciding…", commandDecide
	case c.state == invalid:
		return "stale · fix the errors first", commandDecide
	}
	return "stale · decide", commandDecide
}

// showCommand keeps lemmas from seplog.showModel, which clients that know only
// specs may pass on to their panel.
func showCommand(c standing) string {
	if isLemma(c) {
		return commandShowLemma
	}
	return commandShowModel
}

func (r *request) hasPanelFor(c standing) bool {
	return r.abilities.panelCommand != "" && (r.abilities.lemmas || !isLemma(c))
}
