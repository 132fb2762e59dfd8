package transport

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"strconv"

	"go.lsp.dev/jsonrpc2"
)

// readFrame returns the body of the next message. After a *jsonrpc2.Error the
// input can be read on; any other error is its end.
func readFrame(in *bufio.Reader, limit int) ([]byte, error) {
	length, err := readHeader(in)
	if err != nil {
		return nil, err
	}
	if length > int64(limit) {
		if _, err := io.CopyN(io.Discard, in, length); err != nil {
			return nil, err
		}
		return nil, jsonrpc2.Errorf(jsonrpc2.InvalidRequest,
			"limit: a message of %d bytes was dropped; the most is %d", length, limit)
	}
	body := make([]byte, length)
	if _, err = io.ReadFull(in, body); errors.Is(err, io.ErrUnexpectedEOF) {
		err = io.EOF
	}
	return body, err
}

// readHeader skips to the end of the next header that gives a length. It looks
// for the field anywhere in a line, since after a bad header the next one
// follows the lost body with no line break between them.
func readHeader(in *bufio.Reader) (int64, error) {
	length := int64(-1)
	for {
		line, err := readLineEnd(in)
		if err != nil {
			return 0, err
		}
		line = bytes.ToLower(bytes.TrimSpace(line))
		if len(line) == 0 && length >= 0 {
			return length, nil
		}
		const field = "content-length:"
		if at := bytes.LastIndex(line, []byte(field)); at >= 0 {
			length, err = strconv.ParseInt(string(bytes.TrimSpace(line[at+len(field):])), 10, 64)
			if err != nil || length < 0 {
				return 0, jsonrpc2.NewError(jsonrpc2.ParseError, "Content-Length is not a number of bytes")
			}
		}
	}
}

// readLineEnd reads a line of any length in bounded memory, and returns at
// least as much of its end as a header field needs.
func readLineEnd(in *bufio.Reader) ([]byte, error) {
	const longestField = 128
	var tail []byte
	for {
		piece, err := in.ReadSlice('\n')
		tail = append(tail, piece...)
		if !errors.Is(err, bufio.ErrBufferFull) {
			return tail, err
		}
		tail = append(tail[:0], tail[len(tail)-longestField:]...)
	}
}
