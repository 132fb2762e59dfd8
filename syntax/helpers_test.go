package syntax

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"sl-lsp/internal/text/ast"
)

var update = flag.Bool("update", false, "rewrite the expected output in testdata")

func read(t testing.TB, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func glob(t testing.TB, pattern string) []string {
	t.Helper()
	paths, _ := filepath.Glob(pattern)
	if len(paths) == 0 {
		t.Fatalf("nothing matches %s", pattern)
	}
	return paths
}

const corpus = "../testdata/corpus/*/*.sl"

// golden runs the archives that match pattern. In each, a file NAME.sl is an
// input, and each file up to the next input is what run makes of it, given the
// file's name.
func golden(t *testing.T, pattern string, run func(t *testing.T, input, output string) string) {
	for _, path := range glob(t, pattern) {
		archive := txtar.Parse([]byte(read(t, path)))
		var input txtar.File
		for i, file := range archive.Files {
			if strings.HasSuffix(file.Name, ".sl") {
				input = file
				continue
			}
			t.Run(filepath.Base(path)+"/"+input.Name+"/"+file.Name, func(t *testing.T) {
				got := run(t, string(input.Data), file.Name)
				if archive.Files[i].Data = []byte(got); !*update && got != string(file.Data) {
					t.Errorf("got:\n%swant:\n%s", got, file.Data)
				}
			})
		}
		if *update {
			if err := os.WriteFile(path, txtar.Format(archive), 0o644); err != nil {
				t.Fatal(err)
			}
		}
	}
}

var kindNames = strings.Fields(`Bad Blank Import Pred Spec Struct Def Lemma String Guarded Expect Using Params Group Binding Sort
	Body Base Step Field Name Number Nil Emp True False SetOf Paren Neg Not Call PointsTo Exists Forall
	Iff Implies Or And Compare Sum Product`)

// shape returns the trees of f without their layout and notation, one a line.
func shape(f *File) string {
	var lines strings.Builder
	for _, decl := range f.Decls() {
		if decl.Kind() != ast.Blank {
			lines.WriteString(shapeOf(decl.Root) + "\n")
		}
	}
	return lines.String()
}

func shapeOf(n *ast.Node) string {
	var kids []string
	for i, kid := range n.Kids {
		if kids = append(kids, shapeOf(kid)); i < len(n.Ops) {
			kids = append(kids, string(n.Ops[i].Op))
		}
	}
	switch {
	case len(kids) > 0:
		return fmt.Sprintf("%s[%s]", kindNames[n.Kind], strings.Join(kids, " "))
	case n.Text != "":
		return n.Text
	}
	return kindNames[n.Kind]
}

// checkSpans fails unless the declarations tile the text, each node lies within
// its parent after its elder siblings, and each error lies in its declaration.
func checkSpans(t *testing.T, f *File) {
	t.Helper()
	end := 0
	for _, decl := range f.Decls() {
		if decl.Offset != end || !strings.HasPrefix(f.Text()[end:], decl.Text) {
			t.Fatalf("%q: the declarations do not tile the text at %d", f.Text(), end)
		}
		end += len(decl.Text)
		for _, d := range decl.Errors {
			if d.Span.Start >= d.Span.End || d.Span.End > len(f.Text())-decl.Offset {
				t.Fatalf("%q: bad span of %v", f.Text(), d)
			}
		}
		decl.Root.Walk(func(n *ast.Node) bool {
			at := n.Span.Start
			for _, kid := range n.Kids {
				if kid.Span.Start < at {
					t.Fatalf("%q: %s starts too early", f.Text(), shapeOf(kid))
				}
				at = kid.Span.End
			}
			if at > n.Span.End || n.Span.End > len(decl.Text) {
				t.Fatalf("%q: %s ends in the wrong place", f.Text(), shapeOf(n))
			}
			return true
		})
	}
	if f.refusal == nil && end != len(f.Text()) {
		t.Fatalf("%q: the declarations end at %d", f.Text(), end)
	}
}
