// A build names its own address in two files only, so moving it is a matter of replacing that text.
const DEVELOPMENT_ADDRESS = "https://localhost:3000/";
const ADDRESSED_FILES = ["manifest.xml", "functions.json"];

/** The address of a site, ending in a slash and needing no escapes in XML or JSON. */
function siteAddress(text) {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url?.protocol !== "https:" || /[?#]/.test(text) || url.username || url.password || /["&']/.test(url.host))
    throw new Error(`--url must be a plain HTTPS address such as https://example.com/orthant/, not "${text}".`);
  return url.origin + url.pathname.replaceAll("&", "%26").replace(/\/?$/, "/");
}

/** The content of a file of the build, as it must be at `address`. */
function relocated(name, content, address) {
  return ADDRESSED_FILES.includes(name) ? String(content).replaceAll(DEVELOPMENT_ADDRESS, () => address) : content;
}

module.exports = { ADDRESSED_FILES, DEVELOPMENT_ADDRESS, relocated, siteAddress };
