package lsp

import (
	"sl-lsp/check"
	"sl-lsp/decide"
	"sl-lsp/internal/core/dbs"
	"sl-lsp/internal/core/logic"
)

const methodClosure = "seplog/closure"

type closureResult struct {
	Name      string  `json:"name"`
	Meaning   string  `json:"meaning"`
	Step      formula `json:"step"`
	Saturated formula `json:"saturated"`
	Closure   formula `json:"closure"`
}

type formula struct {
	Text  string `json:"text"`
	LaTeX string `json:"latex"`
}

var latex = logic.Printer{Notation: logic.LaTeX, Width: 60}

// closureOf returns the closure of a predicate, or else a sentence on why there is none.
func (r *request) closureOf(pred *check.Pred) (*decide.Closure, string) {
	if pred.Logic() == nil {
		return nil, pred.Name() + " has no closure until its errors are fixed."
	}
	if pred.Logic().Segment == nil {
		_, reason := dbs.Recognise(pred.Logic())
		return nil, pred.Name() + " has no closure, since it is outside the decidable fragment: " + reason + "."
	}
	if closure := r.engine.closure(r.ctx, pred); closure != nil {
		return closure, ""
	}
	return nil, "The closure of " + pred.Name() + " could not be computed within the limits on time and memory."
}

func (r *request) closure(t *target) any {
	pred := r.predOfTarget(t)
	if pred == nil {
		return nil
	}
	closure, _ := r.closureOf(pred)
	if closure == nil {
		return nil
	}
	printer := r.printer()
	both := func(e *logic.Expr) formula { return formula{printer.Print(e), latex.Print(e)} }
	return &closureResult{pred.Name(), closure.Meaning, both(closure.Step), both(closure.Saturated), both(closure.Formula)}
}
