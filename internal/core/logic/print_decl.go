package logic

import (
	"slices"
	"strings"
)

// Pred returns the declaration of a named predicate: a `pred` if it is a
// segment whose parameters are grouped as sources, destinations and static
// ones, and otherwise a `def`.
func (p Printer) Pred(pred *Pred) string {
	w := p.writer(pred.Params)
	header := pred.Name + "(" + grouped(pred.Params, pred.Groups, w.params) + ")"
	if pred.Segment == nil {
		return block("def "+header, w.cases(pred.Cases, nil, p.room()-2))
	}
	view := pred.Define()
	if !slices.Equal(view.Params, pred.Params) || !slices.Equal(view.Groups, pred.Groups) {
		return block("def "+header, w.cases(pred.Cases, nil, p.room()-2))
	}
	view.Name = pred.Name
	keyword := "pred "
	if len(pred.Guards) > 0 {
		keyword = "guarded pred "
	}
	rule := func(label string, h *Heap) []string {
		indent := "  "
		if len(h.Exists) > 0 { // the lines after a quantifier are indented already
			indent = ""
		}
		return hang(label, indent, w.heap(h, nil, p.room()-7))
	}
	base := rule("base ", view.Cases[0])
	w.itemise(p.Notation.symbol(OpAnd))
	return block(keyword+header, append(base, rule("step ", view.Cases[1])...))
}

func (w *writer) itemise(operators ...string) {
	if w.Itemise {
		w.breakAfter = operators
	}
}

// Struct returns the declaration of a kind of cell.
func (p Printer) Struct(name string, fields []*Var) string {
	return "struct " + name + "(" + p.writer(fields).params(fields) + ")"
}

// Spec returns the declaration of a spec. The words, such as "expect sat",
// end its header. Whether it is Open makes no difference to its verdict, and is not written.
func (p Printer) Spec(spec *Spec, words ...string) string {
	w, body := p.writer(spec.Params), spec.Heap()
	w.itemise(p.Notation.symbol(OpAnd), starSymbol[p.Notation])
	// Without a heap formula a spec needs no `emp`, and an open heap is written without one.
	body.Open = len(body.Cells)+len(body.Calls) == 0
	return block(w.header("spec", spec.Name, spec.Params, words), w.heap(body, nil, p.room()-2))
}

// Lemma returns the declaration of a lemma. The words, such as "expect holds",
// end its header. An Open left side, which `.sl` does not have, gets `* true`.
func (p Printer) Lemma(lemma *Lemma, words ...string) string {
	w, width := p.writer(lemma.Left.Params), p.room()-2
	if len(lemma.Using) > 0 {
		names := make([]string, len(lemma.Using))
		for i, used := range lemma.Using {
			names[i] = used.Name
		}
		words = append([]string{"using " + strings.Join(names, ", ")}, words...)
	}
	w.itemise(p.Notation.symbol(OpAnd), starSymbol[p.Notation])
	left := w.heap(lemma.Left.Heap(), nil, width)
	right := hang(entailsSymbol[p.Notation]+" ", "   ", w.cases(lemma.Right, nil, width-3))
	body := append(left, right...)
	if line := strings.Join(body, " "); len(body) == 2 && p.Notation.columns(line) <= width {
		body = []string{line}
	}
	return block(w.header("lemma", lemma.Name, lemma.Left.Params, words), body)
}

func (w *writer) header(keyword, name string, params []*Var, words []string) string {
	return strings.Join(append([]string{keyword, name + "(" + w.params(params) + ")"}, words...), " ")
}

func block(header string, body []string) string {
	return header + " {\n" + strings.Join(hang("  ", "  ", body), "\n") + "\n}"
}
