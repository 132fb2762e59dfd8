package lsp

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
)

// notifications run under the server's lock, in the order of their arrival.
var notifications = map[string]func(*server, []byte) error{
	protocol.MethodInitialized:                        (*server).initialized,
	protocol.MethodTextDocumentDidOpen:                changingText(aboutDocument((*server).didOpen)),
	protocol.MethodTextDocumentDidChange:              changingText(aboutDocument((*server).didChange)),
	protocol.MethodTextDocumentDidSave:                aboutDocument((*server).didSave),
	protocol.MethodTextDocumentDidClose:               aboutDocument((*server).didClose),
	protocol.MethodWorkspaceDidChangeWatchedFiles:     (*server).didChangeWatchedFiles,
	protocol.MethodWorkspaceDidChangeWorkspaceFolders: (*server).didChangeFolders,
	protocol.MethodWorkspaceDidChangeConfiguration:    (*server).didChangeConfiguration,
	protocol.MethodWindowWorkDoneProgressCancel:       (*server).cancelProgress,
}

// query answers a request from a snapshot, concurrently with everything else.
type query func(s *server, r *request, params []byte) (any, error)

// request is what a query works on. The view is that of the document which the
// request names, once that is known.
type request struct {
	ctx context.Context
	*snapshot
	*view
}

func queries() map[string]query {
	return map[string]query{
		protocol.MethodTextDocumentHover:               atPosition((*request).hover),
		protocol.MethodTextDocumentCompletion:          atPosition((*request).completion),
		protocol.MethodTextDocumentSignatureHelp:       atPosition((*request).signatureHelp),
		protocol.MethodTextDocumentDefinition:          atPosition((*request).definition),
		protocol.MethodTextDocumentDocumentHighlight:   atPosition((*request).highlights),
		protocol.MethodTextDocumentPrepareRename:       atPosition((*request).prepareRename),
		protocol.MethodTextDocumentRename:              inDocument((*request).rename),
		protocol.MethodTextDocumentReferences:          inDocument((*request).references),
		protocol.MethodTextDocumentDocumentSymbol:      ofDocument((*request).documentSymbols),
		protocol.MethodTextDocumentFoldingRange:        ofDocument((*request).foldingRanges),
		protocol.MethodTextDocumentSelectionRange:      inDocument((*request).selectionRanges),
		protocol.MethodTextDocumentSemanticTokensFull:  ofDocument((*request).allTokens),
		protocol.MethodTextDocumentSemanticTokensRange: inDocument((*request).tokensInRange),
		protocol.MethodTextDocumentCodeLens:            ofDocument((*request).codeLenses),
		protocol.MethodTextDocumentCodeAction:          inDocument((*request).codeActions),
		protocol.MethodTextDocumentFormatting:          ofDocument((*request).formatting),
		protocol.MethodWorkspaceSymbol:                 workspaceSymbols,
		protocol.MethodWorkspaceWillRenameFiles:        willRenameFiles,
		protocol.MethodWorkspaceExecuteCommand:         executeCommand,
		methodVerdict:                                  onTarget((*request).verdict),
		methodClosure:                                  onTarget((*request).closure),
	}
}

// handler only logs the errors of notifications, since returning one would close the connection.
func (s *server) handler() jsonrpc2.Handler {
	cancellable := protocol.CancelHandler(s.answer)
	return func(ctx context.Context, message *jsonrpc2.Request) (result any, err error) {
		err = s.guard(func() (err error) {
			result, err = s.route(ctx, message, cancellable)
			return err
		})
		var coded *jsonrpc2.Error
		switch {
		case err == nil:
			return result, nil
		case !message.IsCall():
			s.log.Printf("%s: %v", message.Method(), err)
			return nil, nil
		case errors.As(err, &coded):
			return nil, coded
		case errors.Is(err, context.Canceled):
			return nil, protocol.ErrRequestCancelled
		}
		return nil, jsonrpc2.NewError(jsonrpc2.InternalError, err.Error())
	}
}

func (s *server) route(ctx context.Context, message *jsonrpc2.Request, cancellable jsonrpc2.Handler) (any, error) {
	method := message.Method()
	if message.IsCall() && s.queries[method] != nil || !message.IsCall() && method == protocol.MethodCancelRequest {
		return cancellable(ctx, message)
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	if message.IsCall() {
		return s.lifecycleRequest(method, message.Params())
	}
	if method == protocol.MethodExit {
		s.exit()
	}
	if handle := notifications[method]; handle != nil && s.phase == running {
		defer s.refresh()
		return nil, handle(s, message.Params())
	}
	return nil, nil
}

// answer takes its snapshot before it lets the next message be read, so that a
// request sees exactly the edits that came before it.
func (s *server) answer(ctx context.Context, message *jsonrpc2.Request) (any, error) {
	now, err := s.snapshot()
	jsonrpc2.Async(ctx)
	if err != nil {
		return nil, err
	}
	result, err := s.queries[message.Method()](s, &request{ctx: ctx, snapshot: now}, message.Params())
	// A cancelled computation looks like one that found nothing or reached a limit.
	return result, cmp.Or(ctx.Err(), err)
}

// inDocument answers null about a document that is not open.
func inDocument[P any](answer func(*request, *P) (any, error)) query {
	return func(_ *server, r *request, raw []byte) (any, error) {
		params, spelling, err := decodeWithURI[P](raw)
		if r.view = r.views[documentKey(spelling)]; err != nil || r.view == nil {
			return nil, err
		}
		return answer(r, params)
	}
}

// ofDocument reads no other parameter, so that a malformed one does no harm.
func ofDocument(answer func(*request) any) query {
	return inDocument(func(r *request, _ *struct{}) (any, error) { return answer(r), nil })
}

func atPosition(answer func(*request, int) any) query {
	return inDocument(func(r *request, params *protocol.TextDocumentPositionParams) (any, error) {
		return answer(r, r.offset(params.Position)), nil
	})
}

func aboutDocument[P any](handle func(*server, string, *P) error) func(*server, []byte) error {
	return func(s *server, raw []byte) error {
		params, spelling, err := decodeWithURI[P](raw)
		if err != nil {
			return err
		}
		return handle(s, spelling, params)
	}
}

// decodeWithURI also returns the document's URI as the client spelt it, which
// the protocol library rewrites.
func decodeWithURI[P any](raw []byte) (*P, string, error) {
	var named struct{ TextDocument struct{ URI string } }
	if json.Unmarshal(raw, &named) != nil || named.TextDocument.URI == "" {
		return nil, "", invalidParams("textDocument.uri is missing")
	}
	params, err := decode[P](raw)
	return params, named.TextDocument.URI, err
}

func decode[P any](raw []byte) (*P, error) {
	params := new(P)
	if err := protocol.Unmarshal(raw, params); err != nil {
		return nil, invalidParams("%v", err)
	}
	return params, nil
}

func invalidParams(format string, args ...any) error {
	return jsonrpc2.Errorf(jsonrpc2.InvalidParams, format, args...)
}

// requestFailed is the error of a request that is well formed but cannot be met.
func requestFailed(format string, args ...any) error {
	return jsonrpc2.Errorf(jsonrpc2.Code(protocol.LSPErrorCodesRequestFailed), format, args...)
}
