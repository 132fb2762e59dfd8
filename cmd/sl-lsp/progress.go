package main

import (
	"fmt"
	"os"
	"sync"
	"time"

	"sl-lsp/internal/app/batch"
)

const (
	progressAfter = 500 * time.Millisecond // a quick run should not flicker
	progressEvery = 100 * time.Millisecond
	clearLine     = "\r\x1b[K"
)

// progressLine keeps a count on the last line of a terminal while a run is long.
type progressLine struct {
	batch.Progress
	files   int
	started time.Time

	mu             sync.Mutex
	shown, stopped bool
}

func startProgress(files int) *progressLine {
	p := &progressLine{files: files, started: time.Now()}
	if takesEscapes(os.Stderr) {
		time.AfterFunc(progressAfter, p.draw)
	}
	return p
}

func (p *progressLine) draw() {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.stopped {
		return
	}
	fmt.Fprintf(os.Stderr, clearLine+"Deciding: %d/%d specs and lemmas, %d/%d files, %.0f s",
		p.ClaimsDone.Load(), p.ClaimsFound.Load(), p.FilesDone.Load(), p.files, time.Since(p.started).Seconds())
	p.shown = true
	time.AfterFunc(progressEvery, p.draw)
}

// hiddenFor takes the line away while write writes to the terminal.
func (p *progressLine) hiddenFor(write func()) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.shown {
		fmt.Fprint(os.Stderr, clearLine)
		p.shown = false
	}
	write()
}

func (p *progressLine) stop() { p.hiddenFor(func() { p.stopped = true }) }
