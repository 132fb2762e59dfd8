package lsp

import (
	"slices"

	"go.lsp.dev/protocol"

	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/symbols"
	"sl-lsp/internal/text/source"
)

func (r *request) signatureHelp(offset int) any {
	c := r.cursorAt(offset)
	if c.inComment || !c.inBody() {
		return nil
	}
	for _, b := range slices.Backward(c.brackets) {
		if callee, found := r.callee(b); found {
			return r.signatureOf(callee, callee.parameter(b))
		}
	}
	return nil
}

func (r *request) signatureOf(callee callable, active *logic.Var) *protocol.SignatureHelp {
	signature := protocol.SignatureInformation{Label: callee.label(), Documentation: documentation(r.supports.markdownSignature, callee.doc)}
	start := len(callee.name) + len("(")
	for i, group := range callee.groups {
		for _, parameter := range group {
			label := typed(parameter.Name, parameter.Sort)
			described := protocol.ParameterInformation{Label: protocol.String(label)}
			if r.supports.labelOffsets {
				column := func(offset int) uint32 { return uint32(source.Width(signature.Label[:offset], r.unit)) }
				described.Label = protocol.ParameterInformationLabelTuple{column(start), column(start + len(label))}
			}
			if callee.hasRoles {
				described.Documentation = protocol.String((symbols.Source + symbols.Role(i)).String())
			}
			signature.Parameters = append(signature.Parameters, described)
			start += len(label) + len(", ")
		}
		if len(group) == 0 {
			start += len("; ")
		}
	}
	help := &protocol.SignatureHelp{ActiveSignature: new(uint32(0))}
	switch index := slices.Index(slices.Concat(callee.groups...), active); {
	case index >= 0:
		help.ActiveParameter = protocol.NewNullable(uint32(index))
	case r.supports.noActiveParameter:
		help.ActiveParameter = protocol.NullNullable[uint32]()
	default:
		// Any index, and a missing one too, would highlight some parameter.
		signature.Parameters = nil
	}
	help.Signatures = []protocol.SignatureInformation{signature}
	return help
}
