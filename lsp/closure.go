package lsp

import (
	"sl-lsp/decide"
	"sl-lsp/internal/logic"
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

func (r *request) closure(t *target) any {
	pred := r.predOfTarget(t)
	if pred == nil || pred.Logic() == nil {
		return nil
	}
	closure, printer := decide.ClosureOf(pred), r.printer()
	both := func(e *logic.Expr) formula { return formula{printer.Print(e), latex.Print(e)} }
	return &closureResult{pred.Name(), closure.Meaning, both(closure.Step), both(closure.Saturated), both(closure.Formula)}
}
