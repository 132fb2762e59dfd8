package smtlib

import (
	"cmp"
	"strconv"
	"strings"
	"time"

	"sl-lsp/decide"
)

// request reads an echo, a set-option or a get-… command. No verdict depends on
// one, so a faulty one gets an error response and does not make the file malformed.
func (r *reader) request(command *sexpr) (act action) {
	var fault *Fault
	undo, made := len(r.undo), r.made
	defer func() {
		if r.undoTo(undo); r.streaming {
			r.made = made
		}
		if fault != nil {
			act = respond(errorText(fault.Message))
		}
	}()
	defer catch(&fault)
	switch name := command.items[0].plain; name {
	case "echo":
		text := command.tuple(2, `(echo "text")`)[1]
		if text.kind != literal || text.text[0] != '"' {
			expected(text, "a string")
		}
		return respond(text.text)
	case "set-option":
		return r.setOption(command)
	case "get-option":
		option := keywordOf(command, 2, "(get-option :option)")
		return func(s *Session) string { return cmp.Or(s.option(option), unsupported) }
	case "get-info":
		return r.getInfo(keywordOf(command, 2, "(get-info :flag)"))
	case "get-value":
		return r.getValue(command)
	default:
		act := r.plainRequest(name)
		if act == nil {
			return respond(unsupported)
		}
		command.tuple(1, listText(name))
		return act
	}
}

// plainRequest returns the action of a request without arguments, or nil if there is none by that name.
func (r *reader) plainRequest(name string) action {
	history, assertions, cvc5Sets := r.history, r.assertions, r.cvc5Sets
	switch name {
	case "get-model":
		return func(s *Session) string { return s.model(cvc5Sets).text(history.items()) }
	case "get-assignment":
		return func(s *Session) string { return s.model(cvc5Sets).assignment(history.items()) }
	case "get-unsat-core":
		return (*Session).unsatCore
	case "get-unsat-assumptions":
		return (*Session).unsatAssumptions
	case "get-assertions":
		return func(*Session) string {
			var texts []string
			for _, a := range assertions.items() {
				texts = append(texts, a.written.String())
			}
			return listText(texts...)
		}
	}
	return nil
}

func keywordOf(command *sexpr, length int, form string) string {
	word := command.tuple(length, form)[1]
	if word.kind != keyword {
		expected(word, form)
	}
	return word.text
}

func (r *reader) getValue(command *sexpr) action {
	const form = "(get-value (term …))"
	written := command.tuple(2, form)[1].list(form)
	if len(written) == 0 {
		expected(command, form)
	}
	terms := make([]*term, len(written))
	for i, e := range written {
		terms[i] = r.term(e)
	}
	cvc5Sets := r.cvc5Sets
	return func(s *Session) string {
		m, pairs := s.model(cvc5Sets), make([]string, len(terms))
		for i, t := range terms {
			pairs[i] = listText(written[i].String(), m.termText(t))
		}
		return listText(pairs...)
	}
}

// defaults has the options that are supported. Models, cores and assertions are
// there for the asking, whatever the :produce-… options say. There is no
// randomness to seed, and no level of verbosity.
var defaults = map[string]string{
	":print-success": "false", ":global-declarations": "false", ":incremental": "true", ":interactive-mode": "false",
	":produce-models": "false", ":produce-assignments": "false", ":produce-assertions": "false",
	":produce-unsat-cores": "false", ":produce-unsat-assumptions": "false", ":produce-proofs": "false",
	":random-seed": "0", ":verbosity": "0", ":timeout": "0", ":reproducible-resource-limit": "0",
	":regular-output-channel": `"stdout"`, ":diagnostic-output-channel": `"stderr"`,
}

func (s *Session) option(name string) string { return cmp.Or(s.settings[name], defaults[name]) }

func (r *reader) setOption(command *sexpr) action {
	name, value := keywordOf(command, 3, "(set-option :option value)"), command.items[2]
	switch usual := defaults[name]; {
	case usual == "":
		return respond(unsupported)
	case usual == "0" && !isDigits(value.text):
		expected(value, "a numeral")
	case (usual == "true" || usual == "false") && !value.is("true") && !value.is("false"):
		expected(value, "true or false")
	case value.text == usual:
	case name == ":produce-proofs", name == ":reproducible-resource-limit", name == ":regular-output-channel",
		name == ":diagnostic-output-channel" && value.text != `"stdout"`:
		return respond(unsupported)
	}
	if name == ":global-declarations" {
		r.global = value.is("true")
	}
	return func(s *Session) string {
		s.settings[name] = value.text
		return succeed(s)
	}
}

// decideOptions returns the session's options, as the script has adjusted them.
func (s *Session) decideOptions() decide.Options {
	options := s.Options
	options.VerdictOnly = s.option(":produce-models") == "false"
	options.Timeout = cmp.Or(options.Timeout, decide.DefaultTimeout)
	if milliseconds, err := strconv.ParseInt(s.option(":timeout"), 10, 32); err == nil && milliseconds > 0 {
		options.Timeout = time.Duration(milliseconds) * time.Millisecond
	}
	return options
}

func (r *reader) getInfo(flag string) action {
	value := unsupported
	switch flag {
	case ":name":
		value = stringText("sl-lsp")
	case ":authors":
		value = stringText("the sl-lsp project")
	case ":assertion-stack-levels":
		value = strconv.Itoa(r.depth)
	case ":error-behavior":
		if value = "immediate-exit"; r.streaming {
			value = "continued-execution"
		}
	case ":version":
		return func(s *Session) string { return listText(flag, stringText(s.Version)) }
	case ":reason-unknown":
		return func(s *Session) string {
			return listText(flag, standardReason(s.after(decide.Unknown, "reason for an unknown").Reason))
		}
	case ":all-statistics":
		return func(s *Session) string { return listText(flag, listText(":check-sat-calls", strconv.Itoa(s.answered))) }
	default:
		return respond(value)
	}
	return respond(listText(flag, value))
}

// standardReason returns the word that drivers look for. The full reason has gone to Warn.
func standardReason(reason string) string {
	switch {
	case strings.HasPrefix(reason, "out of time"):
		return "timeout"
	case strings.HasPrefix(reason, "out of memory"):
		return "memout"
	}
	return "incomplete"
}
