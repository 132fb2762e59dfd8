package lsp

import (
	"io/fs"
	"maps"
	"os"
	"strings"
	"sync"
	"time"

	"sl-lsp/internal/text/limits"
	"sl-lsp/internal/text/source"
	"sl-lsp/syntax"
)

// disk reads files that are not open, and gives the same pointer for as long
// as a file's text is the same. It is safe for concurrent use.
type disk struct {
	mu    sync.Mutex
	files map[string]diskFile
}

type diskFile struct {
	text  string
	parse func() *syntax.File // parses on the first call
	stamp fs.FileInfo         // nil if an equal stamp would not prove an equal text
	used  time.Time
}

func newDisk() *disk { return &disk{files: map[string]diskFile{}} }

func (d *disk) read(path string) (*syntax.File, error) {
	known, err := d.load(path)
	if err != nil {
		return nil, err
	}
	return known.parse(), nil
}

// holds reports whether the file at path has the given text, apart from the byte
// order mark and the line endings, which editors normalise when they load a file.
func (d *disk) holds(path, text string) bool {
	normal := func(text string) string { return strings.ReplaceAll(strings.TrimPrefix(text, "\ufeff"), "\r\n", "\n") }
	known, err := d.load(path)
	return err == nil && normal(known.text) == normal(text)
}

func (d *disk) load(path string) (diskFile, error) {
	d.mu.Lock()
	known := d.files[path]
	d.mu.Unlock()
	stamp, err := os.Stat(path)
	if err != nil {
		return diskFile{}, err
	}
	if stamp.Size() > limits.FileSize { // checked first, so that no refresh reads a huge file
		return diskFile{}, source.ErrTooLarge
	}
	if known.stamp == nil || !sameStamp(known.stamp, stamp) {
		if known, err = reread(path, stamp, known); err != nil {
			return diskFile{}, err
		}
	}
	known.used = time.Now()
	d.mu.Lock()
	defer d.mu.Unlock()
	d.files[path] = known
	return known, nil
}

func reread(path string, stamp fs.FileInfo, known diskFile) (diskFile, error) {
	// File times are coarse, so a recently written file may change again without a new time.
	if time.Since(stamp.ModTime()) < 2*time.Second {
		stamp = nil
	}
	text, _, err := source.ReadFile(path)
	if err == nil && (known.parse == nil || known.text != text) {
		known.text, known.parse = text, sync.OnceValue(func() *syntax.File { return syntax.Parse(text) })
	}
	known.stamp = stamp
	return known, err
}

func sameStamp(a, b fs.FileInfo) bool {
	return os.SameFile(a, b) && a.ModTime().Equal(b.ModTime()) && a.Size() == b.Size() && a.Mode() == b.Mode()
}

// invalidate makes the next read of each file look at its text.
func (d *disk) invalidate() {
	d.mu.Lock()
	defer d.mu.Unlock()
	for path, known := range d.files {
		known.stamp = nil
		d.files[path] = known
	}
}

func (d *disk) forgetUnused() {
	d.mu.Lock()
	defer d.mu.Unlock()
	maps.DeleteFunc(d.files, func(_ string, known diskFile) bool { return time.Since(known.used) > time.Minute })
}
