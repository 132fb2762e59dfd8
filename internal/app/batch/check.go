package batch

import (
	"context"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"sl-lsp/check"
	"sl-lsp/decide"
	"sl-lsp/internal/app/workspace"
	"sl-lsp/internal/text/diag"
	"sl-lsp/internal/text/source"
	"sl-lsp/syntax"
)

// File is what became of one input.
type File struct {
	Path        string
	Err         error // why it could not be read
	Text        string
	Encoding    source.Encoding
	Diagnostics []diag.Diagnostic
	Claims      []Claim       // in the order of the text
	Loading     time.Duration // the time to read, parse and check it with its imports
}

// Progress counts what a run has done. It may be read while the run goes on.
type Progress struct {
	FilesDone, ClaimsFound, ClaimsDone atomic.Int64
}

// Load checks an input with its imports, and decides nothing. The checked file
// is nil if the input cannot be read or is too large.
func Load(in Input, imports workspace.Reader) (*File, *check.File) {
	start := time.Now()
	file, ok := in.Read()
	if !ok {
		return file, nil
	}
	// The imports of standard input are thus relative to the working directory.
	checked := workspace.Load(in.Path, syntax.Parse(file.Text), imports, nil).File
	file.Diagnostics, file.Loading = checked.Diagnostics(), time.Since(start)
	return file, checked
}

// Check checks and decides the inputs in parallel, and reports them in order.
// Once ctx ends it starts no other file, and what is undecided is unknown.
func Check(ctx context.Context, inputs []Input, options decide.Options, progress *Progress, report func(*File)) {
	cores := runtime.GOMAXPROCS(0)
	r := &run{options: options, progress: progress, imports: workspace.Disk(), cores: make(chan struct{}, cores)}
	// The queue lets work run ahead of a slow file, but only so far, to bound memory.
	queue := make(chan chan *File, 8*cores)
	go func() {
		defer close(queue)
		for _, in := range inputs {
			if ctx.Err() != nil {
				return
			}
			done := make(chan *File, 1)
			queue <- done
			go func() { done <- r.file(ctx, in) }()
		}
	}()
	for done := range queue {
		report(<-done)
	}
}

type run struct {
	options  decide.Options
	progress *Progress
	imports  workspace.Reader
	// cores has a token for each job at work. A timeout starts only once its
	// job has a token, so waiting for a core never makes a verdict unknown.
	cores chan struct{}
}

func (r *run) file(ctx context.Context, in Input) *File {
	defer r.progress.FilesDone.Add(1)
	r.cores <- struct{}{}
	file, checked := Load(in, r.imports)
	<-r.cores
	if checked == nil {
		return file
	}
	declarations, defs := Declarations(checked), checked.Defs()
	slices.SortFunc(declarations, func(a, b Declaration) int { return a.Span().Start - b.Span().Start })
	r.progress.ClaimsFound.Add(int64(len(declarations)))
	file.Claims = make([]Claim, len(declarations))
	found := make([][]diag.Diagnostic, len(declarations)+len(defs))
	var jobs sync.WaitGroup
	start := func(job func()) {
		r.cores <- struct{}{}
		jobs.Go(func() {
			job()
			<-r.cores
		})
	}
	for i, d := range declarations {
		start(func() {
			claim, diagnose := Decide(ctx, d, r.options)
			file.Claims[i], found[i] = claim, diagnose()
			r.progress.ClaimsDone.Add(1)
		})
	}
	for i, def := range defs {
		start(func() { found[len(declarations)+i] = decide.DefDiagnostics(ctx, def, forHints(r.options)) })
	}
	jobs.Wait()
	file.Diagnostics = checked.Diagnostics(slices.Concat(found...)...)
	return file
}
