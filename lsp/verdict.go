package lsp

import (
	"time"

	"go.lsp.dev/protocol"

	"sl-lsp/decide"
)

const (
	methodStatus  = "seplog/status"
	methodVerdict = "seplog/verdict"
)

// claimStatus is SpecStatus or LemmaStatus in docs/protocol.md.
type claimStatus struct {
	Kind           string         `json:"kind,omitzero"`
	Name           string         `json:"name"`
	Range          protocol.Range `json:"range"`
	SelectionRange protocol.Range `json:"selectionRange"`
	State          state          `json:"state"`
	Expect         string         `json:"expect,omitzero"`
	Reason         string         `json:"reason,omitzero"`
	Vacuous        bool           `json:"vacuous,omitzero"`
}

type documentVersion struct {
	URI     string `json:"uri"`
	Version int32  `json:"version"`
}

type statusParams struct {
	documentVersion
	Specs  []claimStatus `json:"specs"`
	Lemmas []claimStatus `json:"lemmas,omitzero"`
}

type verdictResult struct {
	documentVersion
	claimStatus
	Milliseconds    *float64             `json:"milliseconds,omitzero"`
	Model           *drawing             `json:"model,omitzero"`
	Explanation     string               `json:"explanation,omitzero"`
	Outline         []decide.OutlineStep `json:"outline,omitzero"`
	Conflict        []conflictPart       `json:"conflict,omitzero"`
	ConflictMinimal *bool                `json:"conflictMinimal,omitzero"`
	OpenGoal        string               `json:"openGoal,omitzero"`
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
	if !s.supports.status {
		return
	}
	params := statusParams{documentVersion: documentVersion{string(v.uri), *v.version}, Specs: []claimStatus{}}
	for _, c := range v.claims() {
		if isLemma(c) {
			params.Lemmas = append(params.Lemmas, v.status(c))
		} else {
			params.Specs = append(params.Specs, v.status(c))
		}
	}
	s.client.notify(methodStatus, params)
}

func (v *view) status(c questionState) claimStatus {
	status := claimStatus{Name: c.Name(), Range: v.rangeOf(c.Span()), SelectionRange: v.rangeOf(c.NameSpan()), State: c.state}
	if isLemma(c) {
		status.Kind = "lemma"
	}
	status.Expect, _ = c.claim().Expect()
	if c.state == unknown {
		status.Reason = c.outcome.Reason
	}
	status.Vacuous = c.state == holds && c.outcome.lemma.Vacuous
	return status
}

func (r *request) verdict(t *target) any {
	c := r.claimOf(t)
	if c == nil || isLemma(c) && !r.supports.lemmas {
		return nil
	}
	result := &verdictResult{documentVersion: documentVersion{string(r.uri), *r.version}, claimStatus: r.status(*c)}
	o := c.outcome
	if o == nil {
		return result
	}
	result.Milliseconds = new(float64(o.Elapsed) / float64(time.Millisecond))
	result.Explanation, result.Outline, result.OpenGoal = o.lemma.Explanation, o.lemma.Outline, o.lemma.OpenGoal
	if c.hasModel() {
		model := pictureOf(*c)
		result.Model = &drawing{model.Text(), model.SVG()}
	}
	if c.hasConflict() {
		result.ConflictMinimal = new(o.ConflictMinimal)
		for _, i := range o.Conflict {
			part := c.claim().Part(i)
			result.Conflict = append(result.Conflict, conflictPart{part.Text, r.rangeOf(part.Span)})
		}
	}
	return result
}
