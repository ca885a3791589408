// Gets the add-in into Excel on Windows and on a Mac, with Microsoft's own tools.
const { exec } = require("node:child_process");
const { mkdirSync, readFileSync, writeFileSync } = require("node:fs");
const { homedir } = require("node:os");
const path = require("node:path");
const { promisify } = require("node:util");
const { relocated } = require("./address");

// Fetched on first use, without its peer: that is the Teams toolkit, 500 packages that an XML manifest never needs.
// It uses semver without declaring it.
const TOOL = "npx --yes --legacy-peer-deps -p semver@7 -p office-addin-dev-settings@4.0.0 office-addin-dev-settings";

/** Makes a certificate for localhost and has the system trust it, which asks the user the first time. */
function trustedCertificate() {
  return require("office-addin-dev-certs").getHttpsServerOptions();
}

/** Registers the add-in and opens a workbook with it. */
async function sideload(site, address) {
  // Excel reads the manifest from where it was registered, so it is kept out of the build, which is replaced.
  const folder = path.join(homedir(), ".orthant");
  mkdirSync(folder, { recursive: true });
  const manifest = relocated("manifest.xml", readFileSync(path.join(site, "manifest.xml")), address);
  writeFileSync(path.join(folder, "manifest.xml"), manifest);
  const command = `${TOOL} sideload manifest.xml desktop --app excel`;
  const { stdout, stderr } = await promisify(exec)(command, { cwd: folder });
  // It exits with 0 even when it fails.
  const failure = /Error: .*/.exec(stdout + stderr);
  if (failure) throw new Error(failure[0]);
}

module.exports = { sideload, trustedCertificate };
