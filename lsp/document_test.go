package lsp

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"sl-lsp/internal/text/limits"
	"sl-lsp/internal/text/source"
)

func TestFixingAndClosingPublishAnEmptyList(t *testing.T) {
	e := start(t, setup{})
	b := e.open("a.sl", "spec s(x: loc) { x = y }")
	expect(t, "the fault", b.findings(), "undefined«y»")
	b.replace("y", "x")
	expect(t, "once fixed", b.findings(), "")
	b.replace("x }", "y }")
	b.diagnostics()
	b.close()
	expect(t, "once closed", string(e.next(publish)), fmt.Sprintf(`{"uri":%q,"diagnostics":[]}`, b.uri))
}

func TestClosingCancelsAndNothingFollows(t *testing.T) {
	e, engine := startSpied(t, setup{})
	b := e.open("a.sl", "spec hard() { false }")
	engine.awaitHeld(e, 1)
	b.diagnostics()
	b.close()
	engine.awaitHeld(e, 0)
	e.settle()
	expect(t, "publications", len(e.takeAll(publish)), 1)
}

func TestEditsPastTheEnd(t *testing.T) {
	for _, ending := range []string{"\n", "\r\n", "\r"} {
		for _, utf8 := range []bool{false, true} {
			b := start(t, setup{utf8: utf8}).open("a.sl", "spec s(x: loc) { /* 🙂 */ x ↦ (f: x)"+ending+"}"+ending+"junk")
			past := func(from position, to position, text string) {
				b.sendChanges(object{"range": extent{from, to}, "text": text})
			}
			past(position{1, 1}, position{99, 99}, "")
			past(position{0, 999}, position{0, 1000}, " ∧ x ≠ y")
			past(position{7, 0}, position{7, 0}, " spec 𝔸() { z }")
			b.text = "spec s(x: loc) { /* 🙂 */ x ↦ (f: x) ∧ x ≠ y" + ending + "} spec 𝔸() { z }"
			expect(t, fmt.Sprintf("with %q and UTF-8 %v", ending, utf8), b.findings(), "undefined«y» undefined«z»")
		}
	}
}

func TestLooselyWrittenChanges(t *testing.T) {
	const text = "spec s(x: loc) {\n  x != x }"
	for name, change := range map[string]string{
		"a null range":     `{"range": null, "text": "spec s(x: loc) {\n  x != y }"}`,
		"a huge end":       `{"range": {"start": {"line": 1, "character": 7}, "end": {"line": 1, "character": 9007199254740991}}, "text": "y }"}`,
		"a negative end":   `{"range": {"start": {"line": 1, "character": 7}, "end": {"line": -1, "character": -1}}, "text": "y }"}`,
		"decimal points":   `{"range": {"start": {"line": 1.0, "character": 7.0}, "end": {"line": 1.0, "character": 8.0}}, "text": "y"}`,
		"a lone surrogate": `{"text": "spec s(x: loc) { // \ud83d\n  x != y }"}`,
		"a legacy byte":    `{"text": "spec s(x: loc) { // caf` + "\xe9" + `\n  x != y }"}`,
	} {
		b := start(t, setup{}).open("a.sl", text)
		b.expectSettled("s:unsat", "unsat«s»")
		b.sendRaw(fmt.Sprintf(`{"jsonrpc": "2.0", "method": "textDocument/didChange", "params": {"textDocument": {"uri": %q, "version": null}, "contentChanges": [%s]}}`, b.uri, change))
		b.text = strings.Replace(text, "x }", "y }", 1)
		expect(t, name, b.findings(), "undefined«y»")
	}
}

func TestASaveCanCarryTheText(t *testing.T) {
	b := start(t, setup{}).open("a.sl", "spec s() { true }")
	b.text = "spec s() { false }"
	b.notify("textDocument/didSave", b.params("text", b.text))
	b.expectSettled("s:unsat", "unsat«s»")
}

func TestChangesApplyInOrder(t *testing.T) {
	b := start(t, setup{}).open("a.sl", "spec s(n: int) { n = 1 }")
	for range 2000 {
		b.replace("1 }", "1 + 0 }")
		b.replace("1 + 0 }", "1 }")
	}
	b.replace("1 }", "m }")
	last := 0
	for _, raw := range b.takeAll(publish) {
		b.published = parse[publication](t, raw)
		if *b.published.Version < last {
			t.Fatalf("version %d follows %d", *b.published.Version, last)
		}
		last = *b.published.Version
	}
	expect(t, "the diagnostics", b.findings(), "undefined«m»")
}

func TestURIsAreEchoed(t *testing.T) {
	for opened, respelt := range map[string]string{
		"untitled:Untitled-1":       "untitled:Untitled-1",
		"file:///a%20b/%C3%BC.sl":   "file:///a%20b/ü.sl",
		"file:///c%3A/specs/a.sl":   "file:///C:/specs/a.sl",
		"file:///C:/specs/a+(1).sl": "file:///c%3a/specs/a%2B%281%29.sl",
	} {
		e := start(t, setup{})
		b := e.openURI(opened, "spec s(x: loc) { x = x }")
		b.uri = respelt
		b.replace("x = x", "x != x")
		b.save()
		b.expectSettled("s:unsat", "unsat«s»")
		found := parse[[]place](t, e.ask("textDocument/definition", b.params("position", b.position(b.find("x !=")))))
		expect(t, "in a location", found[0].URI, opened)
		expect(t, "in related information", b.published.Diagnostics[0].RelatedInformation[0].Location.URI, opened)
		renamed := e.ask("textDocument/rename", b.params("position", found[0].Range.Start, "newName", "y"))
		expect(t, "in "+string(renamed), strings.Contains(string(renamed), opened), true)
	}
}

// ringUser is sat with dll and unsat with guardedDll, which forbids a ring.
const (
	ringUser = "import \"lib.sl\"\nspec s(x, y, l: loc) { l != nil && x = y && dll(x, nil; y, l) }"
	dll      = `pred dll(E, P: loc; F, L: loc) {
  base E = F && P = L
  step exists X: loc. E |-> (next: X, prev: P) * dll(X, E; F, L)
}`
)

var guardedDll = "guarded " + strings.Replace(dll, "E |->", "E != F && E |->", 1)

func TestImportsBetweenOddURIs(t *testing.T) {
	e := start(t, setup{})
	e.write("a b/lib.sl", dll)
	b := e.open("a%20b/a.sl", ringUser)
	b.expectSettled("s:sat", "")
	found := parse[[]place](t, e.ask("textDocument/definition", b.params("position", b.position(b.find("dll")))))
	expect(t, "a file that is not open", found[0].URI, "file://"+e.root+"/a%20b/lib.sl")

	e.openURI("file:///C:/specs/lib.sl", dll)
	e.openURI("file:///c%3A/specs/a.sl", ringUser).expectSettled("s:sat", "")
	e.openURI("untitled:1", ringUser).expectSettled("s:stale", `import«"lib.sl"»`)
}

func TestOpenBuffersWinOverTheDisk(t *testing.T) {
	e := start(t, setup{})
	e.write("lib.sl", dll)
	must(t, os.Symlink(e.root, filepath.Join(e.root, "link")))
	user, lib := e.open("a.sl", ringUser), e.open("link/lib.sl", dll)
	user.expectSettled("s:sat", "")
	lib.replace(dll, guardedDll)
	user.expectSettled("s:stale", "")
	lib.save()
	user.expectSettled("s:unsat", "unsat«s»")
	lib.close()
	user.expectSettled("s:sat", "")
}

func TestTheDiskIsFollowedUnasked(t *testing.T) {
	e := start(t, setup{})
	b := e.open("a.sl", ringUser)
	awaitCodes := func(want string) { // with no message, which would prompt the server
		for got := "?"; got != want; {
			got = ""
			for _, d := range parse[publication](t, e.next(publish)).Diagnostics {
				got += d.Code
			}
		}
	}
	awaitCodes("import")
	e.write("lib.sl", guardedDll)
	awaitCodes("unsat")
	must(t, os.Remove(filepath.Join(e.root, "lib.sl")))
	awaitCodes("import")
	expect(t, "the state", b.states(), "s:stale")
}

func TestWatchedFilesAreReadWhateverTheirStamp(t *testing.T) {
	e := start(t, setup{capabilities: `{"workspace": {"didChangeWatchedFiles": {"dynamicRegistration": true}}}`})
	expect(t, "it watches", strings.Contains(string(e.next("client/registerCapability")), "**/*.sl"), true)
	write := func(text string) {
		e.write("lib.sl", fmt.Sprintf("%-200s", text))
		must(t, os.Chtimes(filepath.Join(e.root, "lib.sl"), time.Unix(1e9, 0), time.Unix(1e9, 0)))
	}
	write(dll)
	b := e.open("a.sl", ringUser)
	b.expectSettled("s:sat", "")
	write(guardedDll)
	e.notify("workspace/didChangeWatchedFiles", object{"changes": []object{{"uri": "file://" + e.root + "/lib.sl", "type": 2}}})
	b.expectSettled("s:unsat", "unsat«s»")
}

func TestWorkspaceFoldersChange(t *testing.T) {
	e := start(t, setup{root: filepath.Join(t.TempDir(), "first")})
	e.write("a.sl", "spec first() { true }")
	e.write("../second/b.sl", "spec second() { true }")
	names := func() string {
		return fmt.Sprint(parse[[]struct{ Name string }](t, e.ask("workspace/symbol", object{"query": ""})))
	}
	expect(t, "at first", names(), "[{first}]")
	folder := func(name string) []object {
		return []object{{"name": name, "uri": "file://" + filepath.Dir(e.root) + "/" + name}}
	}
	e.notify("workspace/didChangeWorkspaceFolders", object{"event": object{"added": folder("second"), "removed": folder("first")}})
	expect(t, "afterwards", names(), "[{second}]")
}

func TestOddFiles(t *testing.T) {
	e := start(t, setup{})
	_, utf16 := source.Decode([]byte{0xff, 0xfe})
	e.write("lib.sl", string(utf16.Encode(guardedDll)))
	e.write("large.sl", "")
	must(t, os.Truncate(filepath.Join(e.root, "large.sl"), limits.FileSize+1))
	for name, c := range map[string]struct{ text, codes string }{
		"a large import":      {`import "large.sl"`, "limit"},
		"an import in UTF-16": {ringUser, "unsat"},
		"empty":               {"", ""},
		"pasted":              {"\ufeffspec\u00a0s(S’: set) { min(S') − 1 ∈ S′ }", "unsat"},
		"SyGuS":               {strings.Repeat("(set-logic LIA)\n(synth-fun f ((x Int)) Int)\n(check-synth)\n", 50), "syntax"},
		"a device":            {`import "` + os.DevNull + `"`, "import"},
		"deep":                {"spec s() { " + strings.Repeat("(", 100*limits.Nesting), "limit"},
		"large":               {strings.Repeat(" ", limits.FileSize+1), "limit"},
	} {
		b := e.open("a.sl", c.text)
		b.settle()
		codes := ""
		for _, d := range b.diagnostics() {
			codes += d.Code
		}
		expect(t, name, codes, c.codes)
		b.close()
	}
}
