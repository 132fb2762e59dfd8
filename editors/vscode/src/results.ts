// Gives the server's commands a target when they have none, and shows their results.

import * as vscode from "vscode";
import type { ExecuteCommandSignature } from "vscode-languageclient/node";
import { activeCursor, isTarget } from "./editor";
import type { Target } from "./protocol";
import { panelCommand } from "./server";

const scheme = "seplog-abstraction";

export class Results implements vscode.TextDocumentContentProvider, vscode.Disposable {
  private readonly abstractions = new Map<string, string>();
  private readonly changes = new vscode.EventEmitter<vscode.Uri>();
  readonly onDidChange = this.changes.event;
  private readonly registration = vscode.workspace.registerTextDocumentContentProvider(scheme, this);

  dispose(): void {
    this.registration.dispose();
    this.changes.dispose();
  }

  provideTextDocumentContent(uri: vscode.Uri): string | undefined {
    return this.abstractions.get(uri.toString());
  }

  async execute(command: string, argument: unknown, send: ExecuteCommandSignature): Promise<unknown> {
    const target = isTarget(argument) ? argument : defaultTarget(command);
    if (target === undefined) {
      return undefined;
    }
    if (command === "seplog.showModel") {
      return vscode.commands.executeCommand(panelCommand, target);
    }
    let result: unknown;
    try {
      result = await send(command, [target]);
    } catch (error) {
      // Such as "no spec here", which VS Code would put in a modal dialog.
      void vscode.window.showWarningMessage((error as Error).message);
    }
    if (typeof result === "string" && command === "seplog.copyClosure") {
      await vscode.env.clipboard.writeText(result);
      vscode.window.setStatusBarMessage("Copied the closure", 3000);
    } else if (typeof result === "string" && command === "seplog.showAbstraction") {
      await this.showAbstraction(target, result);
    }
    return result;
  }

  /** A read-only document has highlighting, but is not checked as if it were a spec file. */
  private async showAbstraction(target: Target, text: string): Promise<void> {
    const uri = vscode.Uri.from({ scheme, path: `Abs(${target.name ?? "φ"}).sl` });
    this.abstractions.set(uri.toString(), text);
    this.changes.fire(uri);
    await vscode.window.showTextDocument(uri, { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true });
  }
}

function defaultTarget(command: string): Target | undefined {
  const cursor = activeCursor();
  return cursor && command === "seplog.decide" ? { uri: cursor.uri } : cursor;
}
