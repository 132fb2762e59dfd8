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

type jsonSpec struct {
	Name            string        `json:"name"`
	Verdict         string        `json:"verdict"`
	Milliseconds    float64       `json:"milliseconds"`
	Reason          string        `json:"reason,omitempty"`
	Model           *decide.Model `json:"model,omitempty"`
	Conflict        []jsonPart    `json:"conflict,omitzero"`
	ConflictMinimal *bool         `json:"conflictMinimal,omitempty"`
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
	for i, spec := range file.Specs {
		r.item(i, "    ")
		r.value(specAsJSON(lines, spec))
	}
	r.text("]}")
}

func specAsJSON(lines *source.Lines, spec batch.Spec) jsonSpec {
	out := jsonSpec{
		Name: spec.Name(), Verdict: string(spec.Verdict), Reason: spec.Reason, Model: spec.Model,
		Milliseconds: float64(spec.Elapsed.Microseconds()) / 1000,
	}
	if spec.Verdict != decide.Unsat {
		return out
	}
	out.Conflict = make([]jsonPart, len(spec.Conflict))
	for i, index := range spec.Conflict {
		part := spec.Part(index)
		out.Conflict[i] = jsonPart{part.Text, regionOf(lines, part.Span)}
	}
	if !spec.ConflictMinimal {
		out.ConflictMinimal = new(false)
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
