package smtlib

import (
	"context"
	"slices"

	"sl-lsp/decide"
)

func (s *Session) unsatCore() string {
	return s.core("unsat core", func(a assertion) string { return a.name })
}

func (s *Session) unsatAssumptions() string {
	return s.core("list of unsat assumptions", func(a assertion) string {
		if !a.assumed {
			return ""
		}
		return a.written.String()
	})
}

// core lists some of the assertions that have a label, which are unsatisfiable
// together with all that have none. It deletes runs of assertions, and halves
// their length down to one. So the core is minimal, unless a smaller query is
// unknown or the time for one check-sat runs out.
func (s *Session) core(wanted string, label func(assertion) string) string {
	query, options := s.after(decide.Unsat, wanted).query, s.decideOptions()
	options.VerdictOnly = true
	ctx, cancel := context.WithTimeout(s.ctx, options.Timeout)
	defer cancel()

	var background *stack[assertion]
	var core []assertion
	for _, a := range query.assertions.items() {
		if label(a) == "" {
			background = background.push(a)
		} else {
			core = append(core, a)
		}
	}
	isUnsat := func(candidate []assertion) bool {
		query.assertions = background
		for _, a := range candidate {
			query.assertions = query.assertions.push(a)
		}
		problem, fault := query.Problem()
		return fault == nil && s.decide(ctx, problem, options).Verdict == decide.Unsat
	}
	for run := len(core); run > 0; run /= 2 {
		for i := 0; i < len(core) && ctx.Err() == nil; {
			if rest := slices.Concat(core[:i], core[min(i+run, len(core)):]); isUnsat(rest) {
				core = rest
			} else {
				i += run
			}
		}
	}
	labels := make([]string, len(core))
	for i, a := range core {
		labels[i] = label(a)
	}
	return listText(labels...)
}
