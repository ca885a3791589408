const { gzipSync } = require("node:zlib");

/** Opens Excel with the pane closed and asks a worker for one cell. Gives each of our files fetched, in gzipped bytes. */
async function filesBeforeFirstCell(host) {
  const paths = new Set(["functions.json"]);
  const note = (request) =>
    request.url().startsWith(host.address) && paths.add(request.url().slice(host.address.length));
  const page = await host.openExcel({ hidden: true, prepare: (page) => page.context().on("request", note) });
  await page.evaluate(() => window.excel.call("MVNDIST", "none", [[0, 1, 2, 3, 4]], 0.5, null, "method=sov"));
  const files = {};
  for (const path of [...paths]) files[path] = gzipSync(await (await fetch(host.address + path)).arrayBuffer()).length;
  return { page, files };
}

module.exports = { filesBeforeFirstCell };
