// Builds the server and packs it with the bundled extension, for this platform.

import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import process from "node:process";
import { createVSIX } from "@vscode/vsce";

const system = existsSync("/etc/alpine-release") ? "alpine" : process.platform;
const target = `${system}-${process.arch === "arm" ? "armhf" : process.arch}`;

execFileSync("go", ["build", "-ldflags=-s -w", "-o", "editors/vscode/server/", "./cmd/sl-lsp"], { cwd: "../..", stdio: "inherit" });
await createVSIX({ target, packagePath: "seplog.vsix", dependencies: false, allowMissingRepository: true, skipLicense: true });
