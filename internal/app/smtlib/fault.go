package smtlib

import "sl-lsp/internal/text/diag"

// Fault says why a script cannot be read, or, with the code unknown, why a
// query lies outside the fragment.
type Fault struct {
	diag.Diagnostic
	fatal bool // whether it ends a dialogue too
}

// fail ends the work at its first fault. As in Go's own parsers, a panic
// carries it out of the recursion, and never leaves the package.
func fail(code diag.Code, at diag.Span, format string, args ...any) {
	panic(&Fault{Diagnostic: diag.New(code, at, format, args...)})
}

// refuse ends a translation at a construct that the logic cannot express.
func refuse(at diag.Span, format string, args ...any) {
	fail(diag.Unknown, at, "outside the fragment: "+format, args...)
}

// catch is deferred by whatever calls code that may fail or refuse.
func catch(fault **Fault) {
	switch cause := recover().(type) {
	case nil:
	case *Fault:
		*fault = cause
	default:
		panic(cause)
	}
}
