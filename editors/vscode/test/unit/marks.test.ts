import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { test } from "node:test";
import { describe, markOf, marks, summarize } from "../../src/marks";

test("a verdict is a success only if it is the expected one", () => {
  assert.equal(markOf({ state: "sat" }), "sat");
  assert.equal(markOf({ state: "unsat" }), "failed");
  assert.equal(markOf({ state: "unsat", expect: "unsat" }), "refuted");
  assert.equal(markOf({ state: "sat", expect: "unsat" }), "failed");
  assert.equal(markOf({ state: "stale", expect: "unsat" }), "stale");
});

test("a description gives the expectation or the reason", () => {
  assert.equal(describe({ state: "sat", expect: "unsat" }), "sat, but unsat was expected");
  assert.equal(describe({ state: "unsat", expect: "unsat" }), "unsat, as expected");
  assert.equal(describe({ state: "unknown", reason: "out of time" }), "unknown: out of time");
});

test("a file shows success only when all its specs do", () => {
  const well = [{ state: "sat" }, { state: "unsat", expect: "unsat" }] as const;
  assert.deepEqual(summarize(well), { text: "$(pass) 1 sat, 1 unsat as expected", mark: "sat" });
  for (const state of ["stale", "invalid", "unknown", "deciding"] as const) {
    assert.equal(summarize([...well, { state }])?.mark, state);
  }
  assert.equal(summarize([]), undefined);
});

test("a summary counts faults first, and apart from verdicts that are wanted", () => {
  const specs = [{ state: "sat" }, { state: "stale" }, { state: "sat" }, { state: "unsat" }, { state: "sat", expect: "unsat" }] as const;
  assert.equal(summarize(specs)?.text, "$(error) 1 unsat, 1 unexpectedly sat, 1 stale, 2 sat");
});

test("a lemma is marked and counted as a spec is", () => {
  const lemmas = [
    { state: "holds" },
    { state: "holds", expect: "holds" },
    { state: "fails", expect: "fails" },
    { state: "holds", vacuous: true },
    { state: "fails" },
    { state: "holds", expect: "fails", vacuous: true },
  ] as const;
  assert.deepEqual(lemmas.map(markOf), ["sat", "sat", "refuted", "vacuous", "failed", "failed"]);
  assert.equal(summarize(lemmas)?.text, "$(error) 1 fails, 1 unexpectedly holds, 1 vacuous, 2 hold, 1 fails as expected");
  assert.equal(describe(lemmas[5]), "holds vacuously, but was expected to fail");
});

test("each mark has a gutter icon", () => {
  assert.deepEqual(marks.filter((mark) => !existsSync(`media/gutter/${mark}.svg`)), []);
});
