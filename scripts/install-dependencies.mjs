// Installs the dependencies unless they are already as package-lock.json has them, so that one command is enough on a
// fresh clone. Usage: node scripts/install-dependencies.mjs
import { execSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));
const { dependencies, devDependencies } = readJson("package.json");
const locked = readJson("package-lock.json").packages;

function isInstalled(name) {
  const folder = `node_modules/${name}`;
  return existsSync(`${folder}/package.json`) && readJson(`${folder}/package.json`).version === locked[folder]?.version;
}

if (!Object.keys({ ...dependencies, ...devDependencies }).every(isInstalled)) {
  // No dependency needs its install script, and this package's own would build it a second time.
  execSync("npm install --no-save --include=dev --ignore-scripts --no-audit --no-fund", { stdio: "inherit" });
}
