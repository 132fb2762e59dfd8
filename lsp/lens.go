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
func (r *request) lensOf(c questionState) (title, command string) {
	switch {
	case c.state.decided():
		show := showCommand(c)
		if r.hasPanelFor(c) {
			show = r.supports.panelCommand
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
func showCommand(c questionState) string {
	if isLemma(c) {
		return commandShowLemma
	}
	return commandShowModel
}

func (r *request) hasPanelFor(c questionState) bool {
	return r.supports.panelCommand != "" && (r.supports.lemmas || !isLemma(c))
}
