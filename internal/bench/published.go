//go:build unix

package main

import (
	"errors"
	"fmt"
	"io/fs"
	"log"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

type problem struct {
	name, path string
	answers    []string // any of which is right
}

// problems returns the published problems under a folder, or none if they are absent.
func (b *bench) problems(folder string) (problems []problem, err error) {
	root, err := filepath.Abs(b.published)
	if err != nil {
		return nil, err
	}
	table, err := os.ReadFile(filepath.Join(root, "verdicts.tsv"))
	if errors.Is(err, fs.ErrNotExist) {
		log.Printf("skipped: %s has no verdicts.tsv", b.published)
		return nil, nil
	}
	for line := range strings.Lines(string(table)) {
		if name, answers, _ := strings.Cut(strings.TrimSpace(line), "\t"); strings.HasPrefix(name, folder) {
			problems = append(problems, problem{name, filepath.Join(root, name), strings.Split(answers, "|")})
		}
	}
	return problems, err
}

// solve returns the median times of solve and of version. They run in turn, so
// that a change in the machine's load touches both.
func (b *bench) solve(p problem) (solve, version float64, err error) {
	var solves, versions []float64
	for range b.runs {
		idle, idleErr := measure("", b.binary, "version")
		run, runErr := measure("", b.binary, "solve", p.path)
		if err := errors.Join(idleErr, runErr); err != nil {
			return 0, 0, err
		}
		if answers := strings.Fields(run.output); len(answers) == 0 || !slices.Contains(p.answers, answers[len(answers)-1]) {
			return 0, 0, fmt.Errorf("%s: got %v, want %v", p.name, answers, p.answers)
		}
		solves, versions = append(solves, run.milliseconds), append(versions, idle.milliseconds)
	}
	return median(solves), median(versions), nil
}

func (b *bench) solveAgainstVersion() error {
	problems, err := b.problems("")
	if len(problems) == 0 {
		return err
	}
	var solves, versions, ratios []float64
	for _, p := range problems {
		solve, version, err := b.solve(p)
		if err != nil {
			return err
		}
		solves, versions, ratios = append(solves, solve), append(versions, version), append(ratios, solve/version)
	}
	worst := slices.Index(ratios, slices.Max(ratios))
	row(fmt.Sprintf("`solve` over `version`, median of %d published problems", len(problems)), "at most 3", median(ratios) <= 3,
		"%.1f (%.1f ms, %.1f ms)", median(ratios), median(solves), median(versions))
	row("`solve` over `version`, worst problem", "at most 20", ratios[worst] <= 20, "%.1f (%.1f ms)", ratios[worst], solves[worst])
	return nil
}

func (b *bench) solveAgainstComSPEN() error {
	if b.comspen == "" {
		log.Print("skipped: the comparison with ComSPEN needs -comspen")
		return nil
	}
	comspen, pathErr := filepath.Abs(b.comspen)
	problems, err := b.problems("qf_shids_sat/")
	if err = errors.Join(pathErr, err); err != nil || len(problems) == 0 {
		return err
	}
	var ours, theirs float64
	right := 0
	for _, p := range problems {
		solve, _, solveErr := b.solve(p)
		run, runErr := measure(b.scratch, comspen, p.path) // it leaves files where it runs
		if err := errors.Join(solveErr, runErr); err != nil {
			return err
		}
		ours, theirs = ours+solve, theirs+run.milliseconds
		if strings.Contains(run.output, "result: "+strings.ToUpper(p.answers[0])) {
			right++
		}
	}
	row(fmt.Sprintf("ComSPEN over `solve`, total of %d `qf_shids_sat` problems", len(problems)), "at least 50", theirs >= 50*ours,
		"%.0f (%.1f s, %.0f ms); ComSPEN gave %d of the listed answers", theirs/ours, theirs/1000, ours, right)
	return nil
}
