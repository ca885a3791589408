import { priceRainbow } from "../../src";

// Twelve assets on two factors, so the price is a plane integral that a fine grid gives to about 1e-5 of itself.
const angles = Array.from({ length: 12 }, (_, i) => 0.2 * i);
const market = {
  spots: angles.map((_, i) => 95 + ((7 * i) % 12)),
  vols: angles.map((_, i) => 0.15 + 0.02 * ((5 * i) % 12)),
  corr: angles.map((a) => angles.map((b) => Math.cos(a - b))),
  yields: 0,
  rate: 0,
  time: 1,
  strike: 100,
};

function onGrid(type, on) {
  const { spots, vols, strike } = market;
  const step = 0.0125;
  const grid = Array.from({ length: 1041 }, (_, k) => step * k - 6.5);
  const [alongX, alongY] = [Math.cos, Math.sin].map((part) =>
    grid.map((z) => angles.map((angle, i) => Math.exp(vols[i] * part(angle) * z - vols[i] ** 2 / 4))),
  );
  const weights = grid.map((z) => (step * Math.exp((-z * z) / 2)) / Math.sqrt(2 * Math.PI));
  const [sign, side] = [type === "call" ? 1 : -1, on === "max" ? 1 : -1];
  let sum = 0;
  for (let x = 0; x < grid.length; x++) {
    for (let y = 0; y < grid.length; y++) {
      let best = -1e300;
      for (let i = 0; i < spots.length; i++) {
        const price = side * spots[i] * alongX[x][i] * alongY[y][i];
        if (price > best) best = price;
      }
      const payoff = sign * (side * best - strike);
      if (payoff > 0) sum += weights[x] * weights[y] * payoff;
    }
  }
  return sum;
}

test.each([
  ["call", "max"],
  ["call", "min"],
  ["put", "max"],
  ["put", "min"],
])("a %s on the %s of assets with singular correlations meets its tolerance within its budget", (type, on) => {
  const expected = onGrid(type, on);
  for (const [maxEvaluations, relTol] of [
    [12_000, 1e-3],
    [400_000, 1e-4],
  ]) {
    const { value, status, evaluations } = priceRainbow({ ...market, type, on }, { maxEvaluations, relTol });
    expect(status).toBe("ok");
    expect(evaluations).toBeLessThanOrEqual(maxEvaluations);
    expect(Math.abs(value / expected - 1)).toBeLessThan(relTol);
  }
});

test.each([500, 5000, 20_000])("a sampled rainbow keeps to a budget of %d", (maxEvaluations) => {
  const corr = market.corr.map((row, i) => row.map((rho, j) => (i === j ? 1 : 0.3 + 0.4 * rho)));
  const { evaluations } = priceRainbow({ ...market, corr, type: "put", on: "min" }, { maxEvaluations });
  expect(evaluations).toBeLessThanOrEqual(maxEvaluations);
});
