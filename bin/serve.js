const { readFileSync } = require("node:fs");
const excel = require("./excel");
const { serveFolder } = require("./server");

const DEFAULT_PORT = 3000;

function readPort(text = String(DEFAULT_PORT)) {
  if (/^\d+$/.test(text) && Number(text) < 65536) return Number(text);
  throw new Error(`--port must be a whole number up to 65535, not "${text}".`);
}

async function chooseCertificate({ cert, key }, usesExcel) {
  if (cert && key) return { cert: readFileSync(cert), key: readFileSync(key) };
  if (cert || key) throw new Error("--cert and --key go together.");
  if (!usesExcel) return undefined;
  return excel.trustedCertificate().catch((failure) => {
    console.error(`The development certificate is not trusted, so Excel cannot load the add-in. ${failure.message}`);
    return undefined;
  });
}

/** `orthant serve`. Without desktop Excel nothing is installed, and the page is served over plain HTTP. */
async function serve(site, options, platform = process.platform) {
  const port = readPort(options.port);
  const usesExcel = ["win32", "darwin"].includes(platform) && !options["no-excel"];
  const tls = await chooseCertificate(options, usesExcel);
  const server = await serveFolder(site, { port, tls }).catch((failure) => {
    throw failure.code === "EADDRINUSE" ? new Error(`Port ${port} is in use. Choose another with --port.`) : failure;
  });
  const { address } = server;
  console.log(`Orthant without Excel: ${address}`);
  console.log(`Function reference:    ${address}help/`);
  if (tls) console.log(`Manifest for Excel:    ${address}manifest.xml`);
  console.log("Press Ctrl+C to stop.");
  if (tls && usesExcel) {
    console.log("Opening Excel…");
    await excel.sideload(site, address).catch((failure) => {
      console.error(
        `Excel did not open. docs/install.md has the steps to add the manifest yourself.\n${failure.message}`,
      );
    });
  }
  return server;
}

module.exports = { serve };
