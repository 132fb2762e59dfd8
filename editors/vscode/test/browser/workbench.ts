// Starts real VS Code with the packaged extension, and drives it as a user would.

import { type ChildProcess, execFileSync, spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { createInterface } from "node:readline";
import { type Browser, chromium, errors, type FrameLocator, type Locator, type Page } from "playwright-core";

const patience = 120_000;

const settingsFile = ".vscode/settings.json";

const userSettings = {
  "workbench.startupEditor": "none",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "chat.disableAIFeatures": true,
  "files.autoSave": "off",
  "workbench.quickOpen.closeOnFocusLost": false,
  "workbench.reduceMotion": "on",
  "security.workspace.trust.startupPrompt": "never",
  "security.workspace.trust.banner": "never",
  "window.autoDetectColorScheme": true,
  "editor.cursorBlinking": "solid",
  "editor.occurrencesHighlight": "off",
  "editor.minimap.enabled": false,
  "editor.quickSuggestions": { other: "off" },
  "editor.suggestOnTriggerCharacters": false,
  "editor.parameterHints.enabled": false,
};

export class Workbench {
  readonly home = mkdtempSync(path.join(tmpdir(), "seplog-"));
  readonly folder = path.join(this.home, "specs");
  page!: Page;
  private server: ChildProcess | undefined;
  private browser: Browser | undefined;

  /** Opens a folder with these files and settings, which is not trusted at first. */
  async start(files: Record<string, string>, settings: object): Promise<void> {
    for (const [name, text] of Object.entries({ ...files, [settingsFile]: JSON.stringify(settings) })) {
      write(path.join(this.folder, name), text);
    }
    write(path.join(this.home, "data", "User", "settings.json"), JSON.stringify(userSettings));
    const address = await this.serve();
    this.browser = await chromium.launch({
      executablePath: findChromium(),
      args: ["--disable-gpu", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
    });
    const context = await this.browser.newContext({
      viewport: { width: 1360, height: 760 },
      permissions: ["clipboard-read", "clipboard-write"],
    });
    context.setDefaultTimeout(patience);
    this.page = await context.newPage();
    await this.page.goto(`${address}?folder=${this.folder}`);
  }

  async stop(): Promise<void> {
    await this.browser?.close();
    if (this.server && this.kill()) {
      await once(this.server, "exit");
    }
    rmSync(this.home, { recursive: true, force: true, maxRetries: 5 });
  }

  /** Reports whether there was a server to end. */
  private kill(): boolean {
    const { server } = this;
    return server?.pid !== undefined && (server.exitCode ?? server.signalCode) === null && process.kill(-server.pid, "SIGKILL");
  }

  /** Replaces the folder's settings. The window's title shows when VS Code has read them. */
  async configure(settings: object): Promise<void> {
    const title = randomUUID();
    await this.retry(
      () => writeFile(path.join(this.folder, settingsFile), JSON.stringify({ ...settings, "window.title": title })),
      this.page.locator(".command-center", { hasText: title }),
    );
  }

  async trust(): Promise<void> {
    const dialog = this.page.locator(".monaco-modal-editor-block");
    await this.statusBar("Restricted Mode").click();
    await dialog.getByRole("button", { name: /^Trust/ }).first().click();
    await this.statusBar("Restricted Mode").waitFor({ state: "detached" });
    await dialog.getByRole("button", { name: /^Close/ }).first().click();
  }

  private async serve(): Promise<string> {
    const modules = path.join(execFileSync("test/browser/install-vscode", { encoding: "utf8" }).trim(), "node_modules");
    const node = path.join(modules, "server-node", "bin", "node");
    writeFileSync(path.join(this.home, "config.yaml"), "bind-addr: 127.0.0.1:0\nauth: none\n");
    const args = [path.join(modules, "code-server/out/node/entry.js"), "--config=config.yaml", "--user-data-dir=data", "--extensions-dir=extensions"];
    // A bare environment: PORT and the like would move the server, and an sl-lsp on the PATH would hide a missing one.
    const options = { cwd: this.home, env: { HOME: this.home, PATH: "/usr/bin:/bin", EXTENSIONS_GALLERY: "{}" } };
    execFileSync(node, [...args, "--install-extension", path.resolve("seplog.vsix")], { ...options, stdio: "pipe" });
    const flags = ["telemetry", "update-check", "proxy", "getting-started-override"].map((flag) => `--disable-${flag}`);
    const server = spawn(node, [...args, ...flags], { ...options, detached: true, stdio: ["ignore", "pipe", "ignore"] });
    this.server = server;
    // It has a process group of its own, so an interrupted test would leave it listening.
    process.once("exit", () => this.kill());
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) {
      process.once(signal, () => process.exit(1));
    }
    for await (const line of createInterface(server.stdout)) {
      const address = /listening on (http:\/\/127\.0\.0\.1:\d+\/)/.exec(line)?.[1];
      if (address !== undefined) {
        setImmediate(() => server.stdout.resume());
        return address;
      }
    }
    throw new Error("code-server ended before it listened");
  }

  /** Repeats a gesture until it has its effect. A busy VS Code drops gestures, and gives no sign of being ready. */
  async retry(gesture: () => Promise<void>, effect: Locator): Promise<void> {
    for (const deadline = Date.now() + patience; ; ) {
      await gesture();
      try {
        await effect.first().waitFor({ timeout: 3000 });
        return;
      } catch (error) {
        if (!(error instanceof errors.TimeoutError) || Date.now() > deadline) {
          throw error;
        }
      }
    }
  }

  async open(name: string): Promise<void> {
    await this.retry(
      () => this.page.getByRole("treeitem", { name }).first().dblclick(),
      this.page.locator(`.editor-instance .monaco-editor[data-uri$="/${name}"]`),
    );
  }

  /** Renames a file in the Explorer, and accepts the edits that an extension offers to go with that. */
  async rename(name: string, newName: string): Promise<void> {
    const input = this.page.locator(".explorer-item .monaco-inputbox input");
    await this.retry(async () => {
      await this.page.getByRole("treeitem", { name }).first().click();
      await this.press("F2");
    }, input);
    await input.fill(newName);
    await this.press("Enter");
    await this.page.locator(".monaco-dialog-box").getByRole("button", { name: "OK" }).click();
  }

  async press(...keys: string[]): Promise<void> {
    for (const key of keys) {
      await this.page.keyboard.press(key);
    }
  }

  async command(title: string): Promise<void> {
    const input = this.page.locator(".quick-input-box input");
    const entry = this.page.locator(".quick-input-list .monaco-list-row", { hasText: title });
    await this.retry(() => this.press("F1"), input);
    await this.retry(async () => {
      await input.clear();
      await input.fill(`>${title}`);
    }, entry);
    await entry.first().click();
  }

  /** Takes a code action at the cursor. */
  async action(menu: "Quick Fix..." | "Source Action...", title: string): Promise<void> {
    const entries = this.page.locator(".action-widget .monaco-list-row.action");
    await this.retry(() => this.press("Escape").then(() => this.command(menu)), entries.filter({ hasText: title }));
    const index = (await entries.allTextContents()).findIndex((text) => text.includes(title));
    await this.press(...repeat("ArrowDown", index), "Enter");
  }

  /** Moves the cursor in the first editor. */
  async goTo(line: number, column: number): Promise<void> {
    await this.retry(async () => {
      await this.editor(".native-edit-context").focus();
      await this.press("Escape", "Control+Home", ...repeat("ArrowDown", line - 1), ...repeat("ArrowRight", column - 1));
    }, this.statusBar(new RegExp(`Ln ${line}, Col ${column}\\b`)));
  }

  editor(selector: string, text?: string | RegExp): Locator {
    return this.page.locator(`.editor-instance ${selector}`, { hasText: text }).first();
  }

  statusBar(text: string | RegExp): Locator {
    return this.page.locator(".statusbar-item", { hasText: text });
  }

  notification(text: string | RegExp): Locator {
    return this.page.locator(".notification-toast", { hasText: text });
  }

  get panel(): FrameLocator {
    return this.page.frameLocator("iframe.webview").frameLocator("#active-frame");
  }
}

function repeat(key: string, times: number): string[] {
  return Array<string>(times).fill(key);
}

function write(file: string, text: string): void {
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(file, text);
}

function findChromium(): string {
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  const candidates = ["chromium", "chromium-browser", "google-chrome"].flatMap((name) => folders.map((folder) => path.join(folder, name)));
  const found = process.env.CHROMIUM ?? candidates.find((file) => existsSync(file));
  if (found === undefined) {
    throw new Error("Chromium was not found. Install it, or set CHROMIUM to its path.");
  }
  return found;
}
