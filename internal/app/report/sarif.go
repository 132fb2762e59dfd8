package report

import (
	"bufio"
	"fmt"
	"hash/fnv"
	"io"
	"net/url"
	"path/filepath"
	"slices"
	"strings"

	"sl-lsp/internal/app/batch"
	"sl-lsp/internal/text/diag"
	"sl-lsp/internal/text/source"
)

// object is a JSON object. SARIF nests too many of them for each to have a type.
type object = map[string]any

var sarifLevels = map[diag.Severity]string{diag.Error: "error", diag.Warning: "warning", diag.Hint: "note"}

type sarifReport struct {
	jsonWriter
	version  string
	explain  func(code string) (string, bool)
	results  int
	rules    []diag.Code // those that results name
	failures []object
}

// NewSARIF returns a report in SARIF 2.1.0. Explain gives a code's help, in Markdown.
func NewSARIF(out io.Writer, version string, explain func(code string) (string, bool)) Reporter {
	r := &sarifReport{jsonWriter: jsonWriter{out: bufio.NewWriter(out)}, version: version, explain: explain, failures: []object{}}
	r.text(`{"$schema": "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json",` + "\n")
	r.text(` "version": "2.1.0", "runs": [{"columnKind": "unicodeCodePoints", "newlineSequences": ["\r\n", "\n", "\r"],` + "\n")
	r.text(` "results": [`)
	return r
}

// sarifFile places things in one file.
type sarifFile struct {
	artifact object
	lines    *source.Lines
	seen     map[string]int // how many results have had each hash
}

func (r *sarifReport) File(file *batch.File) {
	in := sarifFile{object{"uri": uri(file.Path)}, source.NewLines(file.Text), map[string]int{}}
	if file.Err != nil {
		r.failures = append(r.failures, object{
			"level": "error", "message": message(file.Err.Error()),
			"locations": []object{{"physicalLocation": object{"artifactLocation": in.artifact}}},
		})
	}
	for _, d := range file.Diagnostics {
		if !slices.Contains(r.rules, d.Code) {
			r.rules = append(r.rules, d.Code)
		}
		r.item(r.results, "  ")
		r.results++
		r.value(in.result(d, slices.Index(r.rules, d.Code)))
	}
}

// uri keeps a relative path relative, so that a viewer finds it in its own checkout.
func uri(path string) string {
	if path == batch.Stdin {
		return "stdin"
	}
	u := url.URL{Path: filepath.ToSlash(filepath.Clean(path))}
	if filepath.IsAbs(path) {
		u.Scheme, u.Path = "file", "/"+strings.TrimPrefix(u.Path, "/")
	}
	return u.String()
}

// SARIF reads {0} as a placeholder, and sets are full of braces.
var plainText = strings.NewReplacer("{", "{{", "}", "}}")

func message(text string) object { return object{"text": plainText.Replace(text)} }

func (f sarifFile) result(d diag.Diagnostic, rule int) object {
	result := object{
		"ruleId": d.Code, "ruleIndex": rule, "level": sarifLevels[d.Severity],
		"message": message(d.Message + links(d.Related)), "locations": []object{f.location(d.Span)},
		"partialFingerprints": object{"primaryLocationLineHash": f.fingerprint(d)},
	}
	var related, fixes []object
	for i, other := range d.Related {
		location := f.location(other.Span)
		location["id"], location["message"] = i, message(other.Message)
		related = append(related, location)
	}
	for _, fix := range d.Fixes {
		fixes = append(fixes, f.fix(fix))
	}
	if related != nil {
		result["relatedLocations"] = related
	}
	if fixes != nil {
		result["fixes"] = fixes
	}
	return result
}

var linkText = strings.NewReplacer(`\`, `\\`, "[", `\[`, "]", `\]`)

// links embeds the related locations in a message, since GitHub shows no others.
func links(related []diag.Related) string {
	var text strings.Builder
	for id, other := range related {
		fmt.Fprintf(&text, "\n[%s](%d)", linkText.Replace(other.Message), id)
	}
	return text.String()
}

// fingerprint identifies a result from one run to the next. It hashes the code
// and the text of the line, so it survives lines that move or are indented anew.
func (f sarifFile) fingerprint(d diag.Diagnostic) string {
	number := f.lines.Position(d.Span.Start, source.UTF8).Line
	line := strings.Join(strings.Fields(head(f.lines.Line(number), mostHashed)), "")
	hash := fnv.New64a()
	_, _ = hash.Write([]byte(string(d.Code) + " " + line)) // a hash never fails
	sum := fmt.Sprintf("%016x", hash.Sum64())
	f.seen[sum]++
	return fmt.Sprintf("%s:%d", sum, f.seen[sum])
}

// mostHashed bounds the work for each of many results on one very long line.
const mostHashed = 1000

func (f sarifFile) location(span diag.Span) object {
	return object{"physicalLocation": object{"artifactLocation": f.artifact, "region": f.region(span)}}
}

func (f sarifFile) region(span diag.Span) object {
	at := regionOf(f.lines, span)
	return object{"startLine": at.Line, "startColumn": at.Column, "endLine": at.EndLine, "endColumn": at.EndColumn}
}

func (f sarifFile) fix(fix diag.Fix) object {
	replacements := make([]object, len(fix.Edits))
	for i, edit := range fix.Edits {
		replacements[i] = object{"deletedRegion": f.region(edit.Span), "insertedContent": object{"text": edit.NewText}}
	}
	return object{
		"description":     message(fix.Title),
		"artifactChanges": []object{{"artifactLocation": f.artifact, "replacements": replacements}},
	}
}

func (r *sarifReport) Close(totals Totals) error {
	rules := make([]object, len(r.rules))
	for i, code := range r.rules {
		rules[i] = object{"id": code, "defaultConfiguration": object{"level": sarifLevels[code.Severity()]}}
		if markdown, ok := r.explain(string(code)); ok {
			entry := Entry(markdown)
			short, full := entry.descriptions()
			rules[i]["shortDescription"], rules[i]["fullDescription"] = object{"text": short}, object{"text": full}
			rules[i]["help"] = object{"text": entry.Text(), "markdown": entry.Markdown()}
		}
	}
	r.text("],\n \"invocations\": ")
	r.value([]object{{"executionSuccessful": totals.Unreadable == 0 && !totals.Interrupted, "toolExecutionNotifications": r.failures}})
	r.text(",\n \"tool\": ")
	r.value(object{"driver": object{"name": "sl-lsp", "version": r.version, "rules": rules}})
	r.text("}]}\n")
	return r.close()
}
