// One probability in 1,000 variables, in a process of its own so that its peak memory can be read.
import { call } from "orthant/cells";

const size = 1000;
const loadings = Array.from({ length: size }, (_, i) => [0.55 + 0.2 * Math.sin(i), 0.4 * Math.cos(3 * i)]);
// Blending in a correlation that fades with distance leaves no factor structure to find.
const local = process.argv[2] === "dense" ? 0.2 : 0;
const corr = loadings.map(([a, b], i) =>
  loadings.map(([c, d], j) => (i === j ? 1 : (1 - local) * (a * c + b * d) + local * 0.7 ** Math.abs(i - j))),
);

const start = performance.now();
const [[, , , method, status]] = await call("MVNDIST", "none", 3, corr, null, "output=full");
console.log(
  JSON.stringify({ ms: performance.now() - start, megabytes: process.resourceUsage().maxRSS / 1024, method, status }),
);
