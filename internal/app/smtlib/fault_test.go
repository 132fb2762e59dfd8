package smtlib_test

import (
	"fmt"
	"strings"
	"testing"

	"sl-lsp/internal/app/smtlib"
	"sl-lsp/internal/testutil/testenv"
	"sl-lsp/internal/text/diag"
	"sl-lsp/internal/text/limits"
)

// firstFault reads and converts a script.
func firstFault(text string) *smtlib.Fault {
	script, fault := smtlib.Read(text)
	if fault == nil {
		_, fault = script.Convert()
	}
	return fault
}

func TestMalformed(t *testing.T) {
	prelude := readFile(t, "testdata/prelude.smt2")
	// The fault's range stands between « and ».
	for script, code := range map[string]diag.Code{
		"«(»assert (> i 0)":                             diag.Syntax,
		"(check-sat)«)»":                                diag.Syntax,
		"(assert «|»open)":                              diag.Syntax,
		`(echo «"»open)`:                                diag.Syntax,
		"«check-sat»":                                   diag.Syntax,
		"(«chek-sat»)":                                  diag.Syntax,
		"«(assert p q)»":                                diag.Syntax,
		"(assert «()»)":                                 diag.Syntax,
		"(assert «(let ((a 1)))»)":                      diag.Syntax,
		"(assert (exists («n» Int) p))":                 diag.Syntax,
		"(assert «caf\xe9»)":                            diag.Syntax,
		"(assert «p\x1b»)":                              diag.Syntax,
		"(push 1) «(pop 2)»":                            diag.Syntax,
		"(push «x»)":                                    diag.Syntax,
		"(assert (> «n» 0))":                            diag.Undefined,
		"(declare-const |a–b| Bool) (assert «a-b»)":     diag.Undefined,
		"(declare-const n «Nat»)":                       diag.Undefined,
		"(push)(declare-const n Bool)(pop)(assert «n»)": diag.Undefined,
		"(assert (and (let ((a p)) a) «a»))":            diag.Undefined,
		"(declare-const «i» Int)":                       diag.Duplicate,
		"(assert (let ((a p) («a» q)) a))":              diag.Duplicate,
		"(assert «i»)":                                  diag.Sort,
		"(assert (= x «i»))":                            diag.Sort,
		"(assert (= nil «A»))":                          diag.Sort,
		"(assert (< (min «i») 0))":                      diag.Sort,
		"(assert (seg x «y» A B))":                      diag.Sort,
		"(assert («pto» x y))":                          diag.Sort,
		"(define-fun f () Int «true»)":                  diag.Sort,
		"(assert («seg» x A y))":                        diag.Arity,
		"(assert («not» p q))":                          diag.Arity,
		"(assert («=» i))":                              diag.Arity,
	} {
		start := len(prelude) + strings.Index(script, "«")
		want := diag.Span{Start: start, End: len(prelude) + strings.Index(script, "»") - len("«")}
		_, fault := smtlib.Read(prelude + strings.NewReplacer("«", "", "»", "").Replace(script))
		if fault == nil || fault.Code != code || fault.Span != want {
			t.Errorf("%q: got %+v, want %s at %v", script, fault, code, want)
		}
	}
}

// repeat joins format for 1 to n. It gets the number and the one before it.
func repeat(n int, format string) string {
	var text strings.Builder
	for i := 1; i <= n; i++ {
		fmt.Fprintf(&text, format, i, i-1)
	}
	return text.String()
}

func TestLimits(t *testing.T) {
	for name, script := range map[string]string{
		"nesting":  strings.Repeat("(", 1_000_000),
		"digits":   "(assert (= a0 " + strings.Repeat("9", limits.Digits+1) + "))",
		"product":  "(assert (= a0 (* " + strings.Repeat("1000000 ", limits.Digits) + ")))",
		"tokens":   "(assert (and " + strings.Repeat("true ", 1_000_000) + "))",
		"long sum": "(assert (= a0 (+ " + strings.Repeat("a0 ", 100_000) + ")))",
		"distinct": "(assert (distinct " + strings.Repeat("a0 ", 100_000) + "))",
		"lets":     "(assert " + repeat(200, "(let ((a%d (+ a%[2]d a%[2]d))) ") + "(= a200 0)" + strings.Repeat(")", 201),
		"macros":   "(define-fun f0 ((n Int)) Int (- n))" + repeat(200, "(define-fun f%d ((n Int)) Int (f%[2]d (f%[2]d n)))"),
		"ites":     "(assert (= 0 (+ " + repeat(200, "(ite (> a0 %d) 1 %d) ") + ")))",
	} {
		testenv.Capped(t, name, func(t *testing.T) {
			if fault := firstFault("(declare-const a0 Int)" + script); fault == nil || fault.Code != diag.Limit {
				t.Errorf("got %+v, want a limit error", fault)
			}
		})
	}
}

func TestPastedText(t *testing.T) {
	for _, script := range []string{
		"; caf\xe9\r(declare-const\u00a0e\u0301’ Int)\r\n(assert\t(< \u00e9' (− 1) −2))(check-sat)",
		"\u200b(deﬁne‐fun S″ () Int –1) (as\u00adsert \u2060 (> S'' 0)) (check‑sat)",
		"(declare-const |\xe4| Int) (declare-const |\xf6| Int) (assert (< |\xe4| |\xf6| |\xe4|)) (check-sat)",
	} {
		if answers, _ := solve(t, script); len(answers) != 1 || answers[0] != "unsat" {
			t.Errorf("%q: got %v, want unsat", script, answers)
		}
	}
}

// FuzzRead demands that any text gives a fault that points into it, or a sound
// .sl file. The prelude is not fuzzed, or most inputs would end there.
func FuzzRead(f *testing.F) {
	prelude := readFile(f, "testdata/prelude.smt2")
	for _, c := range cases(f) {
		f.Add(string(c.Data[len(prelude):]))
	}
	f.Fuzz(func(t *testing.T, text string) {
		text = prelude + text
		script, fault := smtlib.Read(text)
		converted := ""
		if fault == nil {
			converted, fault = script.Convert()
		}
		switch {
		case fault == nil:
			checkConverted(t, converted)
		case fault.Span.Start > fault.Span.End || fault.Span.End > len(text):
			t.Errorf("%+v is outside the text", fault)
		case fault.Code == diag.Unknown && strings.Contains(fault.Message, " as .sl, "):
			t.Errorf("the translation is at fault: %s", fault.Message)
		}
	})
}
