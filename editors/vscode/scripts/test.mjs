// Compiles and runs the tests in one folder of test/.

import { spawnSync } from "node:child_process";
import process from "node:process";
import { build } from "esbuild";

const [suite, ...flags] = process.argv.slice(2);
const { metafile } = await build({
  entryPoints: [`test/${suite}/*.test.ts`],
  outdir: `out/${suite}`,
  bundle: true,
  packages: "external",
  platform: "node",
  sourcemap: "inline",
  metafile: true,
});
const files = Object.keys(metafile.outputs);
const { status } = spawnSync(process.execPath, ["--enable-source-maps", "--test", "--test-reporter=spec", ...flags, ...files], { stdio: "inherit" });
process.exitCode = status ?? 1;
