package transport

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"strconv"

	"go.lsp.dev/jsonrpc2"
)

var errBadLength = jsonrpc2.NewError(jsonrpc2.ParseError, "Content-Length is not a number of bytes")

func readBody(in io.Reader, length int64) ([]byte, error) {
	body := make([]byte, length)
	_, err := io.ReadFull(in, body)
	if errors.Is(err, io.ErrUnexpectedEOF) {
		err = io.EOF
	}
	return body, err
}

// readEnds reads a body in bounded memory, and returns it without its middle.
func readEnds(in io.Reader, length int64) ([]byte, error) {
	kept := min(length/2, 8<<10)
	head, err := readBody(in, kept)
	if err == nil {
		_, err = io.CopyN(io.Discard, in, length-2*kept)
	}
	if err != nil {
		return nil, err
	}
	tail, err := readBody(in, kept)
	return append(head, tail...), err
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
				return 0, errBadLength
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
