package report

import (
	"bufio"
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"unicode"

	"sl-lsp/decide"
	"sl-lsp/internal/app/batch"
	"sl-lsp/internal/core/num"
	"sl-lsp/internal/text/diag"
	"sl-lsp/internal/text/source"
)

// jsonWriter writes JSON piece by piece, so that a report need not be held
// whole and each finding gets a line of its own. It keeps its first error.
type jsonWriter struct {
	out *bufio.Writer
	err error
}

func (w *jsonWriter) text(text string) { _, _ = w.out.WriteString(text) } // Flush reports it

// value writes v on one line. JSON lets some control characters stand raw; we do not.
func (w *jsonWriter) value(v any) {
	var encoded bytes.Buffer
	encoder := json.NewEncoder(&encoded)
	encoder.SetEscapeHTML(false)
	w.err = cmp.Or(w.err, encoder.Encode(v))
	for _, r := range string(bytes.TrimSpace(encoded.Bytes())) {
		if r >= unicode.MaxASCII && unicode.In(r, unicode.Cc, unicode.Bidi_Control) {
			w.text(fmt.Sprintf(`\u%04x`, r))
		} else {
			_, _ = w.out.WriteRune(r)
		}
	}
}

// item starts the ith item of a list on a new line.
func (w *jsonWriter) item(i int, indent string) {
	if i > 0 {
		w.text(",")
	}
	w.text("\n" + indent)
}

func (w *jsonWriter) close() error { return cmp.Or(w.err, w.out.Flush()) }

type jsonReport struct {
	jsonWriter
	files int
}

// NewJSON returns the report for programs, whose form docs/cli.md promises.
func NewJSON(out io.Writer) Reporter {
	r := &jsonReport{jsonWriter: jsonWriter{out: bufio.NewWriter(out)}}
	r.text(`{"files": [`)
	return r
}

type jsonDiagnostic struct {
	Code     diag.Code `json:"code"`
	Severity string    `json:"severity"`
	Message  string    `json:"message"`
	region
}

type jsonClaim struct {
	Name            string               `json:"name"`
	Verdict         string               `json:"verdict"`
	Milliseconds    float64              `json:"milliseconds"`
	Reason          string               `json:"reason,omitempty"`
	OpenGoal        string               `json:"openGoal,omitempty"`
	Explanation     string               `json:"explanation,omitempty"`
	Model           *decide.Model        `json:"model,omitempty"`
	LeftOver        []json.Number        `json:"leftOver,omitempty"`
	Wrong           []json.Number        `json:"wrong,omitempty"`
	Outline         []decide.OutlineStep `json:"outline,omitempty"`
	Vacuous         bool                 `json:"vacuous,omitempty"`
	Conflict        []jsonPart           `json:"conflict,omitzero"`
	ConflictMinimal *bool                `json:"conflictMinimal,omitempty"`
	Stats           *jsonStats           `json:"stats,omitempty"`
}

type jsonPart struct {
	Text string `json:"text"`
	region
}

func (r *jsonReport) File(file *batch.File) {
	lines := source.NewLines(file.Text)
	r.item(r.files, "  ")
	r.files++
	r.text(`{"path": `)
	r.value(file.Path)
	if file.Err != nil {
		r.text(`, "error": `)
		r.value(file.Err.Error())
	}
	r.text(",\n   \"diagnostics\": [")
	for i, d := range file.Diagnostics {
		r.item(i, "    ")
		r.value(jsonDiagnostic{d.Code, d.Severity.String(), d.Message, regionOf(lines, d.Span)})
	}
	r.text("],\n   \"specs\": [")
	r.claims(lines, file, false)
	r.text("],\n   \"lemmas\": [")
	r.claims(lines, file, true)
	r.text("]}")
}

// claims writes the file's lemmas, or else its specs.
func (r *jsonReport) claims(lines *source.Lines, file *batch.File, lemmas bool) {
	written := 0
	for _, claim := range file.Claims {
		if claim.IsLemma() == lemmas {
			r.item(written, "    ")
			r.value(claimAsJSON(lines, claim))
			written++
		}
	}
}

func claimAsJSON(lines *source.Lines, claim batch.Claim) jsonClaim {
	out := jsonClaim{
		Name: claim.Name(), Verdict: string(claim.Verdict), Milliseconds: milliseconds(claim.Elapsed),
		Reason: claim.Reason, OpenGoal: claim.OpenGoal, Explanation: claim.Explanation, Model: claim.Model,
		Outline: claim.Outline, Vacuous: claim.Vacuous, Stats: statsAsJSON(claim.Stats),
	}
	if claim.Model != nil {
		faults := claim.Model.Faults()
		out.LeftOver, out.Wrong = jsonNumbers(faults.LeftOver), jsonNumbers(faults.Wrong)
	}
	if !claim.HasConflict() {
		return out
	}
	out.Conflict = make([]jsonPart, len(claim.Conflict))
	for i, index := range claim.Conflict {
		part := claim.Part(index)
		out.Conflict[i] = jsonPart{part.Text, regionOf(lines, part.Span)}
	}
	if !claim.ConflictMinimal {
		out.ConflictMinimal = new(false)
	}
	return out
}

func jsonNumbers(numbers []num.Int) (out []json.Number) {
	for _, n := range numbers {
		out = append(out, json.Number(n.String()))
	}
	return out
}

func (r *jsonReport) Close(totals Totals) error {
	r.text("\n]")
	if totals.Interrupted {
		r.text(`, "interrupted": true`)
	}
	r.text("}\n")
	return r.close()
}
