#!/usr/bin/env node
const { existsSync } = require("node:fs");
const path = require("node:path");
const { parseArgs } = require("node:util");
const { serve } = require("./serve");
const { writeSite } = require("./site");

const USAGE = `orthant serve [--port 3000] [--no-excel] [--cert FILE --key FILE]
    Serves the add-in, and a page that works without Excel, to this computer.
    On Windows and Mac it also trusts a development certificate and opens Excel.

orthant site --url https://example.com/orthant/ [--out orthant-site]
    Writes the static files and the manifest for that address.`;

const text = { type: "string" };
const COMMANDS = {
  serve: { run: serve, options: { port: text, cert: text, key: text, "no-excel": { type: "boolean" } } },
  site: { run: writeSite, options: { url: text, out: text } },
};

async function main([name = "--help", ...args]) {
  if ([name, ...args].some((word) => ["--help", "-h"].includes(word))) return console.log(USAGE);
  if (!Object.hasOwn(COMMANDS, name)) throw new Error(`"${name}" is not a command.\n\n${USAGE}`);
  const { run, options } = COMMANDS[name];
  const { values } = parseArgs({ args, options });
  const site = path.join(__dirname, "../dist/addin");
  if (!existsSync(path.join(site, "manifest.xml"))) throw new Error("The add-in is not built. Run npm run build.");
  await run(site, values);
}

main(process.argv.slice(2)).catch((failure) => {
  console.error(failure.message);
  process.exitCode = 1;
});
