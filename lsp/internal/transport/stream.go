// Package transport frames JSON-RPC messages so that neither bad input nor a
// client that is slow to read stops the server. It knows no LSP method.
package transport

import (
	"bufio"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"sync"

	"go.lsp.dev/jsonrpc2"
)

// Stream is a jsonrpc2.Stream that answers a malformed or oversized message
// with an error and reads on, where the library's own would hang up.
type Stream struct {
	in    *bufio.Reader
	limit int
	out   *outbox

	ended  chan error
	closed chan struct{}
	close  sync.Once
}

// New returns a stream that accepts messages of at most limit bytes.
func New(in io.Reader, out io.Writer, limit int) *Stream {
	s := &Stream{in: bufio.NewReader(in), limit: limit, ended: make(chan error, 2), closed: make(chan struct{})}
	s.out = newOutbox(out, s.ended)
	return s
}

// Ended delivers io.EOF when the input closes, or why reading or writing failed.
func (s *Stream) Ended() <-chan error { return s.ended }

// Read returns the next well-formed message. At the end of the input it waits
// for Close, because a connection whose reader has failed sends nothing more,
// not even the answers that it owes.
func (s *Stream) Read(ctx context.Context) (jsonrpc2.Message, int64, error) {
	for {
		body, err := readFrame(s.in, s.limit)
		var refusal *jsonrpc2.Error
		if errors.As(err, &refusal) {
			s.refuse(jsonrpc2.ID{}, refusal)
			continue
		}
		if err != nil {
			s.ended <- err
			<-s.closed
			return nil, 0, io.EOF
		}
		message, err := jsonrpc2.DecodeMessage(body)
		if err != nil {
			s.refuseUndecodable(body)
			continue
		}
		if _, isCall := message.(*jsonrpc2.Call); isCall {
			s.out.owe()
		}
		return message, int64(len(body)), ctx.Err()
	}
}

func (s *Stream) refuseUndecodable(body []byte) {
	if !json.Valid(body) {
		s.refuse(jsonrpc2.ID{}, jsonrpc2.NewError(jsonrpc2.ParseError, "the message is not JSON"))
		return
	}
	s.refuse(requestID(body), jsonrpc2.NewError(jsonrpc2.InvalidRequest, "the message is not JSON-RPC 2.0"))
}

// requestID returns the id that a malformed request is waiting on, if it has one.
func requestID(body []byte) jsonrpc2.ID {
	var members map[string]json.RawMessage
	if json.Unmarshal(body, &members) != nil || members["result"] != nil || members["error"] != nil {
		return jsonrpc2.ID{}
	}
	var number *int64
	if json.Unmarshal(members["id"], &number) == nil && number != nil {
		return jsonrpc2.NewNumberID(*number)
	}
	var text *string
	if json.Unmarshal(members["id"], &text) == nil && text != nil {
		return jsonrpc2.NewStringID(*text)
	}
	return jsonrpc2.ID{}
}

func (s *Stream) refuse(id jsonrpc2.ID, reason error) {
	s.out.owe()
	// An error response always encodes, and a broken output is reported by Ended.
	_, _ = s.Write(context.Background(), jsonrpc2.NewResponse(id, nil, reason))
}

// Write queues a message. Messages go out in the order of the calls to Write.
func (s *Stream) Write(_ context.Context, message jsonrpc2.Message) (int64, error) {
	body, err := jsonrpc2.EncodeMessage(message)
	if err != nil {
		return 0, err
	}
	_, isAnswer := message.(*jsonrpc2.Response)
	s.out.put(append(fmt.Appendf(nil, "Content-Length: %d\r\n\r\n", len(body)), body...), isAnswer)
	return int64(len(body)), nil
}

// Drain waits until every request read so far is answered and everything
// queued is written, or until ctx ends.
func (s *Stream) Drain(ctx context.Context) { s.out.drain(ctx) }

// Close stops the stream. It closes neither the input nor the output.
func (s *Stream) Close() error {
	s.close.Do(func() {
		close(s.closed)
		s.out.stop()
	})
	return nil
}
