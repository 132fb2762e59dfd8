package ast

import "sl-lsp/internal/text/diag"

// Decl is one declaration with the comments around it. It does not know where
// in the file it stands, so an edit elsewhere leaves it the same pointer.
//
// A broken declaration has a tree too. It holds what precedes the error, and
// is completed by empty Bad nodes at the declaration's end; a Params, Body,
// Base or Step that had not begun is absent.
type Decl struct {
	// Text runs from the end of the previous declaration to the end of this
	// one, with any comment on its last line. All spans count from its start.
	Text     string
	Root     *Node             // an Import, Struct, Pred, Def, Spec, Lemma, Bad or Blank
	Doc      string            // the comments just above, without their markers
	Comments []diag.Span       // all comments, in order
	Errors   []diag.Diagnostic // of code syntax or limit
	// HasSignature says that the name and all the parameters were read.
	HasSignature bool
	// Unread holds the Names after the error that ended the tree.
	Unread []*Node
}

// Placed is a declaration at its place in a file. The Texts of a file's
// declarations, end to end, are the file's text.
type Placed struct {
	Offset int // of Text in the file
	*Decl
}

// Kind returns the kind of the root.
func (d *Decl) Kind() Kind { return d.Root.Kind }

// Broken reports whether d has a syntax error.
func (d *Decl) Broken() bool { return len(d.Errors) > 0 }

// Guarded reports whether d is a guarded predicate.
func (d *Decl) Guarded() bool { return d.Root.Child(Guarded) != nil }

// Name returns the declared name, or nil.
func (d *Decl) Name() *Node { return d.Root.Child(Name) }

// Path returns the String of an import, or nil.
func (d *Decl) Path() *Node { return d.Root.Child(String) }

// Params returns the parameter list, or the fields of a struct, or nil.
func (d *Decl) Params() *Node { return d.Root.Child(Params) }

// Using returns the names of the lemmas that a lemma may apply.
func (d *Decl) Using() []*Node {
	if using := d.Root.Child(Using); using != nil {
		return using.Kids
	}
	return nil
}

// Expect returns the expectation of a spec or lemma, or nil.
func (d *Decl) Expect() *Node { return d.Root.Child(Expect) }

// Body returns the braces with their content, or nil.
func (d *Decl) Body() *Node { return d.Root.Child(Body) }

// Base returns the base rule of a predicate, keyword included, or nil.
func (d *Decl) Base() *Node { return d.Body().Child(Base) }

// Step returns the step rule of a predicate, keyword included, or nil.
func (d *Decl) Step() *Node { return d.Body().Child(Step) }

// Source returns a node of d as it is written.
func (d *Decl) Source(n *Node) string { return n.Span.Of(d.Text) }
