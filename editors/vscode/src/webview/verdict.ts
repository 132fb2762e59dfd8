// The panel's section on a spec or lemma: the evidence for its verdict, or why it has none.

import { describe, markOf } from "../marks";
import type { OutlineStep, Verdict } from "../protocol";
import { button, element } from "./dom";

export function verdictSection(verdict: Verdict, outdated: Verdict | undefined): HTMLElement {
  const section = element(
    "section",
    "verdict",
    element("h2", "", button("link", verdict.name, { kind: "revealClaim" })),
    element("p", `state ${markOf(verdict)}`, describe(verdict), ...remedy(verdict)),
    ...evidence(verdict),
  );
  if (outdated) {
    const old = element("div", "outdated", ...evidence(outdated));
    old.inert = true;
    section.append(element("p", "note", `The verdict on an earlier version was “${outdated.state}”:`), old);
  }
  return section;
}

function remedy({ state }: Verdict): HTMLElement[] {
  if (state === "stale") {
    return [button("action", "Decide", { kind: "decide" })];
  }
  return state === "unknown" ? [button("action", "Try for longer", { kind: "decideLonger" })] : [];
}

function evidence(verdict: Verdict): HTMLElement[] {
  const { explanation, model, outline, openGoal } = verdict;
  const parts = conflictList(verdict);
  if (explanation !== undefined) {
    parts.push(element("p", "explanation", ...withFormulas(explanation)));
  }
  if (model) {
    parts.push(
      element("figure", "", picture(model.svg)),
      element("details", "", element("summary", "", "As text"), element("pre", "", model.text)),
    );
  }
  if (outline) {
    parts.push(element("h3", "", "Outline of the checked proof"), outlineList(outline));
  }
  if (openGoal !== undefined) {
    parts.push(
      element("p", "", ...withFormulas("The search could not close this goal. If it holds, add it to the file and name it in `using`:")),
      element("pre", "goal", openGoal),
      element("p", "", button("action", "Copy", { kind: "copyOpenGoal" })),
    );
  }
  return parts;
}

/** The server's sentences put formulas between backticks. */
function withFormulas(sentence: string): (Node | string)[] {
  return sentence.split("`").map((text, index) => (index % 2 === 1 ? element("code", "", text) : text));
}

function outlineList(steps: OutlineStep[]): HTMLElement {
  const items = steps.map(({ text, steps }) => element("li", "", ...withFormulas(text), ...(steps ? [outlineList(steps)] : [])));
  return element("ul", "outline", ...items);
}

function conflictList({ conflict, conflictMinimal, vacuous }: Verdict): HTMLElement[] {
  if (!conflict) {
    return [];
  }
  const items = conflict.map(({ text, range }, index) =>
    element("li", "", button("link", text, { kind: "revealConjunct", index }), element("span", "note", `line ${range.start.line + 1}`)),
  );
  const lead = vacuous === true ? "The left side is unsatisfiable, so anything follows from it. " : "";
  return [element("p", "", lead + introduce(conflict.length, conflictMinimal)), element("ul", "conflict", ...items)];
}

function introduce(parts: number, minimal: boolean | undefined): string {
  if (parts === 1) {
    return "This cannot hold:";
  }
  return minimal === false
    ? "These cannot hold together. The list may not be minimal:"
    : "These cannot hold together, and without any one of them the others can:";
}

/** The picture's own style sheet follows the system, and the policy forbids it. panel.css follows the theme. */
function picture(svg: string): Element {
  return new DOMParser().parseFromString(svg.replace(/<style>[^<]*<\/style>/, ""), "image/svg+xml").documentElement;
}
