package syntax

import (
	"slices"
	"strings"
	"testing"

	"sl-lsp/internal/testutil/testenv"
	"sl-lsp/internal/text/diag"
	"sl-lsp/internal/text/limits"
)

func spec(formula string) string { return "spec s() { " + formula + " }\n" }

func wantCodes(t *testing.T, f *File, want ...diag.Code) {
	t.Helper()
	var got []diag.Code
	for _, d := range f.Diagnostics() {
		got = append(got, d.Code)
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %.100v, want %v", got, want)
	}
}

func TestNestingLimit(t *testing.T) {
	for name, around := range map[string][2]string{
		"parentheses": {"(", ")"}, "sets": {"{", "}"}, "calls": {"min(", ")"}, "cells": {"x |-> (f: ", ")"},
		"minus": {"-", ""}, "not": {"!", ""}, "not_in_comparison": {"a = !", ""}, "quantifiers": {"a && forall x: int. ", ""},
	} {
		testenv.Capped(t, name, func(t *testing.T) {
			nested := func(depth int) string {
				return spec(strings.Repeat(around[0], depth)+"a"+strings.Repeat(around[1], depth)) + spec("true")
			}
			wantCodes(t, Parse(checkFormat(t, nested(limits.Nesting), AsWritten)))
			for _, depth := range []int{limits.Nesting + 1, 500_000} {
				f := Parse(nested(depth))
				if wantCodes(t, f, diag.Limit); f.Decls()[1].Broken() || f.Decls()[1].Name() == nil {
					t.Error("the next declaration was lost")
				}
			}
		})
	}
}

func TestLongChainsAreNotNesting(t *testing.T) {
	for name, link := range map[string]string{
		"and": "!a && ", "implies": "a ==> ", "compare": "a < ", "sum": "a - -1 + ", "heap": "emp * ",
	} {
		testenv.Capped(t, name, func(t *testing.T) {
			const links = 30_000
			f := Parse(spec(strings.Repeat(link, links) + "a"))
			f = f.Edit(len(f.Text())-4, len(f.Text())-3, "b")
			if wantCodes(t, f); len(f.Decls()[0].Body().Last().Kids) <= links {
				t.Error("the chain is not flat")
			}
			if text, _ := Format(f, AsWritten); strings.Count(text, "\n") < links/lineWidth {
				t.Error("the chain was not broken into lines")
			}
		})
	}
}

func TestSizeLimits(t *testing.T) {
	testenv.Capped(t, "digits", func(t *testing.T) {
		wantCodes(t, Parse(spec(strings.Repeat("9", limits.Digits))))
		wantCodes(t, Parse(spec(strings.Repeat("9", limits.Digits+1))), diag.Limit)
		wantCodes(t, Parse(spec(strings.Repeat("9", 10<<20))), diag.Limit)
	})
	testenv.Capped(t, "file", func(t *testing.T) {
		f := Parse(strings.Repeat(" ", limits.FileSize))
		wantCodes(t, f)
		wantCodes(t, f.Edit(0, 0, " "), diag.Limit)
		wantCodes(t, f.Edit(0, 0, " ").Edit(0, 1, ""))
	})
	testenv.Capped(t, "tokens", func(t *testing.T) {
		wantCodes(t, Parse(spec(strings.Repeat("1+", limits.FileSize/3)+"1")+spec("true")), diag.Limit)
	})
	testenv.Capped(t, "declarations", func(t *testing.T) {
		f := Parse(strings.Repeat("import \"\"\n", limits.Declarations))
		wantCodes(t, f)
		wantCodes(t, f.Edit(0, 0, spec("true")), diag.Limit)
	})
	testenv.Capped(t, "diagnostics", func(t *testing.T) {
		shown := diag.Arrange(Parse(spec(strings.Repeat("a == ", 100_000) + "a")).Diagnostics())
		if len(shown) != limits.Diagnostics || shown[len(shown)-1].Code != diag.Limit {
			t.Errorf("got %d diagnostics", len(shown))
		}
	})
	testenv.Capped(t, "garbage", func(t *testing.T) {
		for _, unit := range []string{"(", "}", "/*a", "\"", "\xff", "a ", "\u200b"} {
			wantCodes(t, Parse(spec("true")+"$"+strings.Repeat(unit, 2<<20)), diag.Syntax)
		}
	})
}
