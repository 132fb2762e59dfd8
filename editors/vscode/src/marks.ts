// How the states of specs and lemmas are worded and summed up, in the gutter, the status bar and the panel.

import type { Answer, ClaimStatus } from "./protocol";

/** What a state means to the author, the most urgent first. A lemma that holds is marked "sat", and an expected unsat or fails "refuted". */
export const marks = ["deciding", "failed", "invalid", "stale", "unknown", "vacuous", "sat", "refuted"] as const;
export type Mark = (typeof marks)[number];

type State = Pick<ClaimStatus, "kind" | "state" | "expect" | "reason" | "vacuous">;

export function isAnswer(state: State["state"] | undefined): state is Answer {
  return state === "sat" || state === "unsat" || state === "holds" || state === "fails";
}

function isPositive(answer: Answer): boolean {
  return answer === "sat" || answer === "holds";
}

export function markOf({ state, expect, vacuous }: State): Mark {
  if (!isAnswer(state)) {
    return state;
  }
  if (expect === undefined ? !isPositive(state) : state !== expect) {
    return "failed";
  }
  if (vacuous === true) {
    return "vacuous";
  }
  return isPositive(state) ? "sat" : "refuted";
}

export function describe({ kind, state, expect, reason, vacuous }: State): string {
  if (isAnswer(state)) {
    const answer = vacuous === true ? "holds vacuously" : state;
    return expect === undefined ? answer : `${answer}, ${state === expect ? "as expected" : `but ${expectation[expect]}`}`;
  }
  switch (state) {
    case "unknown":
      return reason === undefined ? state : `unknown: ${reason}`;
    case "deciding":
      return "deciding…";
    case "stale":
      return "stale: not decided since it last changed";
    case "invalid":
      return `stale: it, or a ${kind === "lemma" ? "predicate or lemma" : "predicate"} that it uses, has an error`;
  }
}

const expectation: Record<Answer, string> = {
  sat: "sat was expected",
  unsat: "unsat was expected",
  holds: "was expected to hold",
  fails: "was expected to fail",
};

const icons: Record<Mark, string> = {
  deciding: "sync~spin",
  failed: "error",
  invalid: "circle-slash",
  stale: "history",
  unknown: "question",
  vacuous: "warning",
  sat: "pass",
  refuted: "pass",
};

/** How a claim is counted. A verdict that is an error must not be counted with one that is expected. */
function label(claim: State): string {
  const { state } = claim;
  switch (markOf(claim)) {
    case "refuted":
      return `${state} as expected`;
    case "vacuous":
      return "vacuous";
    default:
      return markOf(claim) === "failed" && isAnswer(state) && isPositive(state) ? `unexpectedly ${state}` : state;
  }
}

export function urgentFirst<Claim extends State>(claims: readonly Claim[]): Claim[] {
  return [...claims].sort((a, b) => marks.indexOf(markOf(a)) - marks.indexOf(markOf(b)));
}

/** Sums a file up for the status bar. It shows success only when every spec and lemma does. */
export function summarize(claims: readonly State[]): { text: string; mark: Mark } | undefined {
  const sorted = urgentFirst(claims);
  if (sorted[0] === undefined) {
    return undefined;
  }
  const mark = markOf(sorted[0]);
  const labels = sorted.map(label);
  const counts = [...new Set(labels)].map((name) => {
    const count = labels.filter((other) => other === name).length;
    return `${count} ${count === 1 ? name : name.replace(/\b(hold|fail)s\b/, "$1")}`;
  });
  return { text: `$(${icons[mark]}) ${counts.join(", ")}`, mark };
}
