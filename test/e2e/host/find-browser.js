const { existsSync } = require("node:fs");
const path = require("node:path");

const COMMANDS = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "microsoft-edge"];
const ON_A_MAC = ["Google Chrome", "Microsoft Edge", "Chromium"];
const ON_WINDOWS = ["Google/Chrome/Application/chrome.exe", "Microsoft/Edge/Application/msedge.exe"];

function findBrowser() {
  const { ORTHANT_BROWSER, PATH = "", ProgramFiles, LOCALAPPDATA } = process.env;
  if (ORTHANT_BROWSER) return ORTHANT_BROWSER;
  const within = (folders, names) => folders.filter(Boolean).flatMap((at) => names.map((name) => path.join(at, name)));
  const found = [
    ...within(PATH.split(path.delimiter), COMMANDS),
    ...ON_A_MAC.map((name) => `/Applications/${name}.app/Contents/MacOS/${name}`),
    ...within([ProgramFiles, process.env["ProgramFiles(x86)"], LOCALAPPDATA], ON_WINDOWS),
  ].find(existsSync);
  if (!found) throw new Error("Install Chrome, Edge or Chromium, or set ORTHANT_BROWSER to the path of one.");
  return found;
}

module.exports = { findBrowser };
