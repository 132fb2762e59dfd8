// Bundles the extension and the panel into dist/, with the licences of what they contain.

import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

rmSync("dist", { recursive: true, force: true });

const common = { bundle: true, minify: true, metafile: true };
const bundles = await Promise.all([
  build({ ...common, entryPoints: ["src/extension.ts"], outdir: "dist", platform: "node", target: "node20", external: ["vscode"] }),
  build({
    ...common,
    entryPoints: ["src/webview/main.ts", "src/webview/panel.css"],
    outdir: "dist/webview",
    target: "chrome122",
    // Every VS Code reads WOFF2, so KaTeX's other copies of its fonts stay out.
    loader: { ".woff2": "file", ".woff": "empty", ".ttf": "empty" },
  }),
]);

const inputs = bundles.flatMap(({ metafile }) => Object.keys(metafile.inputs));
const packages = new Set(inputs.flatMap((input) => input.match(/^.*node_modules\/(@[^/]+\/)?[^/]+/)?.[0] ?? []));
const notices = [...packages].sort().flatMap((folder) =>
  readdirSync(folder)
    .filter((name) => /^licen[cs]e/i.test(name))
    .map((name) => `${folder.split("node_modules/").at(-1)}\n\n${readFileSync(`${folder}/${name}`, "utf8")}`),
);
writeFileSync("dist/third-party-notices.txt", notices.join("\n\n"));
