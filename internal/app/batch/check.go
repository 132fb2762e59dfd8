package batch

import (
	"context"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"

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
	Specs       []Spec
}

// Spec is a spec with its verdict.
type Spec struct {
	*check.Spec
	decide.Result
}

// Progress counts what a run has done. It may be read while the run goes on.
type Progress struct {
	FilesDone, SpecsFound, SpecsDone atomic.Int64
}

// Load checks an input with its imports, and decides nothing. The checked file
// is nil if the input cannot be read or is too large.
func Load(in Input, imports workspace.Reader) (*File, *check.File) {
	file, ok := in.Read()
	if !ok {
		return file, nil
	}
	// The imports of standard input are thus relative to the working directory.
	checked := workspace.Load(in.Path, syntax.Parse(file.Text), imports, nil).File
	file.Diagnostics = checked.Diagnostics()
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
	// cores has a token for each job at work. A spec's clock starts only once
	// it has one, so waiting for a core never costs it its verdict.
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
	specs := checked.Specs()
	r.progress.SpecsFound.Add(int64(len(specs)))
	file.Specs = make([]Spec, len(specs))
	found := make([][]diag.Diagnostic, len(specs))
	var jobs sync.WaitGroup
	for i, spec := range specs {
		r.cores <- struct{}{}
		jobs.Go(func() {
			file.Specs[i], found[i] = r.decide(ctx, spec)
			r.progress.SpecsDone.Add(1)
			<-r.cores
		})
	}
	jobs.Wait()
	file.Diagnostics = checked.Diagnostics(slices.Concat(found...)...)
	return file
}

func (r *run) decide(ctx context.Context, spec *check.Spec) (Spec, []diag.Diagnostic) {
	result := decide.Decide(ctx, spec, r.options)
	hints := r.options
	hints.Exact = false // a hint is no verdict, and should not cost what an exact one does
	return Spec{spec, result}, decide.Diagnostics(spec, result, decide.AlwaysEmpty(ctx, spec, result, hints))
}
