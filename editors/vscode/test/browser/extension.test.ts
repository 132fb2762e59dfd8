// One session in real VS Code. Each test goes on from where the one before left off.

import assert from "node:assert/strict";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { after, before, test } from "node:test";
import type { Locator } from "playwright-core";
import { Workbench } from "./workbench";

const code = new Workbench();

// The folder's settings name this script as the server. It notes its process and becomes the real one.
const wrapper = path.join(code.home, "wrapper");
const pidFile = `${wrapper}.pid`;
const serverPid = () => Number(readFileSync(pidFile, "utf8"));

const sorted = `pred sorted(E: loc, S: set; F: loc, R: set) {
  base E = F && S = R && emp
  step exists X: loc, T: set.
    S = T union {min(S)} && E |-> (next: X, data: min(S)) * sorted(X, T; F, R)
}
`;

const insert = `import "sorted.sl"

// Link a new cell in after the head.
lemma insert(head, new, rest: loc, R: set, k: int) {
  0 < k <= min(R) &&
  head |-> (next: new, data: 0) *
  new |-> (next: nil, data: k) *
  sorted(rest, R; nil, {})
  |- sorted(head, R union {0, k}; nil, {})
}
`;

before(async () => {
  writeFileSync(wrapper, `#!/bin/sh\necho $$ >"${pidFile}"\nexec "${path.resolve("server/sl-lsp")}" "$@"\n`, { mode: 0o755 });
  const files = { "list.sl": readFileSync("../testdata/list.sl", "utf8"), "sorted.sl": sorted, "insert.sl": insert };
  await code.start(files, { "seplog.serverPath": wrapper });
});
after(() => code.stop());

let failed = false;

/** A step that fails leaves a picture of the screen, and spares the later ones their wait. */
function step(name: string, body: () => Promise<void>): void {
  test(name, async (context) => {
    if (failed) {
      context.skip("an earlier step failed");
      return;
    }
    try {
      await body();
    } catch (error) {
      failed = true;
      await code.page.screenshot({ path: "out/failure.png" });
      throw error;
    }
  });
}

async function typeAt(line: number, column: number, text: string): Promise<void> {
  await code.goTo(line, column);
  await code.page.keyboard.insertText(text);
}

async function hoverAt(line: number, column: number, text: string | RegExp): Promise<Locator> {
  const hover = code.page.locator(".monaco-hover:visible", { hasText: text });
  await code.goTo(line, column);
  await code.retry(() => code.press("Escape", "Control+K", "Control+I"), hover);
  return hover;
}

async function expectGutter(icon: string): Promise<void> {
  await code.page.waitForFunction(
    `[...document.querySelectorAll(".glyph-margin-widgets > *")].some((glyph) => getComputedStyle(glyph).backgroundImage.includes("${icon}.svg"))`,
  );
}

/** A new server that decides on demand knows no verdict, until a click on the status bar asks for one. */
async function decideOnNewServer(): Promise<void> {
  await code.statusBar("1 stale").click();
  await code.statusBar("1 unsat").waitFor();
}

/** With $SCREENSHOTS naming a folder, saves the screen there in a dark and in a light theme. */
async function screenshots(name: string): Promise<void> {
  const folder = process.env.SCREENSHOTS;
  if (folder === undefined) {
    return;
  }
  const size = code.page.viewportSize();
  assert.ok(size);
  await code.command("View: Toggle Primary Side Bar Visibility");
  await code.page.setViewportSize({ width: 1200, height: 600 });
  for (const colorScheme of ["dark", "light"] as const) {
    await code.page.emulateMedia({ colorScheme });
    await code.panel.locator(`body.vscode-${colorScheme}`).waitFor();
    await code.page.mouse.move(0, 0);
    await code.page.waitForTimeout(3000); // nothing signals that the editor has repainted
    await code.page.screenshot({ path: path.join(folder, `${name}-${colorScheme}.png`) });
  }
  await code.page.setViewportSize(size);
  await code.command("View: Toggle Primary Side Bar Visibility");
}

step("a lemma fails, and its lens opens the counter-model", async () => {
  await code.open("insert.sl");
  await code.statusBar("1 fails").waitFor();
  await expectGutter("failed");
  await code.editor(".squiggly-error").waitFor();
  await code.editor(".codelens-decoration a", /\bfails/).click();
  await code.panel.locator("svg.heap .fault").first().waitFor();
  assert.match((await code.panel.locator("svg.heap .fault").first().textContent()) ?? "", /left over|wrong/);
  assert.notEqual(await code.panel.locator(".explanation").textContent(), "");
  await screenshots("fails");
});

step("once it is fixed it holds, and the panel shows the outline of the proof", async () => {
  await code.goTo(7, 18);
  await code.press("Delete", "Delete", "Delete");
  await code.page.keyboard.insertText("rest");
  await code.panel.locator(".outdated svg.heap").waitFor();
  await code.press("Control+S");
  await code.statusBar("1 holds").waitFor();
  await expectGutter("sat");
  await code.editor(".codelens-decoration a", /\bholds/).waitFor();
  await code.editor(".squiggly-error").waitFor({ state: "detached" });
  await code.panel.locator(".outline li").first().waitFor();
  assert.equal(await code.panel.locator("svg.heap").count(), 0);
  await screenshots("holds");
});

step("a vacuous lemma is marked, and the panel shows its conflict", async () => {
  await typeAt(5, 3, "k < 0 && ");
  await code.press("Control+S");
  await code.statusBar("1 vacuous").waitFor();
  await expectGutter("vacuous");
  await code.panel.locator(".conflict").getByRole("button", { name: "k < 0" }).waitFor();
});

step("renaming a file updates the import of it", async () => {
  await code.rename("sorted.sl", "segments.sl");
  await code.open("insert.sl");
  await code.editor(".view-line", '"segments.sl"').waitFor();
  await code.statusBar("1 vacuous").waitFor();
});

step("completion has a snippet for a lemma", async () => {
  await typeAt(11, 1, "lemm");
  await code.retry(() => code.press("Control+Space"), code.page.locator(".suggest-widget .monaco-list-row", { hasText: "lemma" }));
  await code.press("Escape");
  await code.command("File: Save All Files");
  await code.command("View: Close All Editors");
  await code.page.locator("iframe.webview").waitFor({ state: "detached" });
});

step("opening a file decides its spec", async () => {
  await code.open("list.sl");
  await code.statusBar("1 sat").waitFor();
  await code.editor(".codelens-decoration a", /\bsat/).waitFor();
  await expectGutter("sat");
});

step("typing a violation of C1 gives a squiggle", async () => {
  await typeAt(5, 5, "min(S') > 0 && ");
  await code.editor(".squiggly-error").waitFor();
  await hoverAt(5, 10, "C1");
  await expectGutter("invalid");
  await code.command("File: Revert File");
  await code.editor(".squiggly-error").waitFor({ state: "detached" });
});

step("hovering on a predicate shows its closure", async () => {
  await hoverAt(2, 8, /TC\[.*consecutive|consecutive.*TC\[/s);
});

step("the lens opens a picture of the model", async () => {
  await code.press("Escape");
  await code.editor(".codelens-decoration a", /\bsat/).click();
  const cells = code.panel.locator("svg.heap .cell");
  await cells.first().waitFor();
  assert.equal(await cells.count(), 3);
  assert.equal(await code.panel.locator("svg.heap .pointer").count(), 3);
  assert.match((await code.panel.locator("svg.heap .legend").textContent()) ?? "", /plseg\(x, A; y, B\)/);
});

step("the panel typesets the closure of the predicate under the cursor", async () => {
  await code.panel.locator("section.closure:last-child").waitFor();
  await code.goTo(4, 3);
  await code.panel.locator("section.closure:first-child .katex-html").first().waitFor();
  assert.equal(await code.panel.locator(".math .katex").count(), 3);
  await code.panel.getByRole("button", { name: "Copy as LaTeX" }).click();
  await code.statusBar("Copied the closure").waitFor();
  assert.match(await code.page.evaluate<string>("navigator.clipboard.readText()"), /\\min/);
});

step("the panel has its fonts, and may load nothing else", async () => {
  const inPanel = (script: string) => code.panel.locator("body").evaluate(script);
  assert.equal(await inPanel(`document.fonts.load("1em KaTeX_Main").then((fonts) => fonts.length)`), 1);
  assert.equal(await inPanel(`fetch("data:,").then(() => "loaded", () => "refused")`), "refused");
});

step("an edit makes the verdict look stale", async () => {
  await typeAt(10, 3, "min(A) + 1 notin A && ");
  await code.statusBar("1 stale").waitFor();
  await expectGutter("stale");
  await code.panel.locator(".outdated svg.heap").waitFor();
});

step("saving gives unsat, and its conflict leads to the source", async () => {
  await code.press("Control+S");
  await code.statusBar("1 unsat").waitFor();
  await code.editor(".squiggly-error").waitFor();
  await code.editor(".codelens-decoration a", "unsat").waitFor();
  await expectGutter("failed");
  await code.panel.getByRole("button", { name: "plseg(x, A; y, B)" }).click();
  await code.statusBar("Ln 10, Col 65 (17 selected)").waitFor();
  assert.equal(await code.panel.locator("svg.heap").count(), 0);
});

step("the hover's link opens the panel", async () => {
  await code.command("View: Close Editors in Other Groups");
  await code.page.locator("iframe.webview").waitFor({ state: "detached" });
  const hover = await hoverAt(9, 8, "Show the conflict");
  await hover.locator("a[data-href^='command:seplog.showPanel']").click();
  await code.panel.locator(".conflict").waitFor();
});

step("a quick fix declares a variable", async () => {
  await typeAt(10, 3, "n > 0 && ");
  await hoverAt(10, 3, "undefined");
  await code.action("Quick Fix...", "Declare");
  await code.editor(".view-line", /n:\sint/).waitFor();
});

step("markup in comments shows as text, in the panel and in hovers", async () => {
  const markup = "<b>bold</b> **strong** [link](command:seplog.restart)";
  await typeAt(10, 15, ` /* ${markup} */`);
  await typeAt(8, 1, `// ${markup}`);
  await code.press("Control+S");
  await code.panel.getByRole("button", { name: markup }).waitFor();
  assert.equal(await code.panel.locator("b, strong, a").count(), 0);
  const hover = await hoverAt(9, 8, "Show the conflict");
  assert.equal(await hover.locator("p", { hasText: markup }).count(), 1);
});

step("a command in the wrong place says so", async () => {
  await code.goTo(2, 1);
  await code.command("Separation Logic: Show Abstraction of Spec");
  await code.notification(/spec/).waitFor();
});

step("the abstraction opens beside the spec", async () => {
  await code.goTo(9, 8);
  await code.command("Separation Logic: Show Abstraction of Spec");
  await code.page.locator('.monaco-editor[data-uri^="seplog-result:"] .view-line', { hasText: "min" }).first().waitFor();
});

step("a changed setting reaches the server", async () => {
  await typeAt(10, 3, "n < 9 && ");
  await code.statusBar("1 stale").waitFor();
  await code.configure({ "seplog.serverPath": wrapper, "seplog.decide": "onType" });
  await code.statusBar("1 unsat").waitFor();
});

step("the folder names the server only once it is trusted", async () => {
  await code.configure({ "seplog.serverPath": wrapper, "seplog.decide": "onDemand" });
  assert.equal(existsSync(pidFile), false);
  await code.trust();
  await decideOnNewServer();
  assert.equal(existsSync(pidFile), true);
});

step("the restart command replaces the server", async () => {
  const old = serverPid();
  await code.command("Separation Logic: Restart Server");
  await decideOnNewServer();
  assert.notEqual(serverPid(), old);
});

step("a crashed server is restarted once, and then left to the user", async () => {
  process.kill(serverPid(), "SIGKILL");
  await code.notification("crashed and was restarted").waitFor();
  await code.statusBar("1 stale").waitFor();
  process.kill(serverPid(), "SIGKILL");
  await code.statusBar("sl-lsp is not running").waitFor();
  await code.notification("crashed again").getByRole("button", { name: "Restart" }).click();
  await decideOnNewServer();
});

step("a missing server gives advice, and correcting the setting brings it back", async () => {
  await code.configure({ "seplog.serverPath": "./absent" });
  await code.notification("seplog.serverPath names no program").getByRole("button", { name: "Show Log" }).click();
  await code.page.locator('.monaco-editor[data-uri^="output:sl-lsp.seplog"]').waitFor();
  await code.statusBar("sl-lsp is not running").waitFor();
  await code.editor(".squiggly-error").waitFor({ state: "detached" });
  await code.configure({});
  await code.statusBar("1 unsat").waitFor();
});

step("a code action explains a diagnostic", async () => {
  await code.goTo(9, 8);
  await code.action("Source Action...", "Explain unsat");
  await code.page.getByRole("tab", { name: "Preview unsat.md" }).waitFor();
});
