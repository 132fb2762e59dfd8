package lsp

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"syscall"
	"time"
)

// watch polls for what no message reports: that the editor has died, or that a
// file which the client does not watch has changed.
func (s *server) watch(editor int, visible bool) {
	ticker := time.NewTicker(500 * time.Millisecond)
	defer ticker.Stop()
	for {
		select {
		case <-s.served:
			return
		case <-ticker.C:
		}
		if visible && !alive(editor) {
			s.leave(nil)
			return
		}
		s.locked(s.refresh)
		s.disk.forgetUnused()
	}
}

func alive(pid int) bool {
	process, err := os.FindProcess(pid)
	if err != nil {
		return false
	}
	defer func() { _ = process.Release() }()
	if errors.Is(process.Signal(syscall.Signal(0)), os.ErrProcessDone) {
		return false
	}
	// A zombie process still accepts signals. On Linux, /proc shows that it is one.
	stat, _ := os.ReadFile(fmt.Sprintf("/proc/%d/stat", pid))
	return !bytes.HasPrefix(stat[bytes.LastIndexByte(stat, ')')+1:], []byte(" Z"))
}
