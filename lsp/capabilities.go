package lsp

import (
	"maps"
	"slices"
	"strings"

	"go.lsp.dev/protocol"

	"sl-lsp/internal/text/source"
)

// serverCapabilities returns what the server can do for a client.
func serverCapabilities(a clientCapabilities) protocol.ServerCapabilities {
	yes := protocol.Boolean(true)
	c := protocol.ServerCapabilities{
		PositionEncoding: protocol.PositionEncodingKindUTF16,
		TextDocumentSync: &protocol.TextDocumentSyncOptions{
			OpenClose: new(true),
			Change:    new(protocol.TextDocumentSyncKindIncremental),
			Save:      &protocol.SaveOptions{IncludeText: new(false)},
		},
		HoverProvider:              yes,
		DefinitionProvider:         yes,
		ReferencesProvider:         yes,
		DocumentHighlightProvider:  yes,
		DocumentSymbolProvider:     yes,
		WorkspaceSymbolProvider:    yes,
		FoldingRangeProvider:       yes,
		SelectionRangeProvider:     yes,
		DocumentFormattingProvider: yes,
		RenameProvider:             yes,
		CodeActionProvider:         yes,
		CodeLensProvider:           &protocol.CodeLensOptions{ResolveProvider: new(false)},
		CompletionProvider:         &protocol.CompletionOptions{TriggerCharacters: []string{`\`, `"`, "/"}},
		SignatureHelpProvider:      &protocol.SignatureHelpOptions{TriggerCharacters: []string{"(", ",", ";"}},
		SemanticTokensProvider:     &protocol.SemanticTokensOptions{Legend: legend, Full: yes, Range: yes},
		ExecuteCommandProvider:     protocol.ExecuteCommandOptions{Commands: slices.Sorted(maps.Keys(commands))},
		Workspace: &protocol.WorkspaceOptions{
			WorkspaceFolders: &protocol.WorkspaceFoldersServerCapabilities{Supported: new(true), ChangeNotifications: yes},
			FileOperations:   &protocol.FileOperationOptions{WillRename: renamedFiles},
		},
	}
	if a.unit == source.UTF8 {
		c.PositionEncoding = protocol.PositionEncodingKindUTF8
	}
	if a.prepareRename {
		c.RenameProvider = &protocol.RenameOptions{PrepareProvider: new(true)}
	}
	if a.literalActions {
		c.CodeActionProvider = &protocol.CodeActionOptions{
			CodeActionKinds: []protocol.CodeActionKind{protocol.CodeActionKindQuickFix, protocol.CodeActionKindSource},
		}
	}
	return c
}

// clientCapabilities is what the client has said that it can do.
type clientCapabilities struct {
	unit source.Unit

	markdownHover, markdownCompletion, markdownSignature bool

	snippets, labelOffsets, nestedSymbols, literalActions, versionedEdits bool
	prepareRename, appliesEdits, noActiveParameter                        bool
	configuration, registersConfiguration, registersWatchers              bool
	progress, refreshesLenses                                             bool

	status, showsResults, lemmas bool
	panelCommand                 string
}

// readClientCapabilities takes plain JSON values, since typed decoding would refuse the
// whole of initialize for one odd member: Lua clients write {} as [].
func readClientCapabilities(capabilities any) clientCapabilities {
	at := func(path string) any { return member(capabilities, path) }
	is := func(path string) bool { return at(path) == true }
	markdown := func(path string) bool {
		return !is("experimental.seplog.plainText") && preferred(at(path), "plaintext", "markdown") == "markdown"
	}
	a := clientCapabilities{
		unit:                   source.UTF16,
		markdownHover:          markdown("textDocument.hover.contentFormat"),
		markdownCompletion:     markdown("textDocument.completion.completionItem.documentationFormat"),
		markdownSignature:      markdown("textDocument.signatureHelp.signatureInformation.documentationFormat"),
		snippets:               is("textDocument.completion.completionItem.snippetSupport"),
		labelOffsets:           is("textDocument.signatureHelp.signatureInformation.parameterInformation.labelOffsetSupport"),
		noActiveParameter:      is("textDocument.signatureHelp.signatureInformation.noActiveParameterSupport"),
		nestedSymbols:          is("textDocument.documentSymbol.hierarchicalDocumentSymbolSupport"),
		literalActions:         at("textDocument.codeAction.codeActionLiteralSupport") != nil,
		versionedEdits:         is("workspace.workspaceEdit.documentChanges"),
		appliesEdits:           is("workspace.applyEdit"),
		prepareRename:          is("textDocument.rename.prepareSupport"),
		configuration:          is("workspace.configuration"),
		registersConfiguration: is("workspace.didChangeConfiguration.dynamicRegistration"),
		registersWatchers:      is("workspace.didChangeWatchedFiles.dynamicRegistration"),
		progress:               is("window.workDoneProgress"),
		refreshesLenses:        is("workspace.codeLens.refreshSupport"),
		status:                 is("experimental.seplog.status"),
		lemmas:                 is("experimental.seplog.lemmas"),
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

// preferred returns the first item of a JSON list that is among the known values.
func preferred(list any, known ...string) string {
	items, _ := list.([]any)
	for _, item := range items {
		if name, _ := item.(string); slices.Contains(known, name) {
			return name
		}
	}
	return ""
}
