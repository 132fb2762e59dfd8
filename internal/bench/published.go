//go:build unix

package main

import (
	"cmp"
	"errors"
	"fmt"
	"log"
	"os"
	"path"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"
	"time"
)

// problem is a published problem, with what has been measured of it.
type problem struct {
	name, path string
	list       string // the file that labels it
	label      string
	answer     string
	// solve and version are the median times of those commands, if the problem was answered.
	solve, version float64
}

func (p *problem) division() string { return path.Dir(p.name) }

func (p *problem) answered() bool { return p.answer == "sat" || p.answer == "unsat" }

func filter(problems []*problem, keep func(*problem) bool) []*problem {
	return slices.DeleteFunc(slices.Clone(problems), func(p *problem) bool { return !keep(p) })
}

func inDivisions(divisions ...string) func(*problem) bool {
	return func(p *problem) bool { return slices.Contains(divisions, p.division()) }
}

// problems returns the published problems that are labelled sat or unsat, if their folder is named.
func (b *bench) problems() (problems []*problem, err error) {
	if b.published == "" {
		log.Print("skipped: the published problems need SL_LSP_PUBLISHED or -published")
		return nil, nil
	}
	for _, list := range []string{"verdicts.tsv", "more.tsv"} {
		text, err := os.ReadFile(filepath.Join(b.published, list))
		if err != nil {
			return nil, err
		}
		for line := range strings.Lines(string(text)) {
			if name, label, _ := strings.Cut(strings.TrimSpace(line), "\t"); label == "sat" || label == "unsat" {
				problems = append(problems, &problem{name: name, path: filepath.Join(b.published, name), list: list, label: label})
			}
		}
	}
	return problems, nil
}

// solve returns the answer to the last check-sat of a problem.
func (b *bench) solve(p *problem) (answer string, milliseconds float64, err error) {
	run, err := measure(0, "", b.binary, "solve", p.path)
	lines := strings.Split(strings.TrimSpace(run.output), "\n")
	answer = lines[len(lines)-1]
	if err == nil && !slices.Contains([]string{"sat", "unsat", "unknown"}, answer) {
		err = fmt.Errorf("%s: `solve` ended with %q", p.name, answer)
	}
	return answer, run.milliseconds, err
}

// answerAll solves one problem on each core, since an unknown one takes the whole timeout.
func (b *bench) answerAll(problems []*problem) error {
	var jobs sync.WaitGroup
	cores, errs := make(chan struct{}, runtime.NumCPU()), make([]error, len(problems))
	for i, p := range problems {
		cores <- struct{}{}
		jobs.Go(func() {
			p.answer, _, errs[i] = b.solve(p)
			<-cores
		})
	}
	jobs.Wait()
	return errors.Join(errs...)
}

// timeSolve runs solve and version in turn, so that a change in the machine's load touches both.
func (b *bench) timeSolve(p *problem) error {
	var solves, versions []float64
	err := b.repeat(70*time.Millisecond, func() error {
		idle, idleErr := measure(0, "", b.binary, "version")
		answer, milliseconds, solveErr := b.solve(p)
		p.answer = cmp.Or(p.answer, answer)
		solves, versions = append(solves, milliseconds), append(versions, idle.milliseconds)
		return errors.Join(idleErr, solveErr)
	})
	p.solve, p.version = median(solves), median(versions)
	return err
}

func (b *bench) scoreAndTime() error {
	problems, err := b.problems()
	if len(problems) == 0 {
		return err
	}
	err = b.answerAll(problems)
	printScores(problems)
	for _, p := range filter(problems, func(p *problem) bool { return !p.answered() }) {
		log.Printf("unknown: %s", p.name)
	}

	answered := filter(problems, (*problem).answered)
	for _, p := range answered {
		err = errors.Join(err, b.timeSolve(p))
	}
	table("`solve` over `version`", "Answered problems of", "Number", "Median", "95th percentile", "Worst")
	for _, divisions := range [][]string{{"qf_shls_sat", "qf_shids_sat"}, {"qf_shls_entl"}, {"qf_shids_entl"}, {"qf_shls_entl", "qf_shids_entl"}} {
		printTimes("`"+strings.Join(divisions, "` and `")+"`", filter(answered, inDivisions(divisions...)))
	}
	printTimes("All of `more.tsv`", filter(answered, func(p *problem) bool { return p.list == "more.tsv" }))
	return err
}

func printTimes(group string, problems []*problem) {
	if len(problems) == 0 {
		return
	}
	var ratios []float64
	for _, p := range problems {
		ratios = append(ratios, p.solve/p.version)
	}
	at := func(percent int) string {
		p := problems[slices.Index(ratios, percentile(ratios, percent))]
		return ratio(p.solve, p.version, duration)
	}
	worst := problems[slices.Index(ratios, slices.Max(ratios))]
	row(group, fmt.Sprint(len(problems)), at(50), at(95), fmt.Sprintf("%s, `%s`", at(100), path.Base(worst.name)))
}
