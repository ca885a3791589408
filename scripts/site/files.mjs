import { readFileSync, readdirSync } from "node:fs";
import { DEVELOPMENT_ADDRESS } from "../../bin/address.js";
import { loadSource } from "../load-source.mjs";
import { helpPages } from "./help-pages.mjs";
import { OFFICE_SCRIPT, htmlPage } from "./html.mjs";
import { packageLicences } from "./licences.mjs";
import { loadReference } from "./reference.mjs";

const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url));

function panePage(...scripts) {
  return htmlPage({ title: "Orthant", body: '<div id="pane"></div>', stylesheet: "pane.css", scripts });
}

/** Every file of the site but the scripts, by path. `build` changes when they do, which gets past a browser's cache. */
export async function siteFiles(build, bundledPaths) {
  const { functionsMetadata } = await loadSource("addin/metadata");
  const assets = readdirSync(new URL("../../assets", import.meta.url)).map((name) => `assets/${name}`);
  return {
    ...Object.fromEntries(["manifest.xml", ...assets].map((path) => [path, read(path)])),
    ...helpPages(await loadReference()),
    "notices.txt": [read("LICENSE"), read("THIRD-PARTY-NOTICES.md"), ...packageLicences(bundledPaths)].join(
      "\n\n---\n\n",
    ),
    "functions.json": JSON.stringify(functionsMetadata(DEVELOPMENT_ADDRESS)),
    "taskpane.html": panePage(OFFICE_SCRIPT, `functions.js?build=${build}`),
    "index.html": panePage(`standalone.js?build=${build}`),
  };
}
