// Runs the language server, and tells the user when it cannot.

import { setTimeout as delay } from "node:timers/promises";
import * as vscode from "vscode";
import {
  CloseAction,
  ErrorAction,
  type InitializeParams,
  LanguageClient,
  type LanguageClientOptions,
  type Middleware,
} from "vscode-languageclient/node";
import { findServer } from "./binary";
import type { Closure, Status, Target, Verdict } from "./protocol";

export const panelCommand = "seplog.showPanel";

const schemes = ["file", "untitled"];

/** A second crash this soon after the first is likely to repeat, so the user decides. */
const crashLoopMilliseconds = 60_000;

/** A program that is not sl-lsp may never answer, and would hold up every restart. */
const startMilliseconds = 30_000;

export function isServed(document: vscode.TextDocument): boolean {
  return document.languageId === "seplog" && schemes.includes(document.uri.scheme);
}

class Client extends LanguageClient {
  protected override fillInitializeParams(params: InitializeParams): void {
    super.fillInitializeParams(params);
    params.capabilities.experimental = { seplog: { status: true, showsResults: true, panelCommand, lemmas: true } };
  }

  /** The library's own pop-ups say nothing that a user can act on, so its errors are only logged. */
  override error(message: string, data?: unknown): void {
    super.error(message, data, false);
  }
}

export class Server {
  readonly log = vscode.window.createOutputChannel("Separation Logic", { log: true });
  private readonly statuses = new vscode.EventEmitter<Status>();
  private readonly changes = new vscode.EventEmitter<void>();
  readonly onStatus = this.statuses.event;
  /** Fires when the server has started, stopped or failed. */
  readonly onChange = this.changes.event;

  state: "stopped" | "running" | "failed" = "stopped";
  private client: Client | undefined;
  private transitions = Promise.resolve();
  private lastCrash = 0;

  constructor(
    private readonly extensionPath: string,
    private readonly middleware: Middleware,
  ) {}

  restart(): Promise<void> {
    return this.inTurn(async () => {
      await this.shutDown();
      await this.start();
    });
  }

  stop(): Promise<void> {
    return this.inTurn(() => this.shutDown());
  }

  verdict(target: Target): Promise<Verdict | undefined> {
    return this.ask("seplog/verdict", target);
  }

  closure(target: Target): Promise<Closure | undefined> {
    return this.ask("seplog/closure", target);
  }

  private async ask<Answer>(method: string, target: Target): Promise<Answer | undefined> {
    try {
      return (await this.client?.sendRequest<Answer | null>(method, target)) ?? undefined;
    } catch (error) {
      this.log.warn(`${method} failed`, error);
      return undefined;
    }
  }

  /** Two restarts at once would leave two servers. */
  private inTurn(transition: () => Promise<void>): Promise<void> {
    this.transitions = this.transitions.then(transition);
    return this.transitions;
  }

  private async start(): Promise<void> {
    let command: string;
    try {
      command = findServer({
        configured: vscode.workspace.getConfiguration("seplog").get("serverPath", ""),
        trusted: vscode.workspace.isTrusted,
        workspace: vscode.workspace.workspaceFolders?.[0]?.uri.fsPath,
        extension: this.extensionPath,
        path: process.env.PATH ?? "",
      });
    } catch (error) {
      this.fail((error as Error).message);
      return;
    }
    this.log.info(`Starting ${command}`);
    const client: Client = new Client("seplog", "Separation Logic", { command, args: ["serve"] }, this.options(() => this.closed(client)));
    client.onNotification("seplog/status", (status: Status) => this.statuses.fire(status));
    try {
      await Promise.race([client.start(), timeOut(startMilliseconds)]);
      this.client = client;
      this.enter("running");
    } catch (error) {
      this.log.error(`${command} did not start`, error);
      // The library rejects this, but ends the process all the same.
      client.dispose().catch(() => undefined);
      this.fail("sl-lsp did not start. See the log for why, and check that seplog.serverPath, if set, names sl-lsp.");
    }
  }

  private options(onClose: () => void): LanguageClientOptions {
    return {
      documentSelector: schemes.map((scheme) => ({ language: "seplog", scheme })),
      outputChannel: this.log,
      initializationOptions: vscode.workspace.getConfiguration().get("seplog"),
      initializationFailedHandler: () => false,
      markdown: { isTrusted: { enabledCommands: [panelCommand] }, supportHtml: false },
      middleware: this.middleware,
      errorHandler: {
        error: () => ({ action: ErrorAction.Continue, handled: true }),
        closed: () => {
          onClose();
          return { action: CloseAction.DoNotRestart, handled: true };
        },
      },
    };
  }

  private async shutDown(): Promise<void> {
    const client = this.client;
    this.client = undefined;
    this.enter("stopped");
    try {
      await client?.dispose();
    } catch (error) {
      this.log.warn("The server did not stop cleanly", error);
    }
  }

  /** Only the end of the current client is a crash: the others were stopped, or never started. */
  private closed(client: Client): void {
    if (client !== this.client) {
      return;
    }
    const repeated = Date.now() - this.lastCrash < crashLoopMilliseconds;
    this.lastCrash = Date.now();
    this.client = undefined;
    if (repeated) {
      this.fail("sl-lsp crashed again, so .sl files are not being checked. See the log for why, then restart it.");
      return;
    }
    void offer(vscode.window.showWarningMessage, "sl-lsp crashed and was restarted. If this repeats, see the log for why.", ["Show Log"]);
    void this.restart();
  }

  private fail(message: string): void {
    this.log.error(message);
    this.enter("failed");
    void offer(vscode.window.showErrorMessage, message, ["Restart", "Show Log", "Open Settings"]);
  }

  private enter(state: Server["state"]): void {
    this.state = state;
    void vscode.commands.executeCommand("setContext", "seplog.running", state === "running");
    this.changes.fire();
  }
}

async function timeOut(milliseconds: number): Promise<never> {
  await delay(milliseconds, undefined, { ref: false });
  throw new Error(`No answer in ${milliseconds / 1000} s`);
}

const remedies = {
  Restart: () => vscode.commands.executeCommand("seplog.restart"),
  "Show Log": () => vscode.commands.executeCommand("seplog.showLog"),
  "Open Settings": () => vscode.commands.executeCommand("workbench.action.openSettings", "seplog.serverPath"),
};

async function offer(
  show: typeof vscode.window.showErrorMessage,
  message: string,
  choices: (keyof typeof remedies)[],
): Promise<void> {
  const choice = await show(message, ...choices);
  if (choice !== undefined) {
    await remedies[choice]();
  }
}
