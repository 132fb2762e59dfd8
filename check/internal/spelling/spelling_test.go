package spelling_test

import (
	"fmt"
	"testing"

	"sl-lsp/check/internal/spelling"
	"sl-lsp/internal/testutil/testenv"
)

func TestNearest(t *testing.T) {
	d := spelling.New("plseg", "sdllseg", "größe", "x", "A'", "Head", "heads")
	for word, want := range map[string]string{
		"plsge": "plseg", "plse": "plseg", "pllseg": "plseg", "plsag": "plseg", "gröse": "größe", "head": "Head",
		"X": "x", "xx": "x", "A": "A'", "y": "", "tree": "", "plseg": "",
	} {
		if got := d.Nearest(word, nil); got != want {
			t.Errorf("%s: got %q, want %q", word, got, want)
		}
	}
	if got := d.Nearest("head", func(name string) bool { return name != "Head" }); got != "heads" {
		t.Errorf("without Head: got %q", got)
	}
}

func TestManyNamesAlike(t *testing.T) {
	d := spelling.New()
	for i := range 5000 {
		d.Add(fmt.Sprint("node", i))
	}
	if got := d.Nearest("ndoe4321", nil); got != "node4321" {
		t.Errorf("got %q", got)
	}
}

func TestFirstAnswerIsLikeLaterOnes(t *testing.T) {
	for round := range testenv.Rounds(200) {
		r, letters := testenv.Rand(round), []rune("abAB01_'öK\u212a")
		word := func() (w string) {
			for range 1 + r.IntN(4) {
				w += string(letters[r.IntN(len(letters))])
			}
			return w
		}
		names := make([]string, 1+r.IntN(300))
		for i := range names {
			names[i] = word()
		}
		used := spelling.New(names...)
		for range 20 {
			if w := word(); used.Nearest(w, nil) != spelling.New(names...).Nearest(w, nil) {
				t.Fatalf("round %d: the answers for %q differ among %q", round, w, names)
			}
		}
	}
}
