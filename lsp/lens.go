package lsp

import "go.lsp.dev/protocol"

func (r *request) codeLenses() any {
	lenses := make([]protocol.CodeLens, len(r.specs))
	for i, spec := range r.specs {
		title, name := r.lensOf(spec)
		lenses[i] = protocol.CodeLens{Range: r.rangeOf(spec.NameSpan()), Command: command(title, name, r.targetOf(spec.Name()))}
	}
	return lenses
}

// lensOf returns a title that starts with the state, and what a click does.
func (r *request) lensOf(spec specState) (title, command string) {
	show := commandShowModel
	if r.abilities.panelCommand != "" {
		show = r.abilities.panelCommand
	}
	switch spec.state {
	case sat:
		return "sat" + surprise(spec) + " · show the model", show
	case unsat:
		return "unsat" + surprise(spec) + " · show the conflict", show
	case unknown:
		return "unknown · try for longer", commandDecideLonger
	case deciding:
		return "deciding…", commandDecide
	case invalid:
		return "stale · mend the errors first", commandDecide
	}
	return "stale · decide", commandDecide
}
