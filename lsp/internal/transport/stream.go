// Package transport frames JSON-RPC messages so that neither bad input nor a
// client that is slow to read stops the server. It knows no LSP method.
package transport

import (
	"bufio"
	"bytes"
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
	// Dropped, if set, is given the start and the end of each oversized message,
	// since what it was about may be named before or after its bulk.
	Dropped func(ends []byte, reason error)
	// Malformed, if set, is given each message that is not JSON-RPC.
	Malformed func(body []byte)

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
		body, err := s.readFrame()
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
			s.out.expectResponse()
		}
		return message, int64(len(body)), ctx.Err()
	}
}

// readFrame returns the body of the next message that has an acceptable length.
func (s *Stream) readFrame() ([]byte, error) {
	for {
		length, err := readHeader(s.in)
		switch {
		case errors.Is(err, errBadLength):
			s.refuse(jsonrpc2.ID{}, err)
		case err != nil:
			return nil, err
		case length <= int64(s.limit):
			return readBody(s.in, length)
		default:
			if err := s.drop(length); err != nil {
				return nil, err
			}
		}
	}
}

// drop refuses a message as soon as its start is there, and skips the rest.
func (s *Stream) drop(length int64) error {
	_, _ = s.in.Peek(1) // a failure shows again below
	head, _ := s.in.Peek(int(min(length, int64(s.in.Buffered()))))
	reason := jsonrpc2.Errorf(jsonrpc2.InvalidRequest, "a message of %d bytes is past the limit of %d", length, s.limit)
	s.refuse(requestID(head), reason)
	ends, err := readEnds(s.in, length)
	if err == nil && s.Dropped != nil {
		s.Dropped(ends, reason)
	}
	return err
}

func (s *Stream) refuseUndecodable(body []byte) {
	if json.Valid(body) {
		s.refuse(requestID(body), jsonrpc2.NewError(jsonrpc2.InvalidRequest, "the message is not JSON-RPC 2.0"))
	} else {
		s.refuse(jsonrpc2.ID{}, jsonrpc2.NewError(jsonrpc2.ParseError, "the message is not JSON"))
	}
	if s.Malformed != nil {
		s.Malformed(body)
	}
}

// requestID returns the id that a faulty request is waiting on, if its start shows one.
func requestID(head []byte) (id jsonrpc2.ID) {
	decoder := json.NewDecoder(bytes.NewReader(head))
	if open, _ := decoder.Token(); open != json.Delim('{') {
		return id
	}
	for {
		name, err := decoder.Token()
		if name == "result" || name == "error" {
			return jsonrpc2.ID{} // a response, whose id is one of ours
		}
		var value any
		if err != nil || !decoder.More() || decoder.Decode(&value) != nil {
			return id
		}
		if number, ok := value.(float64); ok && name == "id" {
			id = jsonrpc2.NewNumberID(int64(number))
		} else if text, ok := value.(string); ok && name == "id" {
			id = jsonrpc2.NewStringID(text)
		}
	}
}

func (s *Stream) refuse(id jsonrpc2.ID, reason error) {
	s.out.expectResponse()
	// An error response always encodes, and a broken output is reported by Ended.
	_, _ = s.Write(context.Background(), jsonrpc2.NewResponse(id, nil, reason))
}

// Write queues a message. Messages go out in the order of the calls to Write.
func (s *Stream) Write(_ context.Context, message jsonrpc2.Message) (int64, error) {
	body, err := jsonrpc2.EncodeMessage(message)
	if err != nil {
		return 0, err
	}
	decoded, _ := jsonrpc2.DecodeMessage(body) // the connection passes types of its own
	_, isRequest := decoded.(jsonrpc2.RequestMessage)
	s.out.put(append(fmt.Appendf(nil, "Content-Length: %d\r\n\r\n", len(body)), body...), !isRequest)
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
