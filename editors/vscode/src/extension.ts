// Puts the extension's parts together.

import * as vscode from "vscode";
import { activeCursor, isTarget } from "./editor";
import { Indicators } from "./indicators";
import { Panel } from "./panel";
import { Results } from "./results";
import { panelCommand, Server } from "./server";

let running: Server | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const results = new Results();
  const server = new Server(context.extensionPath, {
    executeCommand: (command, args, send) => results.execute(command, args[0], send),
  });
  let panel: Panel | undefined;

  context.subscriptions.push(
    results,
    server.log,
    new Indicators(server, context.extensionUri),
    vscode.commands.registerCommand(panelCommand, (argument: unknown) => {
      panel ??= new Panel(server, context.extensionUri, () => (panel = undefined));
      return panel.show(isTarget(argument) ? argument : undefined);
    }),
    vscode.commands.registerCommand("seplog.copyClosureAsLatex", () =>
      vscode.commands.executeCommand("seplog.copyClosure", { ...activeCursor(), format: "latex" }),
    ),
    vscode.commands.registerCommand("seplog.restart", () => server.restart()),
    vscode.commands.registerCommand("seplog.showLog", () => server.log.show()),
    vscode.workspace.onDidGrantWorkspaceTrust(() => server.restart()),
    vscode.workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration("seplog.serverPath")) {
        void server.restart();
      }
    }),
  );
  running = server;
  await server.restart();
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}
