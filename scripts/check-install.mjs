// Installs the package outside the checkout, from `npm pack` and from a git URL of the last commit, and uses it as a
// customer would. Usage: npm run check:install [-- pack | git]
import assert from "node:assert/strict";
import { execSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { pathToFileURL } from "node:url";

const checkout = process.cwd();
const compiler = createRequire(import.meta.url).resolve("typescript/bin/tsc");
const run = (command, cwd) => execSync(command, { cwd, stdio: ["ignore", "inherit", "inherit"] });

const USE = `
const direct = bivariateNormalCdf(0, 0, 0.5);
call("MVNDIST", "none", [[0, 0, 0, 0]], 0.5, null, "method=sov").then(([[cell]]) => {
  if (!(Math.abs(direct - 1 / 3) < 1e-14 && Math.abs(Number(cell) - 1 / 5) < 1e-4)) throw new Error("Wrong answer.");
});`;
const IMPORTS = 'import { bivariateNormalCdf } from "orthant";\nimport { call } from "orthant/cells";';
const REQUIRES = 'const { bivariateNormalCdf } = require("orthant");\nconst { call } = require("orthant/cells");';
const MISUSE = '\n// @ts-expect-error The types are real, not `any`.\nbivariateNormalCdf("0", 0, 0);';

const SOURCES = {
  pack(scratch) {
    run(`npm pack --loglevel warn --pack-destination "${scratch}"`, checkout);
    return join(
      scratch,
      readdirSync(scratch).find((name) => name.endsWith(".tgz")),
    );
  },
  git: () => `git+${pathToFileURL(checkout)}`,
};

function checkLibrary(project) {
  const typed = IMPORTS + USE + MISUSE;
  const files = { "use.mjs": IMPORTS + USE, "use.cjs": REQUIRES + USE, "typed.mts": typed, "typed.cts": typed };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(project, name), text);
  run("node use.mjs && node use.cjs", project);
  run(`node "${compiler}" --noEmit --strict --module node16 --target es2022 typed.mts typed.cts`, project);
}

async function checkServer(project) {
  const isWindows = process.platform === "win32";
  // npx starts the server as a grandchild, so the whole group or tree is what must be stopped.
  const options = { cwd: project, shell: true, detached: !isWindows, stdio: ["ignore", "pipe", "inherit"] };
  const server = spawn("npx orthant serve --no-excel --port 0", options);
  try {
    const [line] = await once(createInterface(server.stdout), "line", { signal: AbortSignal.timeout(60_000) });
    const [address] = /http:\S+/.exec(line);
    for (const name of ["", "taskpane.html", "functions.js", "functions.json", "manifest.xml", "help/BVN.html"])
      assert.equal((await fetch(address + name)).status, 200, name);
  } finally {
    if (isWindows) run(`taskkill /pid ${server.pid} /t /f`);
    else if (server.exitCode === null) process.kill(-server.pid);
  }
}

function checkSite(project) {
  run("npx orthant site --url https://example.com/orthant", project);
  assert.match(readFileSync(join(project, "orthant-site/manifest.xml"), "utf8"), /example\.com\/orthant\/taskpane/);
}

for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SOURCES)) {
  const scratch = mkdtempSync(join(tmpdir(), "orthant-"));
  try {
    const project = join(scratch, "project");
    mkdirSync(project);
    writeFileSync(join(project, "package.json"), '{ "private": true }');
    run(`npm install --no-audit --no-fund "${SOURCES[name](scratch)}"`, project);
    checkLibrary(project);
    await checkServer(project);
    checkSite(project);
    console.log(`Installed from ${name}: import, require, types, serve and site all work.`);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
