package smtlib

import (
	"context"
	"io"

	"sl-lsp/decide"
	"sl-lsp/internal/text/diag"
	"sl-lsp/internal/text/source"
)

// Session answers commands as the SMT-LIB standard, version 2.6, has a solver do.
type Session struct {
	Options decide.Options
	Version string    // for get-info
	Out     io.Writer // gets each response in one write
	// Warn gets what is no response: the reason for an unknown, and a
	// contradicted :status. The span lies in the script, as far as it has been read.
	Warn func(diag.Diagnostic)

	// Failed says that a command was malformed or went past a limit.
	Failed bool
	// Stats sums the effort of all decisions so far, if Options asks for that.
	Stats *decide.Stats

	ctx      context.Context
	settings map[string]string // the options that the script has set
	answered int               // check-sat commands
	last     *answer           // nil once the assertions have changed
}

// action is what is left to do for a command that has been read. It returns the response.
type action func(*Session) string

// answer is the outcome of a check-sat.
type answer struct {
	query   Query
	problem Problem
	decide.Result
}

// Run answers the commands of a script. It returns only errors of Out.
func (s *Session) Run(ctx context.Context, script *Script) error {
	s.ctx, s.settings = ctx, map[string]string{}
	for _, act := range script.actions {
		if err := s.perform(act); err != nil {
			return err
		}
	}
	return nil
}

func (s *Session) perform(act action) error {
	response, fault := s.attempt(act)
	if fault != nil {
		response = errorText(fault.Message)
	}
	if response == "" {
		return nil
	}
	_, err := io.WriteString(s.Out, response+"\n")
	return err
}

func (s *Session) attempt(act action) (response string, fault *Fault) {
	defer catch(&fault)
	return act(s), nil
}

const unsupported = "unsupported"

func errorText(message string) string { return listText("error", stringText(source.Escape(message))) }

// decline ends a command that cannot be answered in the present state with an error response.
func decline(format string, args ...any) { fail(diag.Syntax, diag.Span{}, format, args...) }

func respond(response string) action { return func(*Session) string { return response } }

func succeed(s *Session) string {
	if s.option(":print-success") == "true" {
		return "success"
	}
	return ""
}

func (s *Session) forgetAnswer() string {
	s.last = nil
	return succeed(s)
}

func (s *Session) reset() string {
	defer clear(s.settings) // after the response, which a driver is waiting for
	return s.forgetAnswer()
}

func (s *Session) checkSat(q Query) string {
	s.answered++
	s.last = &answer{query: q}
	problem, fault := q.Problem()
	if fault != nil {
		s.last.Verdict, s.last.Reason = decide.Unknown, fault.Message
		s.Failed = s.Failed || fault.Severity == diag.Error
		s.Warn(fault.Diagnostic)
		return string(decide.Unknown)
	}
	s.last.problem, s.last.Result = problem, s.decide(s.ctx, problem, s.decideOptions())
	switch verdict := s.last.Verdict; {
	case verdict == decide.Unknown:
		s.Warn(diag.New(diag.Unknown, q.Span, "%s", s.last.Reason))
	case q.status != "" && q.status != string(verdict):
		mismatch := diag.New(diag.Expect, q.Span, "the answer is %s, but :status says %s", verdict, q.status)
		mismatch.Severity = diag.Warning // the answer stands, and so does the exit code
		s.Warn(mismatch)
	}
	return string(s.last.Verdict)
}

func (s *Session) decide(ctx context.Context, problem Problem, options decide.Options) decide.Result {
	result := problem.Decide(ctx, options)
	s.Stats = s.Stats.Add(result.Stats)
	return result
}

// after returns the last answer, if it is the verdict that a command needs.
func (s *Session) after(verdict decide.Verdict, wanted string) *answer {
	switch {
	case s.last == nil:
		decline("there is no %s: no check-sat has followed the last change to the assertions", wanted)
	case s.last.Verdict != verdict:
		decline("there is no %s: the last check-sat was %s", wanted, s.last.Verdict)
	}
	return s.last
}
