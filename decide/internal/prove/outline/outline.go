// Package outline puts a proof, or the summary of a definition, into words. It
// knows nothing of how they were found.
package outline

import (
	"fmt"
	"slices"

	"sl-lsp/decide/internal/proof"
	"sl-lsp/internal/core/logic"
)

// Line is a sentence with the lines that belong under it.
type Line struct {
	Text  string
	Lines []Line
}

// maxLines is the length past which an outline leaves out further branches.
const maxLines = 300

type outliner struct {
	*writer
	numbers map[*proof.Sequent]int
	within  []*proof.Sequent // the lemmas whose proofs are being outlined
	count   int              // of the lemmas that have a number
	lines   int
}

// Of returns the cases of a proof, its inductions, and which atoms on the left make up each one on the right.
func Of(defs *proof.Definitions, lemma *logic.Lemma, p *proof.Proof) []Line {
	o := &outliner{writer: newWriter(defs, lemma.Left.Params), numbers: map[*proof.Sequent]int{}}
	o.noteSizes(proof.AtomsOf(defs.Statement(lemma).Left)...)
	lines := o.steps(p.Root, nil)
	for i := 0; i < o.count; i++ {
		// They follow the proof itself, in the order in which they are first used.
		if at := slices.IndexFunc(p.Lemmas, func(l *proof.Lemma) bool { return o.numbers[l.Sequent] == i+1 }); at >= 0 {
			o.writer = newWriter(defs, nil)
			lines = append(lines, o.lemma(p.Lemmas[at]))
		}
	}
	return lines
}

func (o *outliner) number(l *proof.Lemma) int {
	if o.numbers[l.Sequent] == 0 {
		o.count++
		o.numbers[l.Sequent] = o.count
	}
	return o.numbers[l.Sequent]
}

func (o *outliner) lemma(l *proof.Lemma) Line {
	o.within = append(o.within, l.Sequent)
	defer func() { o.within = o.within[:len(o.within)-1] }()
	// Where the premise defines one variable by others, the two sides are shown in the same terms.
	for _, f := range l.Left.Pure {
		if f.Op != logic.OpEq || !slices.Contains(l.Vars, f.Args[0].Var) || o.aliases[f.Args[0].Var] != nil || o.hasSize(f) {
			continue
		}
		if v := f.Args[0].Var; !o.resolve(f.Args[1]).Mentions(func(w *logic.Var) bool { return w == v }) {
			defer o.alias(v, f.Args[1])()
		}
	}
	if induction := soleInduction(l); induction != nil {
		o.numbers[induction.Lemma.Sequent] = o.number(l)
		for i, v := range induction.Lemma.Vars {
			if arg := induction.Args[i]; arg.Op == logic.OpVar && !proof.IsSize(v) {
				defer o.alias(v, arg)()
			}
		}
		return o.lemma(induction.Lemma)
	}
	text := fmt.Sprintf("Lemma %d: %s", o.number(l), code(o.sequent(l.Sequent)))
	if first := len(l.Left.Cells); first < len(l.Avoids) {
		for _, at := range l.Avoids[first] {
			text += fmt.Sprintf(", where %s is no cell of %s", code(o.formula(at)), code(o.atom(proof.Atom{Call: l.Left.Calls[0]})))
		}
	}
	if l.Measure != nil {
		text += ", by induction on " + code(o.atom(proof.Atom{Call: l.Left.Calls[0]}))
	}
	return Line{text + ".", o.steps(l.Proof, nil)}
}

// soleInduction returns the application of an induction that is all of a lemma's proof, or nil.
func soleInduction(l *proof.Lemma) (sole *proof.Apply) {
	for step := l.Proof; ; step = *proof.Premises(step)[0] {
		switch s := step.(type) {
		case *proof.Close:
			return sole
		case *proof.Choose, *proof.Discharge, *proof.Cut, *proof.Cancel:
		case *proof.Apply:
			if sole != nil || s.Lemma.Measure == nil || len(s.Cases) != 1 || len(s.Left) != len(l.Left.Cells)+len(l.Left.Calls) {
				return nil
			}
			sole = s
		default:
			return nil
		}
	}
}

func (o *outliner) title(l *proof.Lemma) string {
	switch {
	case l.Name != "":
		return code(l.Name)
	case slices.Contains(o.within, l.Sequent):
		return fmt.Sprintf("the induction hypothesis of lemma %d", o.number(l))
	}
	return fmt.Sprintf("lemma %d", o.number(l))
}

// share is an atom on the right, with the atoms on the left that have gone into it so far.
type share struct {
	whole proof.Atom
	parts []proof.Atom
}

func add(shares []share, s proof.Share) []share {
	shares = slices.Clone(shares)
	i := slices.IndexFunc(shares, func(other share) bool { return other.whole == s.Whole })
	if i < 0 {
		i, shares = len(shares), append(shares, share{whole: s.Whole})
	}
	if s.Part != (proof.Atom{}) {
		shares[i].parts = append(slices.Clip(shares[i].parts), s.Part)
	}
	return shares
}

func (o *outliner) report(shares []share) (lines []Line) {
	for _, s := range shares {
		whole, parts := code(o.atom(s.whole)), []string{}
		for _, part := range s.parts {
			parts = append(parts, code(o.atom(part)))
		}
		switch {
		case len(parts) == 0:
			lines = append(lines, Line{Text: whole + " is empty."})
		case len(parts) == 1 && parts[0] == whole:
			lines = append(lines, Line{Text: whole + " is on both sides."})
		default:
			lines = append(lines, Line{Text: whole + " is made of " + enumerate(parts) + "."})
		}
	}
	o.lines += len(lines)
	return lines
}

// steps outlines a proof. What goes into each atom on the right is told at the end of a branch.
func (o *outliner) steps(step proof.Step, shares []share) (lines []Line) {
	if o.lines++; o.lines > maxLines {
		return []Line{{Text: "(left out)"}}
	}
	var cited []string
	say := func(text string) { lines = append(lines, Line{Text: text}) }
	for {
		switch s := step.(type) {
		case *proof.Cancel:
			shares = add(shares, s.Shown)
		case *proof.Fold:
			shares = add(shares, s.Shown)
		case *proof.Discharge:
			for _, w := range s.Witnesses {
				if !o.hasSize(w.Term) && o.aliases[w.Var] == nil {
					defer o.alias(w.Var, w.Term)()
				}
			}
		case *proof.Cut:
			lines = append(lines, o.lemma(s.Lemma))
		case *proof.Reduce:
			if title := o.title(s.Lemma); !slices.Contains(cited, title) {
				cited = append(cited, title)
				say("Rewrite the right side by " + title + ".")
			}
		case *proof.Divide:
			say(fmt.Sprintf("Let %s.", code(fmt.Sprintf("%s = %v * %s + %s", o.formula(s.Term), s.By, o.formula(logic.Ref(s.Quotient)), o.formula(logic.Ref(s.Remainder))))))
		case *proof.Split:
			return append(lines,
				o.branch("If "+code(o.formula(s.On)), s.Then, shares), o.branch("Otherwise", s.Else, shares))
		case *proof.Unfold:
			pred := s.Shown.Call.Pred
			cases := o.cases(pred.Cases, s.Cases, proof.Bind(pred.Params, s.Shown.Call.Args))
			if len(cases) != 1 {
				return append(lines, o.fork("Unfold "+code(o.atom(s.Shown)), cases, shares))
			}
			say(fmt.Sprintf("%s can only be %s.", code(o.atom(s.Shown)), code(o.heap(cases[0].heap, false))))
			step = cases[0].then
			continue
		case *proof.Apply:
			cases := o.cases(s.Lemma.Right, s.Cases, proof.Bind(s.Lemma.Vars, s.Args))
			if len(cases) != 1 {
				return append(lines, o.fork("Apply "+o.title(s.Lemma), cases, shares))
			}
			say(fmt.Sprintf("By %s, %s.", o.title(s.Lemma), code(o.heap(cases[0].heap, false))))
			step = cases[0].then
			continue
		case *proof.Absurd:
			return append(lines, Line{Text: "The left side is contradictory."})
		case *proof.Close:
			if lines = append(lines, o.report(shares)...); len(shares) == 0 {
				say("The right side follows from what is known of the left.")
			}
			return lines
		}
		step = *proof.Premises(step)[0]
	}
}

type possibleCase struct {
	heap *logic.Heap
	then proof.Step
}

func (o *outliner) cases(heaps []*logic.Heap, branches []proof.Branch, at proof.Substitution) (cases []possibleCase) {
	for i, b := range branches {
		if _, absurd := b.Then.(*proof.Absurd); !absurd {
			cases = append(cases, possibleCase{at.Heap(heaps[i], b.Vars), b.Then})
		}
	}
	return cases
}

func (o *outliner) fork(action string, cases []possibleCase, shares []share) Line {
	if len(cases) == 0 {
		return Line{Text: action + ": no case is possible."}
	}
	line := Line{Text: action + "."}
	for _, c := range cases {
		line.Lines = append(line.Lines, o.branch("Case "+code(o.heap(c.heap, false)), c.then, shares))
	}
	return line
}

func (o *outliner) branch(condition string, step proof.Step, shares []share) Line {
	return Line{condition + ":", o.steps(step, shares)}
}
