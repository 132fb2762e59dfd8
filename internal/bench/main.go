//go:build unix

// Bench measures sl-lsp against its targets, and prints the table of
// docs/performance.md. It knows the program only as a user does, by running it.
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
)

// bench is the surroundings of one run.
type bench struct {
	binary, comspen string
	published       string // the folder of verdicts.tsv
	scratch         string
	runs            int
}

func main() {
	log.SetFlags(0)
	var b bench
	flag.StringVar(&b.comspen, "comspen", "", "`path` of ComSPEN's binary, to time it side by side")
	flag.StringVar(&b.published, "published", os.Getenv("SL_LSP_PUBLISHED"), "`folder` of the published problems")
	flag.IntVar(&b.runs, "runs", 11, "how often each command is timed")
	only := flag.String("only", "", "`pattern` of the parts to run: published, comspen, verdicts, exact, scale, constants, budgets, cancel, editing")
	flag.Parse()
	parts, err := regexp.Compile(*only)
	if err != nil || b.runs < 1 || flag.NArg() > 0 {
		flag.Usage()
		os.Exit(2)
	}
	if err := b.run(parts); err != nil {
		log.Fatal(err)
	}
}

func (b *bench) run(parts *regexp.Regexp) (err error) {
	if b.scratch, err = os.MkdirTemp("", "sl-lsp-bench"); err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(b.scratch) }()
	b.binary = filepath.Join(b.scratch, "sl-lsp")
	if err := goTool("build", "-o", b.binary, "./cmd/sl-lsp"); err != nil {
		return fmt.Errorf("run this from the top of the project: %w", err)
	}
	fmt.Printf("%s %s/%s, %d cores, medians of %d runs\n\n", runtime.Version(), runtime.GOOS, runtime.GOARCH, runtime.NumCPU(), b.runs)
	fmt.Println("| Measure | Result | Target | Met |\n| --- | --- | --- | --- |")
	for _, part := range []struct {
		name    string
		measure func() error
	}{
		{"published", b.solveAgainstVersion}, {"comspen", b.solveAgainstComSPEN},
		{"verdicts", b.verdicts}, {"exact", b.exact}, {"scale", b.scale}, {"constants", b.constants},
		{"budgets", b.budgets}, {"cancel", cancel}, {"editing", editing},
	} {
		if parts.MatchString(part.name) {
			if err := part.measure(); err != nil {
				return fmt.Errorf("%s: %w", part.name, err)
			}
		}
	}
	return nil
}

func row(measure, target string, met bool, result string, args ...any) {
	fmt.Printf("| %s | %s | %s | %s |\n", measure, fmt.Sprintf(result, args...), target, map[bool]string{true: "yes", false: "NO"}[met])
}

func goTool(args ...string) error {
	cmd := exec.Command("go", args...)
	cmd.Stdout, cmd.Stderr = os.Stdout, os.Stderr
	return cmd.Run()
}

// editing runs the Go benchmarks of a keystroke and of growth with the size of
// a file. They need the inside of the server and the parser, so they live there.
func editing() error {
	fmt.Println()
	return goTool("test", "-p=1", "-run=^$", "-bench=.", "./lsp", "./syntax", "./check")
}
