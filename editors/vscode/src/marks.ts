// How the states of specs are worded and summed up, in the gutter, the status bar and the panel.

import type { SpecStatus } from "./protocol";

/** What a spec's state means to its author, the most pressing first. An expected unsat is "refuted". */
export const marks = ["deciding", "failed", "invalid", "stale", "unknown", "sat", "refuted"] as const;
export type Mark = (typeof marks)[number];

type State = Pick<SpecStatus, "state" | "expect" | "reason">;

export function markOf({ state, expect = "sat" }: State): Mark {
  if (state !== "sat" && state !== "unsat") {
    return state;
  }
  if (state !== expect) {
    return "failed";
  }
  return state === "sat" ? "sat" : "refuted";
}

export function describe({ state, expect, reason }: State): string {
  switch (state) {
    case "sat":
    case "unsat":
      return expect === undefined ? state : `${state}, ${state === expect ? "as expected" : `but ${expect} was expected`}`;
    case "unknown":
      return reason === undefined ? state : `unknown: ${reason}`;
    case "deciding":
      return "deciding…";
    case "stale":
      return "stale: not decided since it last changed";
    case "invalid":
      return "stale: it, or a predicate that it uses, has an error";
  }
}

const icons: Record<Mark, string> = {
  deciding: "sync~spin",
  failed: "error",
  invalid: "circle-slash",
  stale: "history",
  unknown: "question",
  sat: "pass",
  refuted: "pass",
};

/** How a spec is counted. An unsat that is a fault must not be lumped with one that is wanted. */
function label(spec: State): string {
  if (markOf(spec) === "refuted") {
    return "unsat as expected";
  }
  return markOf(spec) === "failed" && spec.state === "sat" ? "unexpectedly sat" : spec.state;
}

export function pressingFirst<Spec extends State>(specs: readonly Spec[]): Spec[] {
  return [...specs].sort((a, b) => marks.indexOf(markOf(a)) - marks.indexOf(markOf(b)));
}

/** Sums a file up for the status bar. It looks well only when every spec does. */
export function summarize(specs: readonly State[]): { text: string; mark: Mark } | undefined {
  const sorted = pressingFirst(specs);
  if (sorted[0] === undefined) {
    return undefined;
  }
  const mark = markOf(sorted[0]);
  const labels = sorted.map(label);
  const counts = [...new Set(labels)].map((name) => `${labels.filter((other) => other === name).length} ${name}`);
  return { text: `$(${icons[mark]}) ${counts.join(", ")}`, mark };
}
