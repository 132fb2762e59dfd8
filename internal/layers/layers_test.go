package layers

import (
	"go/parser"
	"go/token"
	"io/fs"
	"maps"
	"os"
	"path"
	"slices"
	"strings"
	"testing"

	"sl-lsp/internal/testutil/testenv"
)

// projectGraph reads the imports of every Go file but the tests, whatever system it is built for.
func projectGraph(t *testing.T) graph {
	project, g := os.DirFS(testenv.Path(t)), graph{}
	err := fs.WalkDir(project, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		if base := entry.Name(); entry.IsDir() && name != "." && (base[0] == '.' || base == "testdata" || base == "node_modules") {
			return fs.SkipDir
		}
		if entry.IsDir() || !strings.HasSuffix(name, ".go") || strings.HasSuffix(name, "_test.go") {
			return nil
		}
		text, err := fs.ReadFile(project, name)
		if err != nil {
			return err
		}
		file, err := parser.ParseFile(token.NewFileSet(), name, text, parser.ImportsOnly)
		if err != nil {
			return err
		}
		imports := g[path.Dir(name)]
		for _, spec := range file.Imports {
			if pkg, ours := strings.CutPrefix(strings.Trim(spec.Path.Value, "\"`"), "sl-lsp/"); ours && !slices.Contains(imports, pkg) {
				imports = append(imports, pkg)
			}
		}
		g[path.Dir(name)] = imports
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	if !slices.Contains(g["check"], "syntax") {
		t.Fatalf("the imports were not read: check has %v", g["check"])
	}
	return g
}

func TestProjectKeepsTheImportRules(t *testing.T) {
	for _, violation := range projectGraph(t).violations() {
		t.Error(violation)
	}
}

// A rule about a folder that has been renamed would hold of nothing.
func TestEveryFolderInTheRulesHasAPackage(t *testing.T) {
	packages := slices.Collect(maps.Keys(projectGraph(t)))
	for _, layer := range layers {
		for _, folder := range layer.packages {
			if !slices.ContainsFunc(packages, folders{folder}.has) {
				t.Errorf("there is no package in %s", folder)
			}
		}
	}
}

func TestEachRuleRejectsAViolation(t *testing.T) {
	const engine = "decide/internal/"
	searchRule, checkerRule, productRule := prohibitions[0].rule, prohibitions[1].rule, prohibitions[2].rule
	for _, test := range []struct {
		rule  string
		chain []string // made-up imports, each package of the next
	}{
		{placed, []string{"internal/extra"}},
		{placed, []string{"checker"}},
		{placed, []string{engine + "extra"}},
		{oneWay, []string{"syntax", "check"}},
		{oneWay, []string{"internal/core/logic", "internal/app/workspace"}},
		{oneWay, []string{engine + "smt/sat", engine + "sets/bdd"}},
		{oneWay, []string{engine + "heaps/closure", engine + "proof"}},
		{searchRule, []string{engine + "sets/solver", engine + "trusted/replay"}},
		{searchRule, []string{engine + "prove", engine + "testutil/enumerate", engine + "trusted/replay"}},
		{checkerRule, []string{engine + "trusted/proofcheck", engine + "prove"}},
		{checkerRule, []string{engine + "trusted/proofcheck", engine + "proof", engine + "heaps/summary"}},
		{checkerRule, []string{engine + "trusted/modelcheck", engine + "heaps/countermodel"}},
		{checkerRule, []string{engine + "trusted/derivation", engine + "heaps/defmodel"}},
		{checkerRule, []string{engine + "trusted/replay", engine + "heaps/listmodel"}},
		{productRule, []string{"cmd/sl-lsp", "internal/testutil/testenv"}},
		{productRule, []string{"decide", engine + "testutil/brute"}},
	} {
		g := graph{test.chain[0]: nil}
		for i, imported := range test.chain[1:] {
			g[test.chain[i]] = []string{imported}
		}
		if found := g.violations(); !slices.ContainsFunc(found, func(v string) bool { return strings.HasPrefix(v, test.rule+": "+test.chain[0]+" ") }) {
			t.Errorf("%v should break the rule that %s, but got %q", test.chain, test.rule, found)
		}
	}
}
