// Draws each view that the extension sends.

import type { View } from "../view";
import { closureSection } from "./closure";
import { element, send } from "./dom";
import { verdictSection } from "./verdict";

let drawn = "";

function draw({ verdict, outdated, closure, closureFirst, serverFailed }: View): void {
  const sections = [verdict && verdictSection(verdict, outdated), closure && closureSection(closure)].filter(
    (section) => section !== undefined,
  );
  if (sections.length === 0) {
    const advice = "Put the cursor in a spec to see its model, in a lemma to see its proof or counter-model, or on a predicate to see its closure.";
    sections.push(element("p", "note", serverFailed === true ? "sl-lsp is not running." : advice));
  }
  document.body.replaceChildren(...(closureFirst === true ? sections.reverse() : sections));
}

window.addEventListener("message", ({ data }: MessageEvent<View>) => {
  // Drawing the same view again would lose the selection and the keyboard's focus.
  const view = JSON.stringify(data);
  if (view !== drawn) {
    drawn = view;
    draw(data);
  }
});

send({ kind: "ready" });
