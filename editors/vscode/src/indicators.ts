// Shows each spec's state in the gutter, and the file's in the status bar.

import * as vscode from "vscode";
import { toRange } from "./editor";
import { describe, type Mark, markOf, marks, pressingFirst, summarize } from "./marks";
import type { SpecStatus } from "./protocol";
import { isServed, panelCommand, type Server } from "./server";

const maxSpecsInTooltip = 20;

/** It takes no arguments, since VS Code loses those of a click that meets an update. */
const clickCommand = "seplog.clickStatus";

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
    this.item.command = clickCommand;
    for (const mark of marks) {
      const gutterIconPath = vscode.Uri.joinPath(extension, "media", "gutter", `${mark}.svg`);
      this.gutter.set(mark, vscode.window.createTextEditorDecorationType({ gutterIconPath, gutterIconSize: "80%" }));
    }
    this.subscriptions = [
      vscode.commands.registerCommand(clickCommand, () => this.click()),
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
    for (const editor of vscode.window.visibleTextEditors) {
      for (const [mark, decoration] of this.gutter) {
        const marked = this.specsOf(editor).filter((spec) => markOf(spec) === mark);
        editor.setDecorations(decoration, marked.map((spec) => toRange(spec.selectionRange)));
      }
    }
    const editor = summedUpEditor();
    const specs = editor ? pressingFirst(this.specsOf(editor)) : [];
    const summary = summarize(specs);
    if (editor && this.server.state === "failed") {
      this.show("$(error) sl-lsp is not running", "failed", "Restart the server");
    } else if (summary) {
      const lines = specs.slice(0, maxSpecsInTooltip).map((spec) => `${spec.name} — ${describe(spec)}`);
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

  /** Attends to what is most pressing: a failed server, stale specs, or else the first spec of the summary. */
  private async click(): Promise<void> {
    const editor = summedUpEditor();
    const uri = editor?.document.uri.toString();
    const spec = editor && pressingFirst(this.specsOf(editor))[0];
    if (this.server.state === "failed") {
      await this.server.restart();
    } else if (spec?.state === "stale") {
      await vscode.commands.executeCommand("seplog.decide", { uri });
    } else if (spec) {
      await vscode.commands.executeCommand(panelCommand, { uri, name: spec.name });
    }
  }
}

/** The summary stays while the focus is in the panel or the log. */
function summedUpEditor(): vscode.TextEditor | undefined {
  const { activeTextEditor, visibleTextEditors } = vscode.window;
  return [activeTextEditor, ...visibleTextEditors].find((editor) => editor && isServed(editor.document));
}
