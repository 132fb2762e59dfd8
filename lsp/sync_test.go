package lsp

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestAReloadCountsAsASave(t *testing.T) {
	e := start(t, setup{})
	e.write("a.sl", "spec s() { false }\n")
	b := e.open("a.sl", "spec s() { false }\n")
	b.expectSettled("s:unsat", "unsat«s»")

	e.write("a.sl", "\ufeffspec s() { 1 = 2 }\r\n")
	b.replace("false", "1 = 3")
	b.expectSettled("s:stale", "")
	b.replace("3", "2")
	b.expectSettled("s:unsat", "unsat«s»")

	b.replace("2", "4") // and the file catches up with the buffer
	b.expectSettled("s:stale", "")
	e.write("a.sl", b.text)
	b.expectSettled("s:unsat", "unsat«s»")
}

func TestAReloadDecidesTheImporters(t *testing.T) {
	e := start(t, setup{})
	e.write("lib.sl", dll)
	user, lib := e.open("a.sl", ringUser), e.open("lib.sl", dll)
	user.expectSettled("s:sat", "")
	e.write("lib.sl", guardedDll)
	lib.replace(dll, guardedDll)
	user.expectSettled("s:unsat", "unsat«s»")
}

func TestAnUnreadableChangeLeavesNoVerdict(t *testing.T) {
	const text = dll + "\nspec own() { false }"
	for name, params := range map[string]string{
		"no list":      `{"textDocument": {"uri": URI, "version": 2}, "contentChanges": "none"}`,
		"no changes":   `{"textDocument": {"uri": URI, "version": 2}}`,
		"no text":      `{"textDocument": {"uri": URI, "version": 2}, "contentChanges": [{}]}`,
		"half a range": `{"textDocument": {"uri": URI, "version": 2}, "contentChanges": [{"text": "", "range": {"start": {"line": 0, "character": 0}}}]}`,
		"a bad number": `{"textDocument": {"uri": URI, "version": "2"}, "contentChanges": [{"text": ""}]}`,
		"no JSON":      `{"textDocument": {"uri": URI, "version": 2}, "contentChanges": [{"text": "`,
	} {
		t.Run(name, func(t *testing.T) {
			e := start(t, setup{})
			e.write("lib.sl", text)
			lib, user := e.open("lib.sl", text), e.open("a.sl", ringUser)
			lib.expectSettled("own:unsat", "unsat«own»")
			e.sendRaw(`{"jsonrpc": "2.0", "method": "textDocument/didChange", "params": ` + strings.Replace(params, "URI", fmt.Sprintf("%q", lib.uri), 1) + "}")
			lib.replace("false", "1 = 2") // means nothing without the change before it
			lib.save()
			user.expectSettled("s:stale", `import«"lib.sl"»`)
			expect(t, "the lenses", lib.states(), "")
			if left := lib.published; left.Version != nil || len(left.Diagnostics) != 1 || !strings.Contains(left.Diagnostics[0].Message, "open it again") {
				t.Errorf("what is left is %+v", left)
			}
			e.expectError(e.call("textDocument/rename", user.params("position", user.position(user.find("s(")), "newName", "t")), -32803)

			lib.sendChanges(object{"text": lib.text})
			lib.save()
			lib.expectSettled("own:unsat", "unsat«own»")
			user.expectSettled("s:sat", "")
		})
	}
}

func TestAChangeToNoDocumentMayBeToAny(t *testing.T) {
	b := start(t, setup{}).open("a.sl", "spec s() { false }")
	b.expectSettled("s:unsat", "unsat«s»")
	b.notify("textDocument/didChange", object{"contentChanges": []object{{"text": ""}}})
	expect(t, "the lenses", b.states(), "")
}

func TestLocalhostIsThisMachine(t *testing.T) {
	e := start(t, setup{})
	e.write("lib.sl", dll)
	b := e.openURI("file://localhost"+e.root+"/a.sl", ringUser)
	b.expectSettled("s:sat", "")
	found := parse[[]place](t, e.ask("textDocument/definition", b.params("position", b.position(b.find("dll")))))
	expect(t, "a file that is not open", found[0].URI, "file://localhost"+e.root+"/lib.sl")
	expect(t, "another spelling", documentKey("FILE://LocalHost/a.sl"), documentKey("file:///a.sl"))
}

func TestMovesOutsideTheWorkspaceAndThroughLinks(t *testing.T) {
	e := start(t, setup{root: filepath.Join(t.TempDir(), "workspace")})
	outside := filepath.Dir(e.root)
	e.write("../real/lib.sl", dll)
	e.write("../real/absolute.sl", `import "`+outside+`/real/lib.sl"`)
	must(t, os.Symlink("real", filepath.Join(outside, "link")))
	b := e.openURI("file://"+outside+"/link/a.sl", ringUser)
	edit := e.ask("workspace/willRenameFiles", object{"files": []object{
		{"oldUri": "file://" + outside + "/real/lib.sl", "newUri": "file://" + outside + "/real/sub/lib.sl"},
	}})
	expect(t, "the edits", strings.ReplaceAll(strings.Join((&marker{buffer: b}).showEdit(edit), "\n"), outside, ""),
		`file:///link/a.sl: import "sub/lib.sl"`+"\n"+`file:///real/absolute.sl: import "/real/sub/lib.sl"`)
}
