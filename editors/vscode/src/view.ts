// What the extension and the panel's page say to each other.

import type { Closure, Verdict } from "./protocol";

export interface View {
  verdict?: Verdict;
  /** The spec's last model or conflict, kept in sight but marked while there is no verdict. */
  outdated?: Verdict;
  closure?: Closure;
  /** The cursor is in a predicate, so its closure is what the user is after. */
  closureFirst?: boolean;
  serverFailed?: boolean;
}

/** The page names things only by their place in the view, so it can make the extension open nothing else. */
export type Action =
  | { kind: "ready" | "revealSpec" | "decide" | "decideLonger" }
  | { kind: "revealConjunct"; index: number }
  | { kind: "copyClosure"; format: "sl" | "latex" };

/** Returns what `shown` has that stays in sight when `verdict` replaces it. */
export function outdatedBy(verdict: Verdict | undefined, shown: View): Verdict | undefined {
  const last = isDecided(shown.verdict) ? shown.verdict : shown.outdated;
  const sameSpec = last?.uri === verdict?.uri && last?.name === verdict?.name;
  return sameSpec && !isDecided(verdict) && verdict?.state !== "unknown" ? last : undefined;
}

function isDecided(verdict: Verdict | undefined): boolean {
  return verdict?.state === "sat" || verdict?.state === "unsat";
}
