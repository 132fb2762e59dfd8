package lsp

import (
	"context"
	"io"
	"log"
	"sync"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
)

type server struct {
	client *client
	exited chan error
	mu     sync.Mutex
	down   bool
}

func newServer(in io.Reader, out io.Writer, options Options) *server {
	return &server{client: newClient(in, out, log.Default()), exited: make(chan error, 1)}
}

func (s *server) locked(change func()) {
	s.mu.Lock()
	defer s.mu.Unlock()
	change()
}

func (s *server) stop() { s.down = true }

func (s *server) handler() jsonrpc2.Handler {
	return func(ctx context.Context, request *jsonrpc2.Request) (any, error) {
		switch request.Method() {
		case protocol.MethodInitialize:
			return &protocol.InitializeResult{ServerInfo: protocol.ServerInfo{Name: "sl-lsp"}}, nil
		case protocol.MethodShutdown:
			return nil, nil
		case protocol.MethodExit:
			s.exited <- nil
		}
		return jsonrpc2.MethodNotFoundHandler(ctx, request)
	}
}
