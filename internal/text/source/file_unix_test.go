//go:build unix

package source

import (
	"errors"
	"os"
	"path/filepath"
	"syscall"
	"testing"
)

func TestAPipeIsRefusedWithoutWaiting(t *testing.T) {
	pipe := filepath.Join(t.TempDir(), "pipe.sl")
	must(t, syscall.Mkfifo(pipe, 0o600))
	if _, _, err := ReadFile(pipe); !errors.Is(err, ErrNotRegular) {
		t.Errorf("reading: %v", err)
	}
	if err := WriteFile(pipe, "", Encoding{}); !errors.Is(err, ErrNotRegular) {
		t.Errorf("writing: %v", err)
	}
}

func TestWriteFileKeepsEncodingModeAndLink(t *testing.T) {
	dir := t.TempDir()
	file, link := filepath.Join(dir, "file.sl"), filepath.Join(dir, "link.sl")
	must(t, os.WriteFile(file, []byte("\xff\xfea\x00"), 0o600), os.Chmod(file, 0o664), os.Symlink("file.sl", link))
	text, encoding, err := ReadFile(link)
	must(t, err, WriteFile(link, text+"b", encoding))

	data, readErr := os.ReadFile(file)
	info, statErr := os.Stat(file)
	_, linkErr := os.Readlink(link)
	entries, dirErr := os.ReadDir(dir)
	must(t, readErr, statErr, linkErr, dirErr)
	if string(data) != "\xff\xfea\x00b\x00" || info.Mode() != 0o664 || len(entries) != 2 {
		t.Errorf("got %q with mode %v, among %v", data, info.Mode(), entries)
	}
}

func TestWriteFileLeavesAReadOnlyFile(t *testing.T) {
	if os.Geteuid() == 0 {
		t.Skip("skipped: root may write any file")
	}
	file := filepath.Join(t.TempDir(), "file.sl")
	must(t, os.WriteFile(file, []byte("a"), 0o400))
	if err := WriteFile(file, "b", Encoding{}); !errors.Is(err, os.ErrPermission) {
		t.Errorf("got %v", err)
	}
}
