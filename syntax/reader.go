package syntax

import (
	"sync"

	"sl-lsp/internal/text/diag"
	"sl-lsp/internal/text/limits"
)

// reader finds where one declaration ends and what is wrong with it.
//
// Tree-sitter's own recovery cannot say what was expected, may swallow the
// next declaration, and differs between a fresh parse and an incremental one.
// So it is given only sentences of its grammar. The reader, which builds no
// tree and knows no precedence, corrects the syntax of other tools, stops at the
// first other error, and supplies the tokens that finish the declaration.
type reader struct {
	scanner
	sentence
	reuse
	fileSize int
	ahead    []token // scanned but not yet taken
	last     token   // the last one taken from the text
	errors   []diag.Diagnostic
	read     int // the offset at which the sentence stops following the text
	// stopped says that an error ended the reading. From then on no token is
	// seen, and each one that the grammar demands is supplied.
	stopped        bool
	depth, deepest int
	hasSignature   bool
	// unclosedSet is a set's `{` whose `}` stands where a body's would. If the
	// body then lacks its own brace, it is the set that was not closed.
	unclosedSet token
	// usedAllTokens says that an error was worked out from all the tokens so far.
	usedAllTokens bool

	converter converter
}

// readers keeps their buffers, which for a large declaration take longer to grow than to fill.
var readers = sync.Pool{New: func() any { return new(reader) }}

func (r *reader) release() {
	r.restart("", reuse{})
	r.endless = 0
	readers.Put(r)
}

// restart prepares r for the declaration that starts text, which must be a
// suffix of the text that it last read.
func (r *reader) restart(text string, from reuse) {
	*r = reader{
		scanner: scanner{text: text, endless: r.endless, comments: r.comments[:0]},
		ahead:   r.ahead[:0], sentence: r.emptied(), reuse: from, fileSize: r.fileSize, converter: r.converter,
	}
}

// look returns the token that comes after n more.
func (r *reader) look(n int) token {
	if r.stopped {
		return token{}
	}
	for len(r.ahead) <= n {
		r.scanAhead()
	}
	return r.ahead[n]
}

func (r *reader) scanAhead() {
	r.ahead = append(r.ahead, token{})
	r.scan(&r.ahead[len(r.ahead)-1])
}

// peek is look(0) without the copy, since that is asked for many times for each
// token. The result is good until the reader moves or looks further.
func (r *reader) peek() *token {
	if len(r.ahead) == 0 || r.stopped {
		return r.peekSlowly()
	}
	return &r.ahead[0]
}

func (r *reader) peekSlowly() *token {
	if r.stopped {
		return &noToken
	}
	r.scanAhead()
	return &r.ahead[0]
}

var noToken token

func (r *reader) sees(text string) bool { return r.peek().text == text }

// skip passes over the next token without handing it on.
func (r *reader) skip() token {
	r.last = r.look(0)
	if len(r.ahead) > 1 {
		copy(r.ahead, r.ahead[1:])
	}
	r.ahead = r.ahead[:len(r.ahead)-1]
	return r.last
}

func (r *reader) take() token {
	r.advance()
	return r.last
}

// advance hands the next token on.
func (r *reader) advance() {
	if len(r.ahead) == 1 && !r.stopped {
		r.last, r.ahead = r.ahead[0], r.ahead[:0]
	} else {
		r.skip()
	}
	if r.add(&r.last, r.text); len(r.leaves) > limits.Tokens {
		r.stop(diag.New(diag.Limit, r.leaves[0].span(),
			"this declaration has more than %d tokens, which is the limit", limits.Tokens))
	}
	if len(r.runs) > 0 && !r.stopped {
		r.jump()
	}
}

// takeName hands the next token on as a name, even if it is spelt like a keyword.
func (r *reader) takeName() {
	if t := &r.ahead[0]; opensDeclaration(t.text) && r.atMargin(*t) {
		r.pin(t.span) // after an error it would start a declaration
	}
	r.ahead[0].kind = identifier
	r.advance()
	r.last.kind = word
}

func (r *reader) accept(text string) bool {
	if !r.sees(text) {
		return false
	}
	r.advance()
	return true
}

// expect takes a token, or else says what was expected and supplies it.
func (r *reader) expect(text, expected string) token {
	if r.sees(text) {
		return r.take()
	}
	r.fail(expected)
	return r.supply(text)
}

func (r *reader) supply(text string) token {
	t := token{kind: supplied, text: text}
	r.add(&t, r.text)
	return t
}

// report records an error after which reading goes on.
func (r *reader) report(d diag.Diagnostic) {
	if r.stopped {
		return
	}
	if r.pin(d.Span); len(r.errors) <= limits.Diagnostics {
		r.errors = append(r.errors, d)
	}
}

func (r *reader) stop(d diag.Diagnostic) {
	r.report(d)
	r.stopped = true
}

func (r *reader) written(t token) string { return t.span.Of(r.text) }

// atMargin reports whether t starts a line other than the text's first.
func (r *reader) atMargin(t token) bool {
	return t.span.Start > 0 && hasLineBreak(r.text[t.span.Start-1:t.span.Start])
}

func (r *reader) onLaterLine(t, earlier token) bool {
	return hasLineBreak(r.text[earlier.span.End:max(t.span.Start, earlier.span.End)])
}
