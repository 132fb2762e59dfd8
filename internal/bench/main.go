//go:build unix

// Bench measures sl-lsp, and prints the figures of docs/performance.md as Markdown.
// It runs the program as a user does, and leaves to Go benchmarks what needs its inside.
package main

import (
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"time"
)

// bench is the surroundings of one run.
type bench struct {
	binary, baseline, comspen string
	published                 string // the folder of verdicts.tsv and more.tsv
	scratch                   string
	runs                      int
}

var parts = []struct {
	name    string
	measure func(*bench) error
}{
	{"scale", (*bench).scale}, // first, for the reason given at outcome.megabytes
	{"budgets", (*bench).budgets},
	{"specs", (*bench).specs},
	{"lemmas", (*bench).lemmas},
	{"published", (*bench).scoreAndTime},
	{"comspen", (*bench).againstComSPEN},
	{"editing", (*bench).editing},
}

func main() {
	log.SetFlags(0)
	var b bench
	var names []string
	for _, part := range parts {
		names = append(names, part.name)
	}
	flag.StringVar(&b.baseline, "baseline", "", "`path` of an earlier release's binary, to time it side by side")
	flag.StringVar(&b.comspen, "comspen", "", "`path` of ComSPEN's binary, to time it side by side")
	flag.StringVar(&b.published, "published", os.Getenv("SL_LSP_PUBLISHED"), "`folder` of the published problems")
	flag.IntVar(&b.runs, "runs", 11, "the most times that a command is timed")
	only := flag.String("only", "", "`pattern` of the parts to run: "+strings.Join(names, ", "))
	flag.Parse()
	chosen, err := regexp.Compile(*only)
	if err != nil || b.runs < 1 || flag.NArg() > 0 {
		flag.Usage()
		os.Exit(2)
	}
	if err := b.run(chosen); err != nil {
		log.Fatal(err)
	}
}

// run goes on after a part has failed, so that one fault does not cost the other figures.
func (b *bench) run(chosen *regexp.Regexp) (err error) {
	for _, path := range []*string{&b.baseline, &b.comspen, &b.published} {
		if *path == "" {
			continue
		}
		if *path, err = filepath.Abs(*path); err != nil {
			return err
		}
		if _, err := os.Stat(*path); err != nil {
			return err
		}
	}
	if b.scratch, err = os.MkdirTemp("", "sl-lsp-bench"); err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(b.scratch) }()
	b.binary = filepath.Join(b.scratch, "sl-lsp")
	if output, err := exec.Command("go", "build", "-o", b.binary, "./cmd/sl-lsp").CombinedOutput(); err != nil {
		return fmt.Errorf("run this from the top of the project: %w\n%s", err, output)
	}
	fmt.Printf("Measured with %s on %s/%s, with %d cores%s.\n", runtime.Version(), runtime.GOOS, runtime.GOARCH, runtime.NumCPU(), processor())
	ran := false
	for _, part := range parts {
		if !chosen.MatchString(part.name) {
			continue
		}
		started := time.Now()
		if failure := part.measure(b); failure != nil {
			err = errors.Join(err, fmt.Errorf("%s: %w", part.name, failure))
		}
		log.Printf("%s took %.0f s", part.name, time.Since(started).Seconds())
		ran = true
	}
	if !ran {
		return fmt.Errorf("no part matches %q", chosen)
	}
	return err
}

// processor returns the model of the processor between brackets, where Linux tells it.
func processor() string {
	info, _ := os.ReadFile("/proc/cpuinfo") // other systems have none
	if model := regexp.MustCompile(`model name\s*: (.*)`).FindSubmatch(info); model != nil {
		return fmt.Sprintf(" (%s)", model[1])
	}
	return ""
}

// write puts a generated file into the scratch folder, and returns its path.
func (b *bench) write(name, text string) (string, error) {
	path := filepath.Join(b.scratch, name)
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		return "", err
	}
	return path, os.WriteFile(path, []byte(text), 0o600)
}
