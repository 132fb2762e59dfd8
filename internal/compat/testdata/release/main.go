// This program is written against the first release, as another module would write it.
// Of the values whose types are internal, it looks only into those that the release
// promised to keep: diagnostics, spans and the text of formulas.
package main

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"strings"
	"time"

	"sl-lsp/check"
	"sl-lsp/decide"
	"sl-lsp/lsp"
	"sl-lsp/syntax"
)

const library = `// Values that rise by one.
pred plseg(E: loc, S: set; F: loc, R: set) {
  base E = F && S = R && emp
  step exists X: loc, T: set.
    S = T union {min(S)} && min(T) = min(S) + 1 && E |-> (next: X, data: min(S)) * plseg(X, T; F, R)
}
`

const specs = `import "library.sl"

// Three cells.
spec three(x, y: loc, A, B: set) expect sat { min(A) = 4 && B = {7} && plseg(x, A; y, B) }
spec hole(x, y: loc, A, B: set) expect unsat { min(B) = min(A) + 3 && min(A) + 1 notin A && plseg(x, A; y, B) }
spec idle(x, y: loc, A: set) { plseg(x, A; y, A) }
spec faulty(x: loc) { missing(x; nil) }
`

// These keep their exact types.
var (
	_ func(string) *syntax.File                                               = syntax.Parse
	_ func(*syntax.File, syntax.Notation) (string, bool)                      = syntax.Format
	_ func(*syntax.File, check.Options) *check.File                           = check.Check
	_ func(string) *check.File                                                = check.Text
	_ func(context.Context, *check.Spec, decide.Options) decide.Result        = decide.Decide
	_ func(context.Context, *check.Spec, decide.Result, decide.Options) []int = decide.AlwaysEmpty
	_ func(*check.Pred) *decide.Closure                                       = decide.ClosureOf
	_ func(context.Context, io.Reader, io.Writer, lsp.Options) error          = lsp.Serve
	_ json.Marshaler                                                          = (*decide.Model)(nil)
)

func main() {
	useSyntax()
	file := useCheck()
	useDecide(file)
	useClosure(file)
	useServer()
}

func useSyntax() {
	var file *syntax.File = syntax.Parse("spec s(A: set) {0 in A&&}")
	for _, d := range file.Diagnostics() {
		fmt.Println("syntax:", d.Code, d.Severity, d.Message != "")
	}
	end := len(file.Text()) - 1
	file = file.Edit(end, end, "1 ∉ A")
	fmt.Println("edited:", len(file.Decls()), len(file.Diagnostics()))
	for _, notation := range []syntax.Notation{syntax.AsWritten, syntax.ASCII, syntax.Unicode} {
		text, ok := syntax.Format(file, notation)
		fmt.Printf("notation %d: %q %v\n", notation, text, ok)
	}
}

func useCheck() *check.File {
	imported := check.Check(syntax.Parse(library), check.Options{Path: "library.sl"})
	options := check.Options{Path: "specs.sl", Import: func(string) (*check.File, error) { return imported, nil }}
	options.Previous = check.Check(syntax.Parse(specs), options)
	file := check.Check(options.Previous.Syntax(), options)
	fmt.Println("file:", file.Path(), len(file.Preds()), len(imported.Preds()), len(file.Visible()), len(file.Specs()))

	var pred *check.Pred = file.Pred("plseg")
	fmt.Println("pred:", pred.Name(), pred.NameSpan(), pred.Span(), pred.Doc(), pred.File().Path(), pred.Key() != "")
	fmt.Println("rules:", len(pred.Params()), len(pred.Params()[0]), pred.Logic() != nil, pred.Decl() == imported.Preds()[0].Decl())

	var spec *check.Spec = file.Spec("three")
	expected, at := spec.Expect()
	fmt.Println("spec:", spec.Name(), spec.NameSpan(), spec.Span(), spec.Doc(), spec.File() == file, expected, at.Start, at.End)
	fmt.Println("keys:", spec.Key() == options.Previous.Spec("three").Key(), spec.Key() == file.Spec("hole").Key())
	fmt.Println("logic:", spec.Logic() != nil, file.Spec("faulty").Logic() == nil, spec.Decl() == file.Specs()[0].Decl(), file.Symbols() != nil)
	for i := range 3 {
		var part check.Part = spec.Part(i)
		fmt.Println("part:", part.Text, part.Span)
	}

	deep := check.Check(syntax.Parse(`import "deep.sl"`), check.Options{Import: func(string) (*check.File, error) { return nil, check.ErrImportDepth }})
	fmt.Println("imports:", deep.Diagnostics()[0].Code, len(check.Text(library).Diagnostics()))
	return file
}

func useDecide(file *check.File) {
	ctx := context.Background()
	fmt.Println("constants:", decide.DefaultTimeout, []decide.Verdict{decide.Sat, decide.Unsat, decide.Unknown, decide.Invalid})
	options := decide.Options{Timeout: 5 * time.Minute, Memory: 128 << 20}
	quick := decide.Options{Timeout: options.Timeout, Exact: true, VerdictOnly: true}
	for _, spec := range file.Specs() {
		var result decide.Result = decide.Decide(ctx, spec, options)
		var elapsed time.Duration = result.Elapsed
		empty := decide.AlwaysEmpty(ctx, spec, result, options)
		fmt.Println("verdict:", spec.Name(), result.Verdict, decide.Decide(ctx, spec, quick).Verdict, result.Conflict, result.ConflictMinimal, empty, elapsed >= 0)
		for _, d := range file.Diagnostics(decide.Diagnostics(spec, result, empty)...) {
			fmt.Println("  diagnostic:", d.Code, d.Severity, d.Span)
		}
	}

	var model *decide.Model = decide.Decide(ctx, file.Spec("three"), options).Model
	fmt.Println("model:", model.State() != nil, model.Spec() != nil)
	encoded, err := model.MarshalJSON()
	var decoded struct {
		Vars struct{ A, B []int }
		Heap []any
	}
	fmt.Println("json:", err, json.Unmarshal(encoded, &decoded), decoded.Vars.A, decoded.Vars.B, len(decoded.Heap))

	cancelled, cancel := context.WithCancel(ctx)
	cancel()
	result := decide.Decide(cancelled, file.Spec("hole"), decide.Options{})
	fmt.Println("cancelled:", result.Verdict, result.Reason)
}

func useClosure(file *check.File) {
	var closure *decide.Closure = decide.ClosureOf(file.Pred("plseg"))
	call := file.CallAt(strings.Index(specs, "plseg"))
	fmt.Println("step:", closure.Step.String(), "and at the call:", closure.At(call).Step.String())
	fmt.Println("closure:", closure.Saturated.String() != "", closure.Formula.String() != "", closure.Meaning != "", closure.Exact)
	fmt.Println("abstraction:", decide.Abstraction(file.Spec("three")).String() != "", decide.Abstraction(file.Spec("faulty")) == nil)
}

func useServer() {
	var in, out, log bytes.Buffer
	for _, message := range []string{
		`{"jsonrpc":"2.0","id":1,"method":"initialize","params":{"processId":null,"rootUri":null,"capabilities":{}}}`,
		`{"jsonrpc":"2.0","id":2,"method":"shutdown"}`,
		`{"jsonrpc":"2.0","method":"exit"}`,
	} {
		fmt.Fprintf(&in, "Content-Length: %d\r\n\r\n%s", len(message), message)
	}
	err := lsp.Serve(context.Background(), &in, &out, lsp.Options{Version: "embedded", Log: &log})
	fmt.Println("server:", err, strings.Contains(out.String(), `"embedded"`), strings.Contains(out.String(), "hoverProvider"), log.Len())
}
