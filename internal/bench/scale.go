//go:build unix

package main

import (
	"fmt"
	"time"

	"sl-lsp/internal/testutil/scale"
)

// scale compares each family at 1,000 segments with itself at 100.
func (b *bench) scale() error {
	type size struct {
		check     command
		megabytes float64
	}
	sizes := map[string][]size{}
	for _, family := range scale.Families {
		for _, n := range []int{1000, 100} {
			path, err := b.write(fmt.Sprintf("%s-%d.sl", family, n), scale.Text(family, n))
			if err != nil {
				return err
			}
			run, err := measure(0, "", b.binary, "check", "--quiet", path)
			if err != nil {
				return err
			}
			sizes[family] = append(sizes[family], size{b.check(path), run.megabytes})
		}
	}
	table("1,000 segments over 100", "Family", "Time of the `sat` spec", "Time of the `unsat` spec", "Peak memory")
	for _, family := range scale.Families {
		large, small := sizes[family][0], sizes[family][1]
		results, err := b.inTurn(3*time.Second, large.check, small.check)
		if err != nil {
			return err
		}
		cells := []string{"`" + family + "`"}
		for i, many := range results[0] {
			few := results[1][i]
			cells = append(cells, ratio(many.Milliseconds, few.Milliseconds, duration)+caveat(claims{many, few}))
		}
		row(append(cells, ratio(large.megabytes, small.megabytes, megabytes))...)
	}
	return nil
}
