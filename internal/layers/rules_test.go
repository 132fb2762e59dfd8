// Package layers states which package may import which, and tests the project
// against that. Imports in test files are free, so the rules do not look at them.
package layers

import (
	"fmt"
	"maps"
	"slices"
	"strings"
)

// folders is a set of packages: those in or under any of its folders.
type folders []string

type layer struct {
	name     string
	packages folders
}

// layers runs from the bottom up. A package may import its own layer and those
// listed before it. It belongs to the layer that names its nearest folder.
var layers = []layer{
	{"text", folders{"internal/text", "docs"}},
	{"core", folders{"internal/core"}},
	{"syntax", folders{"syntax"}},
	{"check", folders{"check"}},

	{"engine base", folders{"decide/internal/base"}},
	{"SMT core", folders{"decide/internal/smt"}},
	{"sets", folders{"decide/internal/sets"}},
	{"pure formulas", folders{"decide/internal/pure"}},
	{"segments", folders{"decide/internal/heaps/closure", "decide/internal/heaps/abstraction"}},
	{"proofs", folders{"decide/internal/proof"}},
	{"heap searches", folders{"decide/internal/heaps"}},
	{"prover", folders{"decide/internal/prove"}},
	{"trusted checkers", trusted},
	{"decide", folders{"decide"}},

	{"application", folders{"internal/app"}},
	{"server", folders{"lsp"}},
	{"command", folders{"cmd"}},

	{"test helpers", testHelpers},
}

// mustBePlaced are the folders whose packages do not inherit a layer from further up.
var mustBePlaced = folders{"decide/internal"}

var (
	trusted     = folders{"decide/internal/trusted"}
	testHelpers = folders{"internal/testutil", "decide/internal/testutil", "internal/bench"}
)

// prohibitions hold of direct and indirect imports alike. The first two keep one
// fault from defeating both a search and the check of what it finds.
var prohibitions = []struct {
	rule     string
	from, to func(pkg string) bool
}{
	{"search code does not import a trusted checker", isSearchCode, trusted.has},
	{"a trusted checker does not import a search for evidence", trusted.has, inLayer("heap searches", "prover")},
	{"the product does not import test helpers", isProduct, testHelpers.has},
}

const (
	oneWay = "layers go one way"
	placed = "every package belongs to a layer"
)

func isProduct(pkg string) bool { return !testHelpers.has(pkg) }

func isSearchCode(pkg string) bool {
	return folders{"decide/internal"}.has(pkg) && isProduct(pkg) && !trusted.has(pkg)
}

func inLayer(names ...string) func(string) bool {
	return func(pkg string) bool {
		i, ok := layerOf(pkg)
		return ok && slices.Contains(names, layers[i].name)
	}
}

func (f folders) has(pkg string) bool { return f.nearest(pkg) != "" }

// nearest returns the longest of the folders that holds a package, or "".
func (f folders) nearest(pkg string) (nearest string) {
	for _, folder := range f {
		if strings.HasPrefix(pkg+"/", folder+"/") && len(folder) > len(nearest) {
			nearest = folder
		}
	}
	return nearest
}

func layerOf(pkg string) (index int, ok bool) {
	nearest := mustBePlaced.nearest(pkg)
	for i, layer := range layers {
		if folder := layer.packages.nearest(pkg); len(folder) > len(nearest) {
			nearest, index, ok = folder, i, true
		}
	}
	return index, ok
}

// graph gives the project's packages that each package imports, by their folders.
type graph map[string][]string

// violations returns a line for each broken rule, which starts with the rule.
func (g graph) violations() (found []string) {
	for _, pkg := range slices.Sorted(maps.Keys(g)) {
		own, isPlaced := layerOf(pkg)
		if !isPlaced {
			found = append(found, fmt.Sprintf("%s: %s is in none", placed, pkg))
		}
		for _, imported := range g[pkg] {
			if other, ok := layerOf(imported); ok && isPlaced && other > own {
				found = append(found, fmt.Sprintf("%s: %s (%s) imports %s (%s)", oneWay, pkg, layers[own].name, imported, layers[other].name))
			}
		}
		for _, p := range prohibitions {
			if !p.from(pkg) {
				continue
			}
			if chain := g.chain(pkg, p.to, map[string]bool{}); chain != nil {
				found = append(found, p.rule+": "+strings.Join(chain, " imports "))
			}
		}
	}
	return found
}

// chain returns a chain of imports from a package to a target, or nil if there is none.
func (g graph) chain(from string, isTarget func(string) bool, seen map[string]bool) []string {
	if isTarget(from) {
		return []string{from}
	}
	seen[from] = true
	for _, imported := range g[from] {
		if seen[imported] {
			continue
		}
		if rest := g.chain(imported, isTarget, seen); rest != nil {
			return append([]string{from}, rest...)
		}
	}
	return nil
}
