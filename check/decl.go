package check

import (
	"slices"

	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/text/ast"
	"sl-lsp/internal/text/diag"
)

// declaration is a unit at its place in a file.
type declaration struct {
	file      *File
	placed    ast.PlacedDraft
	name      *ast.Node
	outline   *outline
	unit      *unit
	public    any // the Pred, Spec, Lemma or Struct that embeds it
	duplicate bool
}

// Name returns the declared name.
func (d *declaration) Name() string { return d.name.Text }

// NameSpan returns where the name stands in its File.
func (d *declaration) NameSpan() diag.Span { return d.placed.InFile(d.name.Span) }

// Span returns where the whole declaration stands, without its comments.
func (d *declaration) Span() diag.Span { return d.placed.InFile(d.placed.Root.Span) }

// Doc returns the comments just above the declaration, without their markers.
func (d *declaration) Doc() string { return d.placed.Doc }

// Kind returns the kind of the root of Decl.
func (d *declaration) Kind() ast.Kind { return d.placed.Kind() }

// Decl returns the syntax of the declaration.
func (d *declaration) Decl() ast.Placed { return d.placed.Placed() }

// File returns the file that holds the declaration.
func (d *declaration) File() *File { return d.file }

// Key returns a short string that stands for the meaning, or "" if there is no
// Logic. It covers the names of variables, the order of parts, and every
// predicate and lemma that is reached through calls and `using`. It ignores
// layout, comments, notation and position, and the name and expectation of a
// spec or lemma itself.
func (d *declaration) Key() string {
	if d.duplicate {
		return ""
	}
	return d.unit.key()
}

// Pred is the declaration of a predicate: a `pred` or a `def`.
type Pred struct{ declaration }

// IsDef reports whether p is a `def`.
func (p *Pred) IsDef() bool { return p.placed.Kind() == ast.Def }

// Logic returns the predicate, or nil if it has an error or calls a predicate that has one.
func (p *Pred) Logic() *logic.Pred {
	if p.duplicate {
		return nil
	}
	return p.unit.pred
}

// Params returns the groups of parameters, even of a faulty predicate. Those of a
// `pred` are its source, destination and, if there are any, static parameters.
// A sort that is not known is SortBool.
func (p *Pred) Params() [][]*logic.Var { return p.unit.params }

// Struct is the declaration of a kind of cell.
type Struct struct{ declaration }

// Fields returns the names and sorts of the fields, even of a faulty struct. A
// sort that is not known is SortBool.
func (s *Struct) Fields() []*logic.Var { return slices.Concat(s.unit.params...) }

// question is a declaration that gets a verdict.
type question struct{ declaration }

// Lemma is the declaration of a lemma.
type Lemma struct{ question }

// Logic returns the lemma, or nil if it has an error or calls a predicate that
// has one. Its Using leaves out the lemmas that have no Logic.
func (l *Lemma) Logic() *logic.Lemma {
	if l.duplicate {
		return nil
	}
	return l.unit.lemma
}

// Spec is the declaration of a spec.
type Spec struct{ question }

// Logic returns the spec, or nil if it has an error or calls a predicate that has one.
func (s *Spec) Logic() *logic.Spec {
	if s.duplicate {
		return nil
	}
	return s.unit.spec
}

// Part is a top-level conjunct or a heap atom as it is written.
type Part struct {
	Span diag.Span
	Text string
}

// Part returns the source of Logic().Parts[i] of a spec, and of
// Logic().Left.Parts[i] of a lemma.
func (s *question) Part(i int) Part {
	span := s.placed.Locate(s.unit.parts[i])
	return Part{span.Shift(s.placed.Offset), span.Of(s.placed.Text)}
}

// Expect returns the expected verdict ("sat", "unsat", "holds" or "fails") and
// the span of both words. Without an expectation it returns "" and the empty
// span at the end of the header, where " expect unsat" can be inserted.
func (s *question) Expect() (string, diag.Span) {
	if expect := s.placed.Expect(); expect != nil {
		return expect.Text, s.placed.InFile(expect.Span)
	}
	last := s.name
	if using := s.placed.Root.Child(ast.Using); using != nil {
		last = using
	} else if params := s.placed.Params(); params != nil {
		last = params
	}
	return "", s.placed.InFile(after(last.Span))
}

// after returns the empty span at the end of s.
func after(s diag.Span) diag.Span { return diag.Span{Start: s.End, End: s.End} }

// before returns the empty span at the start of s.
func before(s diag.Span) diag.Span { return diag.Span{Start: s.Start, End: s.Start} }
