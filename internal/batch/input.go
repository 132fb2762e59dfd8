// Package batch finds .sl files, checks them and decides their specs on all
// cores. It knows nothing of flags or of how results are shown.
package batch

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"sl-lsp/internal/source"
)

// Stdin is the path that stands for standard input.
const Stdin = "-"

// Input is a file that is yet to be read.
type Input struct {
	Path string
	read func() (string, source.Encoding, error)
}

// Read returns the text of the input. An error does not repeat its path.
func (in Input) Read() (string, source.Encoding, error) {
	text, encoding, err := in.read()
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathError.Err
	}
	return text, encoding, err
}

// One returns the input that path names. Standard input is read at once.
func One(path string, stdin io.Reader) Input {
	if path != Stdin {
		return Input{path, func() (string, source.Encoding, error) { return source.ReadFile(path) }}
	}
	text, encoding, err := source.Read(stdin)
	return Input{path, func() (string, source.Encoding, error) { return text, encoding, err }}
}

// Find returns the inputs that paths name, each once. A folder stands for the
// .sl files under it, in the order of their names.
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
		if info, err := os.Stat(path); path != Stdin && err == nil && info.IsDir() {
			walk(path, add)
		} else {
			add(path, nil)
		}
	}
	return inputs
}

// walk passes over hidden entries, such as .git and editors' lock files, and
// follows no link to a folder, so it cannot loop.
func walk(folder string, add func(path string, err error)) {
	entries, err := os.ReadDir(folder)
	if err != nil {
		add(folder, err)
	}
	for _, entry := range entries {
		switch name := entry.Name(); {
		case strings.HasPrefix(name, "."), name == "node_modules":
		case entry.IsDir():
			walk(filepath.Join(folder, name), add)
		case filepath.Ext(name) == ".sl":
			add(filepath.Join(folder, name), nil)
		}
	}
}
