package transport

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"

	"go.lsp.dev/jsonrpc2"

	"sl-lsp/internal/testutil/testenv"
	"sl-lsp/internal/text/limits"
)

func frame(body string) string { return fmt.Sprintf("Content-Length: %d\r\n\r\n%s", len(body), body) }

const good = `{"jsonrpc":"2.0","method":"good"}`

func TestReadsOnAfterBadInput(t *testing.T) {
	for name, c := range map[string]struct {
		input    string
		refusals []string
	}{
		"other fields":   {"content-length:2\nContent-Type: x\n\n[]", []string{`"id":null,"error":{"code":-32600`}},
		"not JSON":       {frame("{oops"), []string{`"id":null,"error":{"code":-32700`}},
		"empty":          {frame(""), []string{`"id":null,"error":{"code":-32700`}},
		"no version":     {frame(`{"id":7,"method":"m"}`), []string{`"id":7,"error":{"code":-32600`}},
		"bad method":     {frame(`{"jsonrpc":"2.0","id":"a","method":3}`), []string{`"id":"a","error":{"code":-32600`}},
		"bad length":     {"Content-Length: many\r\n\r\n{}", []string{`"code":-32700`}},
		"no length":      {"Content-Type: x\r\n\r\n{}", nil},
		"a long line":    {strings.Repeat("x", 8185), nil},
		"over the limit": {frame(`{"id":4,"params":"` + strings.Repeat(" ", 9000) + good), []string{`"id":4,"error":{"code":-32600`}},
	} {
		t.Run(name, func(t *testing.T) {
			var out bytes.Buffer
			s := New(strings.NewReader(c.input+frame(good)), &out, 100)
			defer func() { _ = s.Close() }()
			message, _, err := s.Read(t.Context())
			if n, ok := message.(*jsonrpc2.Notification); !ok || n.Method() != "good" {
				t.Fatalf("read %v, %v", message, err)
			}
			s.Drain(t.Context())
			if got := frames(t, &out); !slices.EqualFunc(got, c.refusals, strings.Contains) {
				t.Errorf("answered %q, want %q", got, c.refusals)
			}
		})
	}
}

// unread is endless input that costs no time: it leaves the buffer as it is.
type unread struct{}

func (unread) Read(buffer []byte) (int, error) { return len(buffer), nil }

func TestAHugeMessageTakesLittleMemory(t *testing.T) {
	testenv.Capped(t, "capped", func(t *testing.T) {
		const bulk = 2 << 30
		in := io.MultiReader(strings.NewReader(fmt.Sprintf("Content-Length: %d\r\n\r\nhead", int64(bulk+len("headtail")))),
			io.LimitReader(unread{}, bulk), strings.NewReader("tail"+frame(good)))
		s, ends := New(in, io.Discard, limits.MessageSize), ""
		defer func() { _ = s.Close() }()
		s.Dropped = func(kept []byte, _ error) { ends = string(kept[:4]) + string(kept[len(kept)-4:]) }
		if _, length, err := s.Read(t.Context()); length != int64(len(good)) || ends != "headtail" {
			t.Errorf("read %d bytes with the error %v, after a message with the ends %q", length, err, ends)
		}
	})
}

func frames(t *testing.T, r io.Reader) []string {
	var bodies []string
	for s := (&Stream{in: bufio.NewReader(r), limit: 1 << 20}); ; {
		body, err := s.readFrame()
		if errors.Is(err, io.EOF) {
			return bodies
		} else if err != nil {
			t.Fatal(err)
		}
		bodies = append(bodies, string(body))
	}
}

func TestWritingDoesNotWaitForTheReader(t *testing.T) {
	r, w := io.Pipe()
	s := New(strings.NewReader(""), w, 100)
	defer func() { _ = s.Close() }()
	var want []string
	for i := range 1000 {
		want = append(want, fmt.Sprintf(`"m%d"`, i))
		if _, err := s.Write(t.Context(), jsonrpc2.NewNotification(fmt.Sprint("m", i), nil)); err != nil {
			t.Fatal(err)
		}
	}
	go func() {
		s.Drain(t.Context())
		_ = w.Close()
	}()
	if got := frames(t, r); !slices.EqualFunc(got, want, strings.Contains) {
		t.Errorf("got %d messages, or in another order", len(got))
	}
}

func TestBrokenOutputEndsTheStream(t *testing.T) {
	r, w := io.Pipe()
	_ = r.Close()
	s := New(strings.NewReader(""), w, 100)
	_, _ = s.Write(t.Context(), jsonrpc2.NewNotification("m", nil))
	if err := <-s.Ended(); !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("ended with %v", err)
	}
}
