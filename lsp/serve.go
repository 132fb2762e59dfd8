// Package lsp is the language server: it keeps the open documents, schedules
// their decisions and answers an editor's requests. It alone knows LSP, and it
// knows nothing of flags or of how a verdict is reached.
package lsp

import (
	"cmp"
	"context"
	"errors"
	"io"
	"time"
)

// Options configures Serve.
type Options struct {
	// Version is told to the client.
	Version string
	// Log, if set, gets a line for each fault that no response can carry.
	Log io.Writer
}

// Serve speaks LSP on in and out until the client sends exit, in ends, the
// client's process dies or ctx ends. It returns an error if exit comes without
// shutdown, or if reading or writing fails. It closes neither in nor out, and
// may leave a read of in pending.
func Serve(ctx context.Context, in io.Reader, out io.Writer, options Options) error {
	return newServer(in, out, options).serve(ctx)
}

// drainTimeout is how long the last answers may take to go out.
const drainTimeout = time.Second

func (s *server) serve(ctx context.Context) error {
	defer close(s.served)
	s.client.conn.Go(context.WithoutCancel(ctx), s.handler())
	var err error
	select {
	case err = <-s.exited:
	case err = <-s.client.stream.Ended():
	case <-ctx.Done():
	}
	s.locked(s.stop)
	ctx, cancel := context.WithTimeout(ctx, drainTimeout)
	defer cancel()
	s.client.stream.Drain(ctx)
	if errors.Is(err, io.EOF) {
		err = nil
	}
	return cmp.Or(err, s.client.stream.Close())
}
