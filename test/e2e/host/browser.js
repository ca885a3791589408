const { chromium } = require("playwright-core");
const { findBrowser } = require("./find-browser");

function launchBrowser(args = []) {
  return chromium.launch({ executablePath: findBrowser(), args: ["--disable-gpu", "--disable-quic", ...args] });
}

module.exports = { launchBrowser };
