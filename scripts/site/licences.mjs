import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";

const PACKAGE_FOLDER = /^.*node_modules\/((?:@[^/]+\/)?[^/]+)/;

/** The licence of every package that one of these files belongs to. Packages with the same text share an entry. */
export function packageLicences(paths) {
  const packages = new Map(paths.map((path) => PACKAGE_FOLDER.exec(path.replaceAll("\\", "/"))).filter(Boolean));
  const namesByText = new Map();
  for (const [folder, name] of [...packages].sort()) {
    const files = readdirSync(folder).filter((file) => /^(licen[cs]e|notice)/i.test(file));
    const text =
      files.map((file) => readFileSync(join(folder, file), "utf8").trim()).join("\n\n") ||
      `Licence: ${JSON.parse(readFileSync(join(folder, "package.json"), "utf8")).license}`;
    namesByText.set(text, [...(namesByText.get(text) ?? []), name]);
  }
  return [...namesByText].map(([text, names]) => `${names.join(", ")}\n\n${text}`);
}
