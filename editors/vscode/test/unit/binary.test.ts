import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { after, test } from "node:test";
import { findServer, type Search } from "../../src/binary";

const root = mkdtempSync(path.join(tmpdir(), "seplog-"));
after(() => rmSync(root, { recursive: true }));

function file(name: string, mode = 0o755): string {
  const full = path.join(root, name);
  mkdirSync(path.dirname(full), { recursive: true });
  writeFileSync(full, "", { mode });
  return full;
}

const bundled = file("extension/server/sl-lsp");
const installed = file("bin/sl-lsp");
const local = file("workspace/build/sl-lsp");
const search: Search = {
  configured: "",
  trusted: true,
  workspace: path.join(root, "workspace"),
  extension: path.join(root, "extension"),
  path: path.dirname(installed),
};

test("the bundled server comes first, and then the PATH", () => {
  assert.equal(findServer(search), bundled);
  assert.equal(findServer({ ...search, extension: root }), installed);
});

test("the setting may be a name, a path, or relative to the workspace", () => {
  assert.equal(findServer({ ...search, configured: "sl-lsp" }), installed);
  for (const configured of [local, "build/sl-lsp", "${workspaceFolder}/build/sl-lsp"]) {
    assert.equal(findServer({ ...search, configured }), local);
  }
});

test("the setting is ignored in a workspace that is not trusted", () => {
  assert.equal(findServer({ ...search, configured: local, trusted: false }), bundled);
});

test("a wrong setting is reported, not replaced by another server", () => {
  for (const configured of ["absent", "build/absent", root, file("notes.txt", 0o644)]) {
    assert.throws(() => findServer({ ...search, configured }), /seplog\.serverPath names no program/);
  }
});

test("a relative entry of the PATH is not searched", () => {
  const relative = path.relative(".", path.dirname(installed));
  assert.throws(() => findServer({ ...search, extension: root, path: relative }), /put sl-lsp on the PATH/);
});
