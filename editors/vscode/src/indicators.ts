// Shows the state of each spec and lemma in the gutter, and the file's in the status bar.

import * as vscode from "vscode";
import { toRange } from "./editor";
import { describe, type Mark, markOf, marks, urgentFirst, summarize } from "./marks";
import type { ClaimStatus } from "./protocol";
import { isServed, panelCommand, type Server } from "./server";

const maxClaimsInTooltip = 20;

/** It takes no arguments, since VS Code loses those of a click that meets an update. */
const clickCommand = "seplog.clickStatus";

const backgrounds: Partial<Record<Mark, string>> = {
  failed: "statusBarItem.errorBackground",
  unknown: "statusBarItem.warningBackground",
  vacuous: "statusBarItem.warningBackground",
};

export class Indicators implements vscode.Disposable {
  private readonly claims = new Map<string, ClaimStatus[]>();
  private readonly item = vscode.window.createStatusBarItem("status", vscode.StatusBarAlignment.Left);
  private readonly gutter = new Map<Mark, vscode.TextEditorDecorationType>();
  private readonly subscriptions: vscode.Disposable[];

  constructor(
    private readonly server: Server,
    extension: vscode.Uri,
  ) {
    this.item.name = "Separation Logic";
    this.item.command = clickCommand;
    for (const mark of marks) {
      const gutterIconPath = vscode.Uri.joinPath(extension, "media", "gutter", `${mark}.svg`);
      this.gutter.set(mark, vscode.window.createTextEditorDecorationType({ gutterIconPath, gutterIconSize: "80%" }));
    }
    this.subscriptions = [
      vscode.commands.registerCommand(clickCommand, () => this.click()),
      server.onStatus(({ uri, specs, lemmas = [] }) => {
        const claims = [...specs, ...lemmas];
        if (claims.length > 0) {
          this.claims.set(uri, claims);
        } else {
          this.claims.delete(uri);
        }
        this.draw();
      }),
      server.onChange(() => {
        if (server.state !== "running") {
          this.claims.clear();
        }
        this.draw();
      }),
      vscode.window.onDidChangeVisibleTextEditors(() => this.draw()),
      vscode.window.onDidChangeActiveTextEditor(() => this.draw()),
    ];
  }

  dispose(): void {
    vscode.Disposable.from(...this.subscriptions, ...this.gutter.values(), this.item).dispose();
  }

  private claimsOf(editor: vscode.TextEditor): ClaimStatus[] {
    return this.claims.get(editor.document.uri.toString()) ?? [];
  }

  private draw(): void {
    for (const editor of vscode.window.visibleTextEditors) {
      for (const [mark, decoration] of this.gutter) {
        const marked = this.claimsOf(editor).filter((claim) => markOf(claim) === mark);
        editor.setDecorations(decoration, marked.map((claim) => toRange(claim.selectionRange)));
      }
    }
    const editor = summedUpEditor();
    const claims = editor ? urgentFirst(this.claimsOf(editor)) : [];
    const summary = summarize(claims);
    if (editor && this.server.state === "failed") {
      this.show("$(error) sl-lsp is not running", "failed", "Restart the server");
    } else if (summary) {
      const lines = claims.slice(0, maxClaimsInTooltip).map((claim) => `${claim.name} — ${describe(claim)}`);
      this.show(summary.text, summary.mark, lines.join("\n"));
    } else {
      this.item.hide();
    }
  }

  private show(text: string, mark: Mark, tooltip: string): void {
    const background = backgrounds[mark];
    this.item.text = text;
    this.item.tooltip = tooltip;
    this.item.backgroundColor = background === undefined ? undefined : new vscode.ThemeColor(background);
    this.item.show();
  }

  /** Acts on what is most urgent: a failed server, stale claims, or else the first claim of the summary. */
  private async click(): Promise<void> {
    const editor = summedUpEditor();
    const uri = editor?.document.uri.toString();
    const claim = editor && urgentFirst(this.claimsOf(editor))[0];
    if (this.server.state === "failed") {
      await this.server.restart();
    } else if (claim?.state === "stale") {
      await vscode.commands.executeCommand("seplog.decide", { uri });
    } else if (claim) {
      await vscode.commands.executeCommand(panelCommand, { uri, name: claim.name });
    }
  }
}

/** The summary stays while the focus is in the panel or the log. */
function summedUpEditor(): vscode.TextEditor | undefined {
  const { activeTextEditor, visibleTextEditors } = vscode.window;
  return [activeTextEditor, ...visibleTextEditors].find((editor) => editor && isServed(editor.document));
}
