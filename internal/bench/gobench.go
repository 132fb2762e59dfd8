//go:build unix

package main

import (
	"fmt"
	"os/exec"
	"slices"
	"strconv"
	"strings"
)

// goBenchmark runs a Go benchmark, whose name may go on to that of a sub-benchmark.
// For each of the units it returns the values that were reported in it.
func goBenchmark(pkg, name, benchtime string, units ...string) ([][]float64, error) {
	pattern := "^" + strings.ReplaceAll(name, "/", "$/^") + "$"
	output, err := exec.Command("go", "test", "-vet=off", "-run=^$", "-bench="+pattern, "-benchtime="+benchtime, pkg).CombinedOutput()
	if err != nil {
		return nil, fmt.Errorf("%s: %w\n%s", name, err, output)
	}
	values, words := make([][]float64, len(units)), strings.Fields(string(output))
	for i := 1; i < len(words); i++ {
		value, err := strconv.ParseFloat(words[i-1], 64)
		if unit := slices.Index(units, words[i]); unit >= 0 && err == nil {
			values[unit] = append(values[unit], value)
		}
	}
	for i, unit := range units {
		if len(values[i]) == 0 {
			return nil, fmt.Errorf("%s reported no %s:\n%s", name, unit, output)
		}
	}
	return values, nil
}

// editing needs the inside of the parser and the server, so its benchmarks live there.
func (*bench) editing() error {
	table("Editing a file of 10,000 lines", "Measure", "Figure")
	for _, m := range []struct{ measure, pkg, name, benchtime, unit string }{
		{"Parsing many specs, over tree-sitter alone", "./syntax", "BenchmarkParseAgainstTreeSitter/specs", "100x", "parse/tree-sitter"},
		{"Parsing one long declaration, over tree-sitter alone, for the worst of nine shapes", "./syntax", "BenchmarkParseAgainstTreeSitter/long", "100x", "parse/tree-sitter"},
		{"Parsing after a keystroke in one long declaration, over opening it, for the worst shape and place", "./syntax", "BenchmarkKeystrokeAgainstOpening", "10x", "keystroke/opening"},
		{"The server's diagnostics after a keystroke among 1,200 specs, over those after opening", "./lsp", "BenchmarkKeystroke", "100x", "keystroke/open"},
		{"The same in one long declaration, typing key by key, for the worst shape", "./lsp", "BenchmarkKeystrokeInOneDeclaration/by-key", "3x", "keystroke/open"},
		{"The same if every edit leaves it sound", "./lsp", "BenchmarkKeystrokeInOneDeclaration/by-phrase", "3x", "keystroke/open"},
	} {
		values, err := goBenchmark(m.pkg, m.name, m.benchtime, m.unit)
		if err != nil {
			return err
		}
		row(m.measure, figure(slices.Max(values[0])))
	}
	return nil
}
