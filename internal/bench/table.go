//go:build unix

package main

import (
	"fmt"
	"math"
	"slices"
	"strings"
)

// table starts a table under a heading of its own.
func table(heading string, columns ...string) {
	fmt.Printf("\n### %s\n\n", heading)
	row(columns...)
	row(slices.Repeat([]string{"---"}, len(columns))...)
}

func row(cells ...string) { fmt.Printf("| %s |\n", strings.Join(cells, " | ")) }

// figure rounds to two significant digits, but keeps those before the point.
func figure(x float64) string {
	decimals := 0
	if 0 < x && x < 10 {
		decimals = 1 - int(math.Floor(math.Log10(x)))
	}
	return fmt.Sprintf("%.*f", decimals, x)
}

func duration(milliseconds float64) string {
	if milliseconds >= 1000 {
		return figure(milliseconds/1000) + " s"
	}
	return figure(milliseconds) + " ms"
}

func megabytes(x float64) string { return figure(x) + " MB" }

// ratio gives a quotient with both of its terms.
func ratio(a, b float64, unit func(float64) string) string {
	return fmt.Sprintf("%s (%s, %s)", figure(a/b), unit(a), unit(b))
}

// percentile returns the least value that is at least as large as the given percentage of all.
func percentile(values []float64, percent int) float64 {
	return slices.Sorted(slices.Values(values))[(len(values)*percent+99)/100-1]
}

func median(values []float64) float64 { return percentile(values, 50) }
