//go:build unix

package main

import (
	"errors"
	"fmt"
	"log"
	"regexp"
	"strings"
	"time"
)

// comspenLimit is our own default timeout. It makes the total of ComSPEN a lower bound.
const comspenLimit = 10 * time.Second

var comspenAnswer = regexp.MustCompile(`(?i)result: (sat|unsat)\b`)

func (b *bench) againstComSPEN() error {
	if b.comspen == "" {
		log.Print("skipped: the comparison with ComSPEN needs -comspen")
		return nil
	}
	all, err := b.problems()
	if len(all) == 0 {
		return err
	}
	table("ComSPEN over `solve`", "Division", "Problems", "Total time", "`solve` is right", "ComSPEN is right",
		"ComSPEN differs from the label", fmt.Sprintf("ComSPEN is stopped after %.0f s", comspenLimit.Seconds()))
	for _, division := range []string{"qf_shids_sat", "qf_shids_entl"} {
		problems := filter(all, inDivisions(division))
		var ours, theirs float64
		var right, differ, stopped int
		for _, p := range problems {
			run, runErr := measure(comspenLimit, b.scratch, b.comspen, p.path) // it leaves files where it runs
			if err := errors.Join(runErr, b.timeSolve(p)); err != nil {
				return err
			}
			ours, theirs = ours+p.solve, theirs+run.milliseconds
			switch answer := comspenAnswer.FindStringSubmatch(run.output); {
			case run.stopped:
				stopped++
			case answer != nil && strings.EqualFold(answer[1], p.label):
				right++
			case answer != nil:
				differ++
			}
		}
		if len(problems) > 0 {
			row("`"+division+"`", fmt.Sprint(len(problems)), ratio(theirs, ours, duration),
				fmt.Sprint(len(filter(problems, (*problem).right))), fmt.Sprint(right), fmt.Sprint(differ), fmt.Sprint(stopped))
		}
	}
	return nil
}
