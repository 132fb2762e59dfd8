package picture

import (
	"encoding/xml"
	"errors"
	"flag"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"sl-lsp/internal/testutil/testenv"
)

var update = flag.Bool("update", false, "rewrite the golden files")

func expectGolden(t *testing.T, name, got string) {
	t.Helper()
	path := filepath.Join("testdata", name)
	if *update {
		if err := os.WriteFile(path, []byte(got), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	if want, err := os.ReadFile(path); err != nil || got != string(want) {
		t.Errorf("%s differs (%v); if this is right, run with -update:\n%s", path, err, got)
	}
}

func TestGolden(t *testing.T) {
	for _, m := range models() {
		expectGolden(t, m.spec.Name+".txt", m.Text())
		expectGolden(t, m.spec.Name+".svg", m.SVG())
		expectGolden(t, m.spec.Name+".dot", m.Dot())
	}
}

// parseXML returns the names of the elements and attributes, and the text.
func parseXML(t *testing.T, document string) (names map[string]bool, text string) {
	t.Helper()
	names = map[string]bool{}
	for decoder := xml.NewDecoder(strings.NewReader(document)); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return names, text
		} else if err != nil {
			t.Fatalf("%v in\n%s", err, document)
		}
		switch token := token.(type) {
		case xml.StartElement:
			names[token.Name.Local] = true
			for _, attribute := range token.Attr {
				names[attribute.Name.Local+"="] = true
			}
		case xml.CharData:
			text += string(token)
		}
	}
}

func TestSVGIsWellFormedAndInert(t *testing.T) {
	for _, m := range append(models(), oddNames()) {
		names, text := parseXML(t, m.SVG())
		for _, forbidden := range []string{"script", "b", "next", "style=", "href=", "id="} {
			if names[forbidden] {
				t.Errorf("%s has %s", m.spec.Name, forbidden)
			}
		}
		for _, v := range m.spec.Params {
			if !strings.Contains(text, v.Name) {
				t.Errorf("%s does not show %s", m.spec.Name, v.Name)
			}
		}
	}
}

func TestGraphvizAcceptsDot(t *testing.T) {
	dot := testenv.Tool(t, "dot")
	for _, m := range append(models(), oddNames()) {
		var complaints strings.Builder
		cmd := exec.Command(dot, "-Tsvg")
		cmd.Stdin, cmd.Stderr = strings.NewReader(m.Dot()), &complaints
		drawn, err := cmd.Output()
		if err != nil || complaints.Len() > 0 {
			t.Fatalf("%s: %v\n%s", m.spec.Name, err, complaints.String())
		}
		_, text := parseXML(t, string(drawn))
		for _, v := range m.spec.Params {
			if !strings.Contains(text, v.Name) {
				t.Errorf("%s does not show %s", m.spec.Name, v.Name)
			}
		}
	}
}

func TestALoneNumberLiesAmidItsNeighbours(t *testing.T) {
	m := newModel("lone")
	m.set("A", run(7, 1, 1))
	_, text := parseXML(t, m.SVG())
	if got := strings.Join(strings.Fields(text), " "); !strings.HasSuffix(got, "A = {7} 5 6 7 8 9") {
		t.Errorf("got %s", got)
	}
}

func BenchmarkText(b *testing.B) {
	for _, m := range []model{longList("thousand", 1000), longList("trillion", 1_000_000_000_000)} {
		b.Run(m.spec.Name, func(b *testing.B) {
			for b.Loop() {
				m.Text()
			}
		})
	}
}
