package lsp

import (
	"context"
	"fmt"
	"io"
	"log"
	"sync/atomic"
	"time"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"

	"sl-lsp/internal/text/limits"
	"sl-lsp/lsp/internal/transport"
)

// client sends messages to the editor. Only call waits for it.
type client struct {
	stream *transport.Stream
	conn   jsonrpc2.Conn
	log    *log.Logger
	posted atomic.Int64
}

func newClient(in io.Reader, out io.Writer, log *log.Logger) *client {
	stream := transport.New(in, out, limits.MessageSize)
	return &client{stream: stream, conn: jsonrpc2.NewConn(stream, jsonrpc2.WithCodec(codec{})), log: log}
}

func (c *client) notify(method string, params any) {
	if err := c.conn.Notify(context.Background(), method, params); err != nil {
		c.log.Printf("%s: %v", method, err)
	}
}

// post sends a request whose answer is of no interest, so that a client which
// never answers costs nothing. The connection's own ids are numbers.
func (c *client) post(method string, params any) {
	var raw jsonrpc2.RawMessage
	if params != nil {
		raw = jsonrpc2.RawMessage(encode(params))
	}
	id := jsonrpc2.NewStringID(fmt.Sprint("seplog-", c.posted.Add(1)))
	if _, err := c.stream.Write(context.Background(), jsonrpc2.NewCall(id, method, raw)); err != nil {
		c.log.Printf("%s: %v", method, err)
	}
}

// call waits for an answer, but not for ever. It needs a goroutine of its own.
func (c *client) call(ctx context.Context, method string, params, result any) error {
	ctx, cancel := context.WithTimeout(ctx, 10*time.Second)
	defer cancel()
	_, err := c.conn.Call(ctx, method, params, result)
	return err
}

func (c *client) show(kind protocol.MessageType, message string) {
	c.notify(protocol.MethodWindowShowMessage, &protocol.ShowMessageParams{Type: kind, Message: message})
}

// codec lets the connection carry the union types of LSP.
type codec struct{}

func (codec) Marshal(v any) ([]byte, error)      { return protocol.Marshal(v) }
func (codec) Unmarshal(data []byte, v any) error { return protocol.Unmarshal(data, v) }

// encode returns the JSON of a value that the server made, which always has one.
func encode(v any) protocol.LSPAny {
	data, err := protocol.Marshal(v)
	if err != nil {
		panic(err)
	}
	return data
}
