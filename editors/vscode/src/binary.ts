// Finds the program to run as the server.

import { accessSync, constants, statSync } from "node:fs";
import { homedir } from "node:os";
import path from "node:path";

export interface Search {
  /** The setting seplog.serverPath. */
  configured: string;
  trusted: boolean;
  workspace: string | undefined;
  extension: string;
  /** The environment's PATH. */
  path: string;
}

const suffix = process.platform === "win32" ? ".exe" : "";

/** Returns an absolute path, or throws an error that says what to do. */
export function findServer(search: Search): string {
  const configured = search.trusted ? search.configured.trim() : "";
  const candidates =
    configured === ""
      ? [path.join(search.extension, "server", "sl-lsp"), ...onPath("sl-lsp", search)]
      : resolve(configured, search);
  const found = candidates.flatMap((file) => [file + suffix, file]).find(isProgram);
  if (found !== undefined) {
    return found;
  }
  throw new Error(
    configured === ""
      ? "sl-lsp was not found. Install the extension that was built for this platform, put sl-lsp on the PATH, or set seplog.serverPath."
      : "The setting seplog.serverPath names no program that can be run. Correct it, or clear it to use the bundled server.",
  );
}

function resolve(configured: string, search: Search): string[] {
  if (path.basename(configured) === configured) {
    return onPath(configured, search);
  }
  const file = configured.replace(/^~(?=[/\\])/, homedir).replace(/^\$\{workspaceFolder\}/, ".");
  if (path.isAbsolute(file)) {
    return [file];
  }
  return search.workspace === undefined ? [] : [path.resolve(search.workspace, file)];
}

/** Relative entries are skipped: they could lead into a workspace that is not trusted. */
function onPath(name: string, search: Search): string[] {
  const folders = search.path.split(path.delimiter).filter((folder) => path.isAbsolute(folder));
  return folders.map((folder) => path.join(folder, name));
}

function isProgram(file: string): boolean {
  try {
    accessSync(file, constants.X_OK);
    return statSync(file).isFile();
  } catch {
    return false;
  }
}
