// Shows each spec's state in the gutter, and the file's in the status bar.

import * as vscode from "vscode";
import { toRange } from "./editor";
import { describe, type Mark, markOf, marks, pressingFirst, summarize } from "./marks";
import type { SpecStatus, Target } from "./protocol";
import { isServed, panelCommand, type Server } from "./server";

const maxSpecsInTooltip = 20;

const backgrounds: Partial<Record<Mark, string>> = {
  failed: "statusBarItem.errorBackground",
  unknown: "statusBarItem.warningBackground",
};

export class Indicators implements vscode.Disposable {
  private readonly specs = new Map<string, SpecStatus[]>();
  private readonly item = vscode.window.createStatusBarItem("status", vscode.StatusBarAlignment.Left);
  private readonly gutter = new Map<Mark, vscode.TextEditorDecorationType>();
  private readonly subscriptions: vscode.Disposable[];

  constructor(
    private readonly server: Server,
    extension: vscode.Uri,
  ) {
    this.item.name = "Separation Logic";
    for (const mark of marks) {
      const gutterIconPath = vscode.Uri.joinPath(extension, "media", "gutter", `${mark}.svg`);
      this.gutter.set(mark, vscode.window.createTextEditorDecorationType({ gutterIconPath, gutterIconSize: "80%" }));
    }
    this.subscriptions = [
      server.onStatus(({ uri, specs }) => {
        if (specs.length > 0) {
          this.specs.set(uri, specs);
        } else {
          this.specs.delete(uri);
        }
        this.draw();
      }),
      server.onChange(() => {
        if (server.state !== "running") {
          this.specs.clear();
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

  private specsOf(editor: vscode.TextEditor): SpecStatus[] {
    return this.specs.get(editor.document.uri.toString()) ?? [];
  }

  private draw(): void {
    const { activeTextEditor, visibleTextEditors } = vscode.window;
    for (const editor of visibleTextEditors) {
      for (const [mark, decoration] of this.gutter) {
        const marked = this.specsOf(editor).filter((spec) => markOf(spec) === mark);
        editor.setDecorations(decoration, marked.map((spec) => toRange(spec.selectionRange)));
      }
    }
    // The summary stays while the focus is in the panel or the log.
    const editor = [activeTextEditor, ...visibleTextEditors].find((candidate) => candidate && isServed(candidate.document));
    if (editor === undefined) {
      this.item.hide();
    } else if (this.server.state === "failed") {
      this.show("$(error) sl-lsp is not running", "failed", "Restart the server", "seplog.restart");
    } else {
      this.showSummary(editor);
    }
  }

  private showSummary(editor: vscode.TextEditor): void {
    const specs = pressingFirst(this.specsOf(editor));
    const summary = summarize(specs);
    if (summary === undefined) {
      this.item.hide();
      return;
    }
    const lines = specs.slice(0, maxSpecsInTooltip).map((spec) => `${spec.name} — ${describe(spec)}`);
    // A click decides what is stale, or else opens the panel on the most pressing spec.
    const uri = editor.document.uri.toString();
    const [command, target] = summary.mark === "stale" ? ["seplog.decide", { uri }] : [panelCommand, { uri, name: specs[0]?.name }];
    this.show(summary.text, summary.mark, lines.join("\n"), command, target);
  }

  private show(text: string, mark: Mark, tooltip: string, command: string, target?: Target): void {
    const background = backgrounds[mark];
    this.item.text = text;
    this.item.tooltip = tooltip;
    this.item.command = { title: text, command, arguments: [target] };
    this.item.backgroundColor = background === undefined ? undefined : new vscode.ThemeColor(background);
    this.item.show();
  }
}
