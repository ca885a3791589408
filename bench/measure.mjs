// Runs one section and writes its tables as JSON. Usage: node bench/measure.mjs SECTION FILE
import { writeFileSync } from "node:fs";

const [name, file] = process.argv.slice(2);
const { default: measure } = await import(`./sections/${name}.mjs`);
writeFileSync(file, JSON.stringify([await measure()].flat()));
