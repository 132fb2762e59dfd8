// The panel's section on a predicate: its step and its closure, typeset.

import katex from "katex";
import type { Closure, Formula } from "../protocol";
import { button, element } from "./dom";

export function closureSection(closure: Closure): HTMLElement {
  return element(
    "section",
    "closure",
    element("h2", "", closure.name),
    element("p", "", closure.meaning),
    ...formula("Closure, TC[φ]", closure.closure),
    element(
      "p",
      "",
      button("action", "Copy as .sl", { kind: "copyClosure", format: "sl" }),
      button("action", "Copy as LaTeX", { kind: "copyClosure", format: "latex" }),
    ),
    ...formula("One step, φ", closure.step),
    ...formula("One step, saturated", closure.saturated),
  );
}

function formula(heading: string, { latex, text }: Formula): HTMLElement[] {
  const math = element("div", "math");
  try {
    katex.render(latex, math, { trust: false, strict: "ignore", macros: { "\\arraystretch": "1.3" } });
  } catch {
    math.replaceChildren(element("pre", "", text));
  }
  return [element("h3", "", heading), math];
}
