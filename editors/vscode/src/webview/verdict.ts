// The panel's section on a spec: its model, its conflict, or why it has neither.

import { describe, markOf } from "../marks";
import type { Verdict } from "../protocol";
import { button, element } from "./dom";

export function verdictSection(verdict: Verdict, outdated: Verdict | undefined): HTMLElement {
  const section = element(
    "section",
    "verdict",
    element("h2", "", button("link", verdict.name, { kind: "revealSpec" })),
    element("p", `state ${markOf(verdict)}`, describe(verdict), ...remedy(verdict)),
    ...evidence(verdict),
  );
  if (outdated) {
    const old = element("div", "outdated", ...evidence(outdated));
    old.inert = true;
    section.append(element("p", "note", `An earlier version was ${outdated.state}:`), old);
  }
  return section;
}

function remedy({ state }: Verdict): HTMLElement[] {
  if (state === "stale") {
    return [button("action", "Decide", { kind: "decide" })];
  }
  return state === "unknown" ? [button("action", "Try for longer", { kind: "decideLonger" })] : [];
}

function evidence({ model, conflict, conflictMinimal }: Verdict): HTMLElement[] {
  if (model) {
    return [
      element("figure", "", picture(model.svg)),
      element("details", "", element("summary", "", "As text"), element("pre", "", model.text)),
    ];
  }
  if (!conflict) {
    return [];
  }
  const items = conflict.map(({ text, range }, index) =>
    element("li", "", button("link", text, { kind: "revealConjunct", index }), element("span", "note", `line ${range.start.line + 1}`)),
  );
  return [element("p", "", introduce(conflict.length, conflictMinimal)), element("ul", "conflict", ...items)];
}

function introduce(parts: number, minimal: boolean | undefined): string {
  if (parts === 1) {
    return "This cannot hold:";
  }
  return minimal === false
    ? "These cannot hold together. Time ran out before the list was cut to the least:"
    : "These cannot hold together, and without any one of them the others can:";
}

/** The picture's own style sheet follows the system, and the policy forbids it. panel.css follows the theme. */
function picture(svg: string): Element {
  return new DOMParser().parseFromString(svg.replace(/<style>[^<]*<\/style>/, ""), "image/svg+xml").documentElement;
}
