const { cpSync, existsSync, readFileSync, readdirSync, writeFileSync } = require("node:fs");
const path = require("node:path");
const { ADDRESSED_FILES, relocated, siteAddress } = require("./address");

const DEFAULT_FOLDER = "orthant-site";

/** `orthant site`. An earlier site is written over but not emptied: open workbooks may still ask for its files. */
function writeSite(site, { url, out = DEFAULT_FOLDER }) {
  if (url === undefined) throw new Error("Say where the site will be, as in --url https://example.com/orthant/");
  const address = siteAddress(url);
  const holdsOtherFiles = existsSync(out) && readdirSync(out).some((name) => !name.startsWith("."));
  if (holdsOtherFiles && !existsSync(path.join(out, "standalone.js")))
    throw new Error(`${out} holds other files. Choose an empty folder with --out.`);
  cpSync(site, out, { recursive: true });
  for (const name of ADDRESSED_FILES)
    writeFileSync(path.join(out, name), relocated(name, readFileSync(path.join(site, name)), address));
  console.log(`Copy the files in ${out} to ${address} and give Excel ${path.join(out, "manifest.xml")}`);
}

module.exports = { writeSite };
