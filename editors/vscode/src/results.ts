// Gives the server's commands a target when they have none, and shows their results.

import * as vscode from "vscode";
import type { ExecuteCommandSignature } from "vscode-languageclient/node";
import { activeCursor, isTarget } from "./editor";
import type { Target } from "./protocol";
import { panelCommand } from "./server";

const scheme = "seplog-result";

export class Results implements vscode.TextDocumentContentProvider, vscode.Disposable {
  private readonly documents = new Map<string, string>();
  private readonly changes = new vscode.EventEmitter<vscode.Uri>();
  readonly onDidChange = this.changes.event;
  private readonly registration = vscode.workspace.registerTextDocumentContentProvider(scheme, this);

  dispose(): void {
    this.registration.dispose();
    this.changes.dispose();
  }

  provideTextDocumentContent(uri: vscode.Uri): string | undefined {
    return this.documents.get(uri.toString());
  }

  async execute(command: string, argument: unknown, send: ExecuteCommandSignature): Promise<unknown> {
    const target = isTarget(argument) ? argument : defaultTarget(command);
    if (target === undefined) {
      return undefined;
    }
    if (command === "seplog.showModel" || command === "seplog.showLemma") {
      return vscode.commands.executeCommand(panelCommand, target);
    }
    try {
      const result: unknown = await send(command, [target]);
      if (typeof result === "string") {
        await this.show(command, target, result);
      }
      return result;
    } catch (error) {
      // Such as "there is no such spec", which VS Code would put in a modal dialog.
      void vscode.window.showWarningMessage((error as Error).message);
      return undefined;
    }
  }

  private async show(command: string, target: Target, text: string): Promise<void> {
    switch (command) {
      case "seplog.copyClosure":
        await vscode.env.clipboard.writeText(text);
        vscode.window.setStatusBarMessage("Copied the closure", 3000);
        break;
      case "seplog.showAbstraction":
        await vscode.window.showTextDocument(this.provide(`Abs(${target.name ?? "φ"}).sl`, text), {
          viewColumn: vscode.ViewColumn.Beside,
          preserveFocus: true,
        });
        break;
      case "seplog.explain":
        await vscode.commands.executeCommand("markdown.showPreviewToSide", this.provide(`${target.code ?? "diagnostic"}.md`, text));
    }
  }

  /** Makes a read-only document. It has highlighting, but the server does not check it. */
  private provide(name: string, text: string): vscode.Uri {
    const uri = vscode.Uri.from({ scheme, path: `/${name}` });
    this.documents.set(uri.toString(), text);
    this.changes.fire(uri);
    return uri;
  }
}

function defaultTarget(command: string): Target | undefined {
  const cursor = activeCursor();
  return cursor && command === "seplog.decide" ? { uri: cursor.uri } : cursor;
}
