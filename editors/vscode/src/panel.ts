// The side panel. It follows the cursor through specs, lemmas and predicates.

import { randomUUID } from "node:crypto";
import * as vscode from "vscode";
import { cursorOf, reveal } from "./editor";
import { page } from "./page";
import type { Target } from "./protocol";
import { isServed, type Server } from "./server";
import { type Action, outdatedBy, titleOf, type View } from "./view";

const settleMilliseconds = 80;

export class Panel {
  private readonly panel: vscode.WebviewPanel;
  private view: View = {};
  private claim: Target | undefined;
  private predicate: Target | undefined;
  /** Where the cursor has gone, and what a lens or a link has asked for, since the last refresh. */
  private cursor: Target | undefined;
  private requested: Target | undefined;
  private timer: NodeJS.Timeout | undefined;
  private refreshes = Promise.resolve();
  private closed = false;

  constructor(
    private readonly server: Server,
    extension: vscode.Uri,
    onClose: () => void,
  ) {
    const assets = vscode.Uri.joinPath(extension, "dist", "webview");
    this.panel = vscode.window.createWebviewPanel(
      "seplog.panel",
      "Model",
      { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true },
      { enableScripts: true, enableForms: false, localResourceRoots: [assets] },
    );
    const { webview } = this.panel;
    const asset = (name: string) => webview.asWebviewUri(vscode.Uri.joinPath(assets, name)).toString();
    webview.html = page(webview.cspSource, randomUUID(), asset("main.js"), asset("panel.css"));

    const subscriptions = vscode.Disposable.from(
      webview.onDidReceiveMessage((action: Action) => this.act(action)),
      server.onStatus(() => this.schedule()),
      server.onChange(() => this.schedule()),
      vscode.workspace.onDidChangeTextDocument(({ document }) => {
        if (isServed(document)) {
          this.schedule();
        }
      }),
      vscode.window.onDidChangeActiveTextEditor((editor) => this.follow(editor)),
      vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => this.follow(textEditor)),
    );
    this.panel.onDidDispose(() => {
      this.closed = true;
      clearTimeout(this.timer);
      subscriptions.dispose();
      onClose();
    });
  }

  /** Brings the panel forward on a spec or lemma, or else on what is at the cursor, and has it decided if it is stale. */
  async show(target: Target | undefined): Promise<void> {
    this.panel.reveal(undefined, true);
    this.follow(vscode.window.activeTextEditor);
    this.requested = target;
    await this.refresh();
    if (this.view.verdict?.state === "stale") {
      await this.act({ kind: "decide" });
    }
  }

  private follow(editor: vscode.TextEditor | undefined): void {
    if (editor !== undefined && editor === vscode.window.activeTextEditor && isServed(editor.document)) {
      this.cursor = cursorOf(editor);
      this.schedule();
    }
  }

  private schedule(): void {
    this.timer ??= setTimeout(() => void this.refresh(), settleMilliseconds);
  }

  /** Refreshes run in turn, so that a slow answer never replaces a newer one. */
  private refresh(): Promise<void> {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.refreshes = this.refreshes.then(async () => {
      this.view = await this.nextView();
      this.post();
    });
    return this.refreshes;
  }

  private async nextView(): Promise<View> {
    const { server, cursor } = this;
    const place = this.requested ?? cursor;
    this.cursor = this.requested = undefined;
    let [verdict, closure] = await Promise.all([place && server.verdict(place), cursor && server.closure(cursor)]);
    const closureFirst = verdict === undefined && (closure !== undefined || this.view.closureFirst);
    if (verdict) {
      this.claim = { uri: verdict.uri, name: verdict.name };
    } else if (this.claim) {
      verdict = await server.verdict(this.claim);
    }
    if (cursor && closure) {
      this.predicate = { uri: cursor.uri, name: closure.name };
    } else if (this.predicate) {
      closure = await server.closure(this.predicate);
    }
    return { verdict, outdated: outdatedBy(verdict, this.view), closure, closureFirst, serverFailed: server.state === "failed" };
  }

  private post(): void {
    if (!this.closed) {
      this.panel.title = titleOf(this.view);
      void this.panel.webview.postMessage(this.view);
    }
  }

  private async act(action: Action): Promise<void> {
    const { verdict } = this.view;
    switch (action.kind) {
      case "ready":
        this.post();
        break;
      case "revealClaim":
      case "revealConjunct": {
        const range = "index" in action ? verdict?.conflict?.[action.index]?.range : verdict?.selectionRange;
        if (verdict && range) {
          await reveal(verdict.uri, range);
        }
        break;
      }
      case "decide":
      case "decideLonger":
        await vscode.commands.executeCommand(`seplog.${action.kind}`, this.claim);
        break;
      case "copyOpenGoal":
        if (verdict?.openGoal !== undefined) {
          await vscode.env.clipboard.writeText(verdict.openGoal);
          vscode.window.setStatusBarMessage("Copied the open goal", 3000);
        }
        break;
      case "copyClosure":
        await vscode.commands.executeCommand("seplog.copyClosure", { ...this.predicate, format: action.format });
    }
  }
}
