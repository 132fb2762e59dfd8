package syntax

import (
	"slices"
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
	ahead  []token // scanned but not yet taken
	tokens []token // for tree-sitter
	last   token   // the last one taken from the text
	errors []diag.Diagnostic
	// stopped says that an error ended the reading. From then on no token is
	// seen, and each one that the grammar demands is supplied.
	stopped      bool
	depth        int
	hasSignature bool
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
	r.restart("", nil)
	r.endless = 0
	readers.Put(r)
}

// restart prepares r for the declaration that starts text, which must be a
// suffix of the text that it last read.
func (r *reader) restart(text string, runs []run) {
	*r = reader{
		scanner: scanner{text: text, endless: r.endless, runs: runs, comments: r.comments[:0]},
		ahead:   r.ahead[:0], tokens: r.tokens[:0], converter: r.converter,
	}
}

// look returns the token that comes after n more.
func (r *reader) look(n int) token {
	if r.stopped {
		return token{}
	}
	if len(r.ahead) <= n {
		r.scanUpTo(n)
	}
	return r.ahead[n]
}

func (r *reader) scanUpTo(n int) {
	for len(r.ahead) <= n {
		r.ahead = append(r.ahead, r.next())
	}
}

// nextText is look(0).text, which is asked for many times for each token.
func (r *reader) nextText() string {
	if len(r.ahead) == 0 || r.stopped {
		return r.look(0).text
	}
	return r.ahead[0].text
}

func (r *reader) sees(text string) bool { return r.nextText() == text }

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
	if len(r.tokens) == cap(r.tokens) {
		r.tokens = slices.Grow(r.tokens, len(r.tokens)) // append would grow by only a quarter
	}
	if r.tokens = append(r.tokens, r.last); len(r.tokens) > limits.Tokens {
		r.stop(diag.New(diag.Limit, r.tokens[0].span,
			"this declaration has more than %d tokens, which is the limit", limits.Tokens))
	}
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
	r.tokens = append(r.tokens, t)
	return t
}

// report records an error after which reading goes on.
func (r *reader) report(d diag.Diagnostic) {
	if !r.stopped && len(r.errors) <= limits.Diagnostics {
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
