// What the extension and the panel's page say to each other.

import { isAnswer } from "./marks";
import type { Closure, Verdict } from "./protocol";

export interface View {
  verdict?: Verdict;
  /** The last verdict on the spec or lemma, kept in sight but greyed while there is no new one. */
  outdated?: Verdict;
  closure?: Closure;
  /** The cursor is in a predicate, so its closure is what the user is after. */
  closureFirst?: boolean;
  serverFailed?: boolean;
}

/** The page names things only by their place in the view, so it can make the extension open nothing else. */
export type Action =
  | { kind: "ready" | "revealClaim" | "decide" | "decideLonger" | "copyOpenGoal" }
  | { kind: "revealConjunct"; index: number }
  | { kind: "copyClosure"; format: "sl" | "latex" };

/** Returns what `shown` has that stays in sight when `verdict` replaces it. */
export function outdatedBy(verdict: Verdict | undefined, shown: View): Verdict | undefined {
  const last = isAnswer(shown.verdict?.state) ? shown.verdict : shown.outdated;
  const sameClaim = last?.uri === verdict?.uri && last?.name === verdict?.name && last?.kind === verdict?.kind;
  return sameClaim && !isAnswer(verdict?.state) && verdict?.state !== "unknown" ? last : undefined;
}

/** The title of the panel's tab. */
export function titleOf({ verdict }: View): string {
  if (verdict?.kind !== "lemma") {
    return "Model";
  }
  if (verdict.state === "fails") {
    return "Counter-model";
  }
  return verdict.state === "holds" ? "Proof" : "Lemma";
}
