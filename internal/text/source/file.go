package source

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"

	"sl-lsp/internal/text/limits"
)

// Why a file is refused. ReadFile and WriteFile wrap these in an *fs.PathError.
var (
	ErrTooLarge   = fmt.Errorf("the file is larger than the limit of %d MiB", limits.FileSize>>20)
	ErrFolder     = errors.New("it is a folder, not a file")
	ErrNotRegular = errors.New("it is a device, pipe or socket, not a regular file")
)

// Cause returns err without the path that it names, which may be a temporary
// file's, for a message that names the file itself.
func Cause(err error) error {
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		return pathError.Err
	}
	return err
}

// Read decodes all that r holds, or returns ErrTooLarge.
func Read(r io.Reader) (string, Encoding, error) {
	data, err := io.ReadAll(io.LimitReader(r, limits.FileSize+1))
	if err != nil {
		return "", Encoding{}, err
	}
	if len(data) > limits.FileSize {
		return "", Encoding{}, ErrTooLarge
	}
	text, encoding := Decode(data)
	return text, encoding, nil
}

// ReadFile decodes a regular file. It never waits for a pipe or a device.
func ReadFile(path string) (string, Encoding, error) {
	file, _, err := openRegular(path, os.O_RDONLY)
	if err != nil {
		return "", Encoding{}, err
	}
	defer func() { _ = file.Close() }()
	text, encoding, err := Read(file)
	if errors.Is(err, ErrTooLarge) {
		err = &fs.PathError{Op: "read", Path: path, Err: err}
	}
	return text, encoding, err
}

// WriteFile replaces the content of an existing, writable file, all at once or
// not at all. Its permissions stay, and so does a symbolic link to it.
func WriteFile(path, text string, encoding Encoding) error {
	path, err := filepath.EvalSymlinks(path)
	if err != nil {
		return err
	}
	old, info, err := openRegular(path, os.O_WRONLY)
	if err != nil {
		return err
	}
	_ = old.Close() // opened only to learn that it may be written
	temp, err := os.CreateTemp(filepath.Dir(path), ".sl-lsp-*")
	if err != nil {
		return err
	}
	_, err = temp.Write(encoding.Encode(text))
	keepOwner(temp, info)
	if err = errors.Join(err, temp.Chmod(info.Mode()), temp.Sync(), temp.Close()); err == nil {
		err = os.Rename(temp.Name(), path)
	}
	if err != nil {
		_ = os.Remove(temp.Name())
	}
	return err
}

// openRegular looks before it opens, since opening a device can have effects,
// and opens without blocking, in case a pipe has just taken the file's place.
func openRegular(path string, flag int) (*os.File, fs.FileInfo, error) {
	info, err := os.Stat(path)
	switch {
	case err != nil:
		return nil, nil, err
	case info.IsDir():
		return nil, nil, &fs.PathError{Op: "open", Path: path, Err: ErrFolder}
	case !info.Mode().IsRegular():
		return nil, nil, &fs.PathError{Op: "open", Path: path, Err: ErrNotRegular}
	}
	file, err := os.OpenFile(path, flag|syscall.O_NONBLOCK, 0)
	return file, info, err
}
