const { once } = require("node:events");
const { readFile } = require("node:fs/promises");
const http = require("node:http");
const https = require("node:https");
const path = require("node:path");
const { relocated } = require("./address");

const TYPES = {
  ".css": "text/css; charset=utf-8",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".json": "application/json",
  ".png": "image/png",
  ".svg": "image/svg+xml",
  ".txt": "text/plain; charset=utf-8",
  ".xml": "application/xml",
};

/** The build's names are plain, so a path with anything else in it, ".." included, is not one of them. */
function fileAt(url) {
  const name = url.replace(/\?.*/, "").replace(/\/$/, "/index.html");
  return /^(\/[\w-][\w.-]*)+$/.test(name) ? name.slice(1) : undefined;
}

/** Serves a built add-in to this computer alone: over HTTPS if `tls` has a key and certificate. Port 0 takes any. */
async function serveFolder(folder, { port, tls }) {
  let address;
  async function respond(request, response) {
    const name = fileAt(request.url);
    const content = name && (await readFile(path.join(folder, name)).catch(() => undefined));
    if (!content) return response.writeHead(404, { "Content-Type": "text/plain" }).end("Not found\n");
    response.writeHead(200, {
      "Content-Type": TYPES[path.extname(name)] ?? "application/octet-stream",
      "Cache-Control": "no-cache",
      // Excel on the web fetches functions.json from a page of its own.
      "Access-Control-Allow-Origin": "*",
    });
    response.end(relocated(name, content, address));
  }

  const server = tls ? https.createServer(tls, respond) : http.createServer(respond);
  await once(server.listen(port, "127.0.0.1"), "listening");
  address = `${tls ? "https" : "http"}://localhost:${server.address().port}/`;
  return {
    address,
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}

module.exports = { serveFolder };
