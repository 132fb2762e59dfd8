package smtlib

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"sl-lsp/internal/text/diag"
	"sl-lsp/internal/text/limits"
	"sl-lsp/internal/text/source"
)

// maxDialogue bounds a whole stream, whose text is kept so that a reason can quote it.
const maxDialogue = 16 * limits.FileSize

var errTooLong = fmt.Errorf("a command is longer than %d MiB, or the input than %d MiB", limits.FileSize>>20, maxDialogue>>20)

// Stream is a script that arrives piece by piece.
type Stream struct {
	in   *bufio.Reader
	text strings.Builder
	// The place of the last error, which only moves forward.
	offset, line, column int
}

// NewStream returns the script that in delivers.
func NewStream(in io.Reader) *Stream { return &Stream{in: bufio.NewReader(in), line: 1, column: 1} }

// Text returns what has been read so far.
func (s *Stream) Text() string { return s.text.String() }

// Serve answers each command of a stream as soon as it is complete. A faulty
// command gets an error response and has no effect. Serve returns only errors
// of reading and writing.
func (s *Session) Serve(ctx context.Context, in *Stream) error {
	s.ctx, s.settings = ctx, map[string]string{}
	r := newReader()
	r.streaming = true
	ended := in.decode()
	for ended == nil && !r.exited {
		start := in.text.Len()
		if ended = in.readCommand(); ended != nil && ended != io.EOF {
			break
		}
		r.text = in.Text()
		for commands := (scanner{text: r.text, at: start}); !r.exited; {
			act, fault := r.next(&commands)
			if fault != nil {
				act, s.Failed = respond(errorText(in.place(fault.Span.Start)+fault.Message)), true
				// A command past a limit may be valid, so no later answer could be trusted.
				r.exited = fault.fatal || fault.Code == diag.Limit
				commands.skipBroken()
			}
			if act == nil {
				break
			}
			if err := s.perform(act); err != nil {
				return err
			}
		}
	}
	switch {
	case errors.Is(ended, errTooLong), errors.Is(ended, source.ErrTooLarge):
		s.Failed = true
		return s.perform(respond(errorText(ended.Error())))
	case ended == io.EOF:
		return nil
	}
	return ended
}

// decode converts input in UTF-16 or UTF-32, which can only be a redirected file, to UTF-8.
func (s *Stream) decode() error {
	start, _ := s.in.Peek(2) // an error comes again at the next read
	if len(start) < 2 || start[0] != 0 && start[1] != 0 && start[0] < 0xfe {
		return nil
	}
	text, _, err := source.Read(s.in)
	s.in = bufio.NewReader(strings.NewReader(text))
	return err
}

// readCommand adds to the text up to the end of a command, or of a line between
// commands. It never waits for a byte beyond that.
func (s *Stream) readCommand() error {
	depth := 0
	var within byte // the mark that opened a string, a quoted symbol or a comment
	for length := 0; length <= limits.FileSize && s.text.Len() <= maxDialogue; length++ {
		b, err := s.in.ReadByte()
		if err != nil {
			return err
		}
		s.text.WriteByte(b)
		endsLine := b == '\n' || b == '\r'
		switch {
		case within == ';' && endsLine, within != ';' && within == b:
			within = 0
		case within != 0:
		case b == '"', b == '|', b == ';':
			within = b
		case b == '(':
			depth++
		case b == ')':
			depth--
		}
		if within == 0 && depth <= 0 && (b == ')' || endsLine) {
			return nil
		}
	}
	return errTooLong
}

// place returns the line and the column of an offset, as the start of a message.
func (s *Stream) place(offset int) string {
	if offset < s.offset {
		s.offset, s.line, s.column = 0, 1, 1
	}
	text := s.Text()
	for i, r := range text[s.offset:offset] {
		if s.column++; r == '\n' || r == '\r' && !strings.HasPrefix(text[s.offset+i+1:], "\n") {
			s.line, s.column = s.line+1, 1
		}
	}
	s.offset = offset
	return fmt.Sprintf("line %d column %d: ", s.line, s.column)
}
