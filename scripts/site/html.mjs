const OFFICE_HOST = "https://appsforoffice.microsoft.com";
export const OFFICE_SCRIPT = `${OFFICE_HOST}/lib/1/hosted/office.js`;

// The hash of no text. It admits the empty <style> elements that Fluent UI fills rule by rule, and no other.
const EMPTY_STYLE = "'sha256-47DEQpj8HBSa+/TImW+5JCeuQeRkm5NMpJWZG3hSuFU='";

/** Allows our own files, WebAssembly and, on a page that loads it, office.js. Nothing can be sent anywhere. */
function contentSecurityPolicy(scripts) {
  const office = scripts.includes(OFFICE_SCRIPT) ? ` ${OFFICE_HOST}` : "";
  return [
    "default-src 'none'",
    `script-src 'self' 'wasm-unsafe-eval'${office}`,
    "worker-src 'self'",
    `style-src 'self' ${EMPTY_STYLE}`,
    "img-src 'self'",
    "base-uri 'none'",
    "form-action 'none'",
  ].join("; ");
}

export function escapeHtml(text) {
  return String(text).replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** Ours wait for the body that they fill; office.js must not. */
function scriptTag(source) {
  return `<script src="${source}"${source === OFFICE_SCRIPT ? "" : " defer"}></script>`;
}

/** A whole page. `root` is the way from it to the top of the site. */
export function htmlPage({ title, body, stylesheet, scripts = [], root = "" }) {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${contentSecurityPolicy(scripts)}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(title)}</title>
<link rel="icon" href="${root}assets/icon-32.png">
<link rel="stylesheet" href="${root}assets/${stylesheet}">
${scripts.map(scriptTag).join("\n")}
</head>
<body>
${body}
</body>
</html>
`;
}
