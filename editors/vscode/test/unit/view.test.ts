import assert from "node:assert/strict";
import { test } from "node:test";
import type { Verdict } from "../../src/protocol";
import { outdatedBy } from "../../src/view";

const range = { start: { line: 0, character: 0 }, end: { line: 0, character: 1 } };
const sat: Verdict = { uri: "file:///a.sl", version: 1, name: "a", range, selectionRange: range, state: "sat" };
const stale: Verdict = { ...sat, state: "stale" };

test("the last model stays in sight while its spec has no verdict", () => {
  assert.equal(outdatedBy(stale, { verdict: sat }), sat);
  assert.equal(outdatedBy({ ...sat, state: "deciding" }, { verdict: stale, outdated: sat }), sat);
});

test("a new answer, another spec or no spec removes it", () => {
  const others: Verdict[] = [
    { ...sat, state: "unsat" },
    { ...sat, state: "unknown" },
    { ...stale, name: "b" },
    { ...stale, uri: "file:///b.sl" },
  ];
  for (const next of [...others, undefined]) {
    assert.equal(outdatedBy(next, { verdict: stale, outdated: sat }), undefined);
  }
});

test("a counter-model stays in sight too, but not for a spec that takes the lemma's name", () => {
  const fails: Verdict = { ...sat, kind: "lemma", state: "fails" };
  assert.equal(outdatedBy({ ...fails, state: "stale" }, { verdict: fails }), fails);
  assert.equal(outdatedBy({ ...fails, state: "holds" }, { verdict: fails }), undefined);
  assert.equal(outdatedBy(stale, { verdict: fails }), undefined);
});
