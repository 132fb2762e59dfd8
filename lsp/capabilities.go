package lsp

import (
	"slices"
	"strings"

	"sl-lsp/internal/source"
)

// abilities is what the client has said that it can do.
type abilities struct {
	unit source.Unit

	markdownHover, markdownCompletion, markdownSignature bool

	snippets, labelOffsets, nestedSymbols, literalActions, versionedEdits bool
	prepareRename, relatedInformation, diagnosticTags, foldsWholeLines    bool
	configuration, registersConfiguration, registersWatchers              bool
	progress, refreshesLenses, refreshesTokens                            bool

	status, showsResults bool
	panelCommand         string
}

// readAbilities takes plain JSON values, since typed decoding would refuse the
// whole of initialize for one odd member: Lua clients write {} as [].
func readAbilities(capabilities any) abilities {
	at := func(path string) any { return member(capabilities, path) }
	is := func(path string) bool { return at(path) == true }
	markdown := func(path string) bool { return preferred(at(path), "plaintext", "markdown") == "markdown" }
	a := abilities{
		unit:                   source.UTF16,
		markdownHover:          markdown("textDocument.hover.contentFormat"),
		markdownCompletion:     markdown("textDocument.completion.completionItem.documentationFormat"),
		markdownSignature:      markdown("textDocument.signatureHelp.signatureInformation.documentationFormat"),
		snippets:               is("textDocument.completion.completionItem.snippetSupport"),
		labelOffsets:           is("textDocument.signatureHelp.signatureInformation.parameterInformation.labelOffsetSupport"),
		nestedSymbols:          is("textDocument.documentSymbol.hierarchicalDocumentSymbolSupport"),
		literalActions:         at("textDocument.codeAction.codeActionLiteralSupport") != nil,
		versionedEdits:         is("workspace.workspaceEdit.documentChanges"),
		prepareRename:          is("textDocument.rename.prepareSupport"),
		relatedInformation:     is("textDocument.publishDiagnostics.relatedInformation"),
		diagnosticTags:         at("textDocument.publishDiagnostics.tagSupport") != nil,
		foldsWholeLines:        is("textDocument.foldingRange.lineFoldingOnly"),
		configuration:          is("workspace.configuration"),
		registersConfiguration: is("workspace.didChangeConfiguration.dynamicRegistration"),
		registersWatchers:      is("workspace.didChangeWatchedFiles.dynamicRegistration"),
		progress:               is("window.workDoneProgress"),
		refreshesLenses:        is("workspace.codeLens.refreshSupport"),
		refreshesTokens:        is("workspace.semanticTokens.refreshSupport"),
		status:                 is("experimental.seplog.status"),
		showsResults:           is("experimental.seplog.showsResults"),
	}
	a.panelCommand, _ = at("experimental.seplog.panelCommand").(string)
	if preferred(at("general.positionEncodings"), "utf-16", "utf-8") == "utf-8" {
		a.unit = source.UTF8
	}
	return a
}

// member follows a dotted path through JSON objects, and gives nil if it cannot.
func member(value any, path string) any {
	for name := range strings.SplitSeq(path, ".") {
		object, _ := value.(map[string]any)
		value = object[name]
	}
	return value
}

// preferred returns the first item of a JSON list that is one of the known.
func preferred(list any, known ...string) string {
	items, _ := list.([]any)
	for _, item := range items {
		if name, _ := item.(string); slices.Contains(known, name) {
			return name
		}
	}
	return ""
}
