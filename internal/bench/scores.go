//go:build unix

package main

import (
	"fmt"
	"slices"
)

// competition has the published results of SL-COMP 2019. Times are totals on its machines.
var competition = map[string]struct{ problems, winner, runnerUp string }{
	"qf_shls_sat":     {"110", "Asterix: 110 in 1.4 s", "S2S: 110"},
	"qf_shls_entl":    {"296", "Asterix: 296 in 4.1 s", "S2S: 296"},
	"qf_shlid_entl":   {"60", "S2S: 60 in 0.9 s", "Songbird: 50"},
	"qf_shid_sat":     {"99", "S2S: 99 in 3.5 s", "SLEEK: 87, and 9 wrong"},
	"qf_shid_entl":    {"312", "S2S: 312 in 56 s", "Songbird: 300"},
	"shid_entl":       {"73", "S2S: 73 in 5.5 s", "Songbird: 70"},
	"qf_shidlia_sat":  {"33", "S2S: 33 in 10 s", "ComSPEN: 20"},
	"qf_shidlia_entl": {"61", "S2S: 61 in 8.9 s", "Songbird: 58"},
	"shidlia_entl":    {"181", "S2S: 181 in 28 s", "Songbird: 153"},
}

func (p *problem) right() bool { return p.answer == p.label }

func (p *problem) differs() bool { return p.answered() && !p.right() }

func printScores(problems []*problem) {
	var divisions []string
	for _, p := range problems {
		divisions = append(divisions, p.division())
	}
	slices.Sort(divisions)
	table("Scores on published problems", "Division", "Problems", "Right", "Unknown", "Differ from the label",
		"Problems in SL-COMP 2019", "Its winner", "Its runner-up")
	for _, division := range slices.Compact(divisions) {
		all := filter(problems, inDivisions(division))
		right, differ := len(filter(all, (*problem).right)), len(filter(all, (*problem).differs))
		published := competition[division]
		row("`"+division+"`", fmt.Sprint(len(all)), fmt.Sprintf("%d (%.1f%%)", right, 100*float64(right)/float64(len(all))),
			fmt.Sprint(len(all)-right-differ), fmt.Sprint(differ), published.problems, published.winner, published.runnerUp)
	}
	fmt.Print("\nOur scores are on about half of each division, and were taken on another machine than the competition's.\n")
	if differing := filter(problems, (*problem).differs); len(differing) > 0 {
		fmt.Print("\nThese answers differ from the label:\n\n")
		for _, p := range differing {
			fmt.Printf("- `%s` is labelled %s, and answered %s.\n", p.name, p.label, p.answer)
		}
	}
}
