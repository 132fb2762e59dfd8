import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { createOnigScanner, createOnigString, loadWASM } from "vscode-oniguruma";
import { parseRawGrammar, Registry } from "vscode-textmate";

const file = "syntaxes/seplog.tmLanguage.json";
const registry = new Registry({
  onigLib: loadWASM(readFileSync("node_modules/vscode-oniguruma/release/onig.wasm")).then(() => ({ createOnigScanner, createOnigString })),
  loadGrammar: () => Promise.resolve(parseRawGrammar(readFileSync(file, "utf8"), file)),
});

/** Returns the innermost scope of each token of a line, by its text. */
async function scopes(line: string): Promise<Map<string, string | undefined>> {
  const grammar = await registry.loadGrammar("source.seplog");
  assert.ok(grammar);
  const { tokens } = grammar.tokenizeLine(line, null);
  return new Map(tokens.map((token) => [line.slice(token.startIndex, token.endIndex), token.scopes.at(-1)]));
}

const cases: [line: string, expected: Record<string, string>][] = [
  ["guarded pred ls(E: loc; F: loc) {", { guarded: "storage.modifier", pred: "storage.type", ls: "entity.name.function", loc: "support.type.primitive" }],
  ["spec één(S′: set) expect unsat {", { één: "entity.name.function", "S′": "variable.other", unsat: "constant.language" }],
  ["min(S) + 12 notin T // in", { min: "support.function", 12: "constant.numeric.integer", notin: "keyword.other.word-operator", "// in": "comment.line.double-slash" }],
  ["x |-> (next: nil) * ls(x; y)", { "|->": "keyword.operator", nil: "constant.language", ls: "entity.name.function" }],
  ["in' = inside + x1 + step_2", { "in'": "variable.other", inside: "variable.other", x1: "variable.other", step_2: "variable.other" }],
  ["def size(x: loc, n: int) {", { def: "storage.type", size: "entity.name.function", int: "support.type.primitive" }],
  ["struct Node(left: loc)", { struct: "storage.type", Node: "entity.name.type", loc: "support.type.primitive" }],
  [
    "lemma join(x: loc) using split, /* c */ grow expect holds { emp |- true }",
    { lemma: "storage.type", join: "entity.name.function", x: "variable.other", using: "keyword.control", grow: "entity.name.function", holds: "constant.language", emp: "constant.language", "|-": "keyword.operator" },
  ],
  ["lemma l(using: int) { holds < fails }", { using: "variable.other", holds: "variable.other", fails: "variable.other" }],
  ['import "a//b.sl"', { import: "keyword.control", '"a//b.sl"': "string.quoted.double" }],
];

for (const [line, expected] of cases) {
  test(`highlights ${line}`, async () => {
    const found = await scopes(line);
    for (const [text, scope] of Object.entries(expected)) {
      assert.equal(found.get(text), `${scope}.seplog`, text);
    }
  });
}

test("highlights every symbol as one token", async () => {
  const symbols = "∃ ∀ <==> ⇔ ↔ ==> ⇒ → || ∨ && ∧ ! ¬ = != < <= > >= ≠ ≤ ≥ ∈ ∉ ⊆ ⊂ ⊇ ⊃ + - \\ − ∪ ∖ * ∗ ∩ |-> ↦ |- ⊢ ∅";
  const found = await scopes(symbols);
  for (const symbol of symbols.split(" ")) {
    assert.match(found.get(symbol) ?? "", /^(keyword|constant)\./, symbol);
  }
});
