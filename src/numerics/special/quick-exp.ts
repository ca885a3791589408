// eˣ to about one unit in the last place, for inner loops: a table and a short series, several times as fast as Math.exp.

const LEAST = -48;
const MOST = 8;
const NODES_PER_UNIT = 32;

const POWERS = new Float64Array((MOST - LEAST) * NODES_PER_UNIT + 1).map((_, i) =>
  Math.exp(LEAST + i / NODES_PER_UNIT),
);

/** For x up to 8. It gives 0 below −48, where eˣ is 1e-21. */
export function quickExp(x: number): number {
  if (x < LEAST) return 0;
  const node = ((x - LEAST) * NODES_PER_UNIT + 0.5) | 0;
  const h = x - (LEAST + node * (1 / NODES_PER_UNIT));
  const h2 = h * h;
  const power = POWERS[node];
  return power + power * (h + h2 * (1 / 2 + h * (1 / 6) + h2 * (1 / 24 + h * (1 / 120) + h2 * (1 / 720))));
}
