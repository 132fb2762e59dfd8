package lsp

import (
	"slices"
	"strings"
	"time"

	"go.lsp.dev/protocol"

	"sl-lsp/decide"
	"sl-lsp/internal/app/picture"
	"sl-lsp/internal/core/logic"
)

const (
	methodStatus  = "seplog/status"
	methodVerdict = "seplog/verdict"
)

type specStatus struct {
	Name           string         `json:"name"`
	Range          protocol.Range `json:"range"`
	SelectionRange protocol.Range `json:"selectionRange"`
	State          state          `json:"state"`
	Expect         string         `json:"expect,omitzero"`
	Reason         string         `json:"reason,omitzero"`
}

type documentVersion struct {
	URI     string `json:"uri"`
	Version int32  `json:"version"`
}

type statusParams struct {
	documentVersion
	Specs []specStatus `json:"specs"`
}

type verdictResult struct {
	documentVersion
	specStatus
	Milliseconds    *float64       `json:"milliseconds,omitzero"`
	Model           *drawing       `json:"model,omitzero"`
	Conflict        []conflictPart `json:"conflict,omitzero"`
	ConflictMinimal *bool          `json:"conflictMinimal,omitzero"`
}

type drawing struct {
	Text string `json:"text"`
	SVG  string `json:"svg"`
}

type conflictPart struct {
	Text  string         `json:"text"`
	Range protocol.Range `json:"range"`
}

func (s *server) sendStatus(v *view) {
	if !s.abilities.status {
		return
	}
	params := statusParams{documentVersion{string(v.uri), *v.version}, make([]specStatus, len(v.specs))}
	for i, spec := range v.specs {
		params.Specs[i] = v.status(spec)
	}
	s.client.notify(methodStatus, params)
}

func (v *view) status(spec specState) specStatus {
	status := specStatus{Name: spec.Name(), Range: v.rangeOf(spec.Span()), SelectionRange: v.rangeOf(spec.NameSpan()), State: spec.state}
	status.Expect, _ = spec.Expect()
	if spec.state == unknown {
		status.Reason = spec.outcome.Reason
	}
	return status
}

func (r *request) verdict(t *target) any {
	spec := r.specOf(t)
	if spec == nil {
		return nil
	}
	result := &verdictResult{documentVersion: documentVersion{string(r.uri), *r.version}, specStatus: r.status(*spec)}
	if spec.outcome != nil {
		result.Milliseconds = new(float64(spec.outcome.Elapsed) / float64(time.Millisecond))
	}
	switch spec.state {
	case sat:
		model := picture.OfModel(spec.Name(), spec.outcome.Model)
		result.Model = &drawing{model.Text(), model.SVG()}
	case unsat:
		result.ConflictMinimal = new(spec.outcome.ConflictMinimal)
		for _, i := range spec.outcome.Conflict {
			part := spec.Part(i)
			result.Conflict = append(result.Conflict, conflictPart{part.Text, r.rangeOf(part.Span)})
		}
	}
	return result
}

// describeVerdict writes the state of a spec, with its model or conflict.
func describeVerdict(p *page, spec specState) {
	switch spec.state {
	case sat:
		p.headline("sat", surprise(spec)+": this state is a model")
		p.verbatim("text", picture.OfModel(spec.Name(), spec.outcome.Model).Text())
	case unsat:
		p.headline("unsat", surprise(spec)+": "+conflictCaption(spec.outcome.Result))
		var parts []string
		for _, i := range spec.outcome.Conflict {
			parts = append(parts, spec.Part(i).Text)
		}
		p.code(strings.Join(parts, "\n"))
	case unknown:
		p.headline("unknown", ": "+spec.outcome.Reason)
	case deciding:
		p.headline("deciding", "…")
	case stale:
		p.headline("stale", ": this text has not been decided yet")
	case invalid:
		p.headline("stale", ": "+whyInvalid)
	}
}

const whyInvalid = "it has an error, or calls a predicate that has one"

func conflictCaption(result decide.Result) string {
	switch {
	case len(result.Conflict) == 1:
		return "the conflict is this part alone"
	case result.ConflictMinimal:
		return "these parts conflict, and each is needed for that"
	}
	return "these parts conflict; time ran out before the needless ones were dropped"
}

// surprise remarks on a verdict that is not the expected one.
func surprise(spec specState) string {
	if expected, _ := spec.Expect(); expected != "" && expected != string(spec.state) {
		return " (not as expected)"
	}
	return ""
}

// valueOf goes by name, since a remembered model has variables of its own.
func valueOf(model *decide.Model, parameter string) (string, bool) {
	params := model.Spec().Params
	i := slices.IndexFunc(params, func(v *logic.Var) bool { return v.Name == parameter })
	if i < 0 {
		return "", false
	}
	switch value := model.State().Vars[params[i]]; {
	case params[i].Sort == logic.SortSet:
		return value.Set.String(), true
	case params[i].Sort == logic.SortInt:
		return value.Int.String(), true
	case value.Int.Sign() == 0:
		return "nil", true
	default:
		return "@" + value.Int.String(), true // as the picture writes a location
	}
}
