// Package batch finds .sl files, checks them and decides their specs and lemmas
// on all cores. It knows nothing of flags or of how results are shown.
package batch

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"

	"sl-lsp/internal/text/diag"
	"sl-lsp/internal/text/source"
)

// Stdin is the path that stands for standard input.
const Stdin = "-"

// Input is a file that is yet to be read.
type Input struct {
	Path string
	read func() (string, source.Encoding, error)
}

// Read returns the input with its text. Where there is none, the file has an
// Err, or a diagnostic if it is past the limit.
func (in Input) Read() (file *File, ok bool) {
	text, encoding, err := in.read()
	file = &File{Path: in.Path, Text: text, Encoding: encoding}
	if errors.Is(err, source.ErrTooLarge) {
		file.Diagnostics = []diag.Diagnostic{diag.New(diag.Limit, diag.Span{}, "%v", source.ErrTooLarge)}
	} else {
		file.Err = source.Cause(err)
	}
	return file, err == nil
}

// One returns the input that path names. Standard input is read at once.
func One(path string, stdin io.Reader) Input {
	switch {
	case path == Stdin:
		text, encoding, err := source.Read(stdin)
		return Input{path, func() (string, source.Encoding, error) { return text, encoding, err }}
	case isDescriptor(path):
		return Input{path, func() (string, source.Encoding, error) { return readStream(path) }}
	}
	return Input{path, func() (string, source.Encoding, error) { return source.ReadFile(path) }}
}

// isDescriptor reports whether path is a stream that the caller has opened for
// us, as a shell does for <(command). Any other pipe might never be written to.
func isDescriptor(path string) bool {
	return path == "/dev/stdin" || strings.HasPrefix(path, "/dev/fd/") || strings.HasPrefix(path, "/proc/self/fd/")
}

func readStream(path string) (string, source.Encoding, error) {
	stream, err := os.Open(path)
	if err != nil {
		return "", source.Encoding{}, err
	}
	defer func() { _ = stream.Close() }()
	return source.Read(stream)
}

// Find returns the inputs that paths name, each once. A folder stands for the
// .sl files under it, in the order of their names, and a pattern for its matches.
func Find(paths []string, stdin io.Reader) (inputs []Input) {
	seen := map[string]bool{}
	add := func(path string, err error) {
		if seen[filepath.Clean(path)] {
			return
		}
		seen[filepath.Clean(path)] = true
		if err != nil {
			inputs = append(inputs, Input{path, func() (string, source.Encoding, error) { return "", source.Encoding{}, err }})
		} else {
			inputs = append(inputs, One(path, stdin))
		}
	}
	for _, path := range paths {
		for _, path := range expand(path) {
			if info, err := os.Stat(path); path != Stdin && err == nil && info.IsDir() {
				walk(path, add)
			} else {
				add(path, nil)
			}
		}
	}
	return inputs
}

// isSkipped reports whether a search of folders passes over an entry, such as
// .git or an editor's lock file.
func isSkipped(name string) bool { return strings.HasPrefix(name, ".") || name == "node_modules" }

// walk follows no link to a folder, so it cannot loop.
func walk(folder string, add func(path string, err error)) {
	entries, err := os.ReadDir(folder)
	if err != nil {
		add(folder, err)
	}
	for _, entry := range entries {
		switch name := entry.Name(); {
		case isSkipped(name):
		case entry.IsDir():
			walk(filepath.Join(folder, name), add)
		case filepath.Ext(name) == ".sl":
			add(filepath.Join(folder, name), nil)
		}
	}
}
