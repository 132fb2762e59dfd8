package dbs_test

import (
	"strings"
	"testing"

	"sl-lsp/check"
	"sl-lsp/internal/core/dbs"
)

func TestRecognise(t *testing.T) {
	const ints, sets = "(x: loc, n: int) { (x = nil && n = 0) || ", "(x: loc, S: set) { (x = nil && S = {}) || "
	for text, want := range map[string]string{ // a part of the reason, or nothing for a segment
		ints + "(exists y: loc. n >= 1 && x |-> (next: y) * p(y, n - 1)) }":                            "",
		ints + "(exists y: loc, k: int. 1 + k = n && x |-> (next: y, data: k + 3) * p(y, k)) }":        "",
		ints + "(exists y: loc, k: int. k = 1 && k > 2 && x |-> (next: y) * p(y, n - 1)) }":            "",
		sets + "(exists y: loc, v: int. v > max(S) && x |-> (next: y, data: v) * p(y, S union {v})) }": "",
		sets + "(exists y: loc, T: set. S != {} && S = T && x |-> (next: y) * p(y, T)) }":              "",
		"(x: loc) { exists y: loc. (x = nil && emp) || (x |-> (next: y) * p(y)) }":                     "",
		"(x: loc) { x |-> (next: nil) }":                                                                                   "not recursive",
		"(x: loc) { exists y: loc. x |-> (next: y) * p(y) }":                                                               "no base case",
		"(x: loc) { x |-> (next: nil) || (exists y: loc. x |-> (next: y) * p(y)) }":                                        "base case has a cell",
		"(x: loc) { x = nil || (exists l, r: loc. x |-> (left: l, right: r) * p(l) * p(r)) }":                              "2 recursive calls",
		"(x, y: loc) { x = y || (exists z: loc. p(x, z) * z |-> (next: y)) }":                                              "its cell is at `z`",
		"(x, y: loc) { x = y || (exists z: loc. x |-> (next: z, end: y) * p(z, y)) }":                                      "(C1)",
		ints + "(exists y: loc. x |-> (next: y) * p(y, 2 * n)) }":                                                          "(C2)",
		ints + "(exists y: loc, v: int. v > 0 && x |-> (next: y, data: v) * p(y, n - 1)) }":                                "(C3)",
		sets + "(exists y: loc, v: int, T: set. S = T union {v} && x |-> (next: y, data: v) * p(y, T)) }":                  "(C2)",
		sets + "(exists y: loc, v: int, T: set. S = T union {v} && v <= min(T) + 1 && x |-> (next: y) * p(y, T)) }":        "(C2)",
		sets + "(exists y: loc, v: int, T: set. S = T union {v} && (T = {} || v < min(T)) && x |-> (next: y) * p(y, T)) }": "(C2)",
		"(x: loc) { x = nil || (exists y: loc. x |-> (next: y, other: y) * p(y)) }":                                        "(C4)",
		"(x, z: loc) { x = nil || (exists y: loc. x |-> (next: y) * p(y, z)) }":                                            "(C5)",
		"(x: loc) { x = nil || (exists y: loc. x |-> (next: y) * p(x)) }":                                                  "(C6)",
	} {
		file := check.Text("def p" + text)
		if file.Pred("p") == nil || file.Pred("p").Logic() == nil {
			t.Fatalf("%s: %v", text, file.Diagnostics())
		}
		if segment, reason := dbs.Recognise(file.Pred("p").Logic()); (segment != nil) != (want == "") || !strings.Contains(reason, want) {
			t.Errorf("%s: the reason is %q, want %q", text, reason, want)
		}
	}
}
