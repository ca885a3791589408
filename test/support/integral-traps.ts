// Random integrals of the kinds that fool adaptive integrators, each with its closed form.
import { RandomStream } from "../../src/numerics/points/random-stream";
import { normalInterval } from "../../src/numerics/special/normal";

export function dice(seed) {
  const stream = new RandomStream(seed);
  const between = (low, high) => low + (high - low) * stream.uniform();
  return {
    between,
    /** Even in the exponent. */
    scale: (low, high) => 10 ** between(low, high),
    pick: (items) => items[stream.below(items.length)],
    /** A place in (0, 1), often very close to an end or to a point where halving cuts. */
    place: () => {
      const near = stream.below(9) / 8;
      const offset = 10 ** between(-7, -1.5) * (near === 1 || (near > 0 && stream.below(2)) ? -1 : 1);
      return stream.below(2) ? between(0.01, 0.99) : near + offset;
    },
  };
}

/** Each gives one variable's factor: its formula in `x`, its limits and its integral. */
export const FACTORS = {
  "a peak in a wide range"(x, { between, scale, place }) {
    const [lower, width] = [between(-2, 1), scale(0, 3)];
    const [mean, sd] = [lower + width * place(), width * scale(-6, -1.5)];
    const exact = normalInterval((lower - mean) / sd, (lower + width - mean) / sd);
    return { f: `NORM.DIST(${x},${mean},${sd},FALSE)`, lower, upper: lower + width, exact };
  },
  "a peak far out on an infinite range"(x, { scale, pick }) {
    const mean = pick([-1, 1]) * scale(0, 6);
    const sd = Math.abs(mean) * scale(-5, 0);
    const end = Math.abs(mean) * scale(0, 2);
    const [lower, upper] = pick([[-Infinity, Infinity], [-Infinity, end], [-end, Infinity]]); // prettier-ignore
    const exact = normalInterval((lower - mean) / sd, (upper - mean) / sd) * Math.sqrt(2 * Math.PI) * sd;
    return { f: `EXP(-((${x}-(${mean}))/${sd})^2/2)`, lower, upper, exact };
  },
  "a small peak on a slope"(x, { scale, place, pick }) {
    const [at, width, height] = [place(), scale(-6, -2), scale(-2, 3)];
    const [left, right, z] = [-at / width, (1 - at) / width, `((${x}-${at})/${width})`];
    const [shape, area] = pick([
      [`NORM.S.DIST(${z},FALSE)`, normalInterval(left, right)],
      [`1/(1+${z}^2)`, Math.atan(right) - Math.atan(left)],
      [`1/COSH(${z})^2`, Math.tanh(right) - Math.tanh(left)],
      [`EXP(-ABS(${z}))`, 2 - Math.exp(left) - Math.exp(-right)],
      [`(1+${z}^2)^-1.5`, right / Math.hypot(1, right) - left / Math.hypot(1, left)],
    ]);
    return { f: `(EXP(${x})+${height}*${shape})`, lower: 0, upper: 1, exact: Math.E - 1 + height * width * area };
  },
  "a lognormal density"(x, { between, scale }) {
    const [mean, sd] = [between(-15, 15), scale(-2, 0.5)];
    return { f: `NORM.DIST(LN(${x}),${mean},${sd},FALSE)/${x}`, lower: 0, upper: Infinity, exact: 1 };
  },
  "a lognormal bump beside a pole or a slow tail"(x, { between, scale, pick }) {
    const [depth, sd] = [between(8, 25), scale(-1, 0)];
    const [f, upper, area, mean] = pick([
      [`1/(1+${x}^2)`, Infinity, Math.PI / 2, depth],
      [`SIN(${x})/${x}`, 1, 0.946083070367183, -depth],
      [`-LN(${x})`, 1, 1, -depth],
    ]);
    return { f: `${f}+NORM.DIST(LN(${x}),${mean},${sd},FALSE)/${x}`, lower: 0, upper, exact: area + 1 };
  },
  "a very wide peak under a narrow one"(x, { scale, pick }) {
    const width = scale(2, 13);
    const [f, area] = pick([
      [`1/(1+(${x}/${width})^2)`, Math.PI / 2],
      [`EXP(-${x}/${width})`, 1],
      [`${x}/${width}*(1+${x}/${width})^-3`, 1 / 2],
    ]);
    return { f: `1/(1+${x})^2+${f}/${width}`, lower: 0, upper: Infinity, exact: 1 + area };
  },
  "whole periods"(x, { between, pick }, dimension) {
    const k = pick([2 ** Math.floor(between(0, 9 / dimension + 1)), Math.ceil(between(0, 2 ** (9 / dimension)))]);
    const [f, mean] = pick([
      [`SIN(${k}*${x})^2`, 1 / 2],
      [`COS(${k}*${x})^4`, 3 / 8],
      [`(1+COS(${k}*${x}))`, 1],
      [`1/(2+SIN(${k}*${x}))`, 1 / Math.sqrt(3)],
    ]);
    return { f, lower: 0, upper: 2 * Math.PI, exact: 2 * Math.PI * mean };
  },
  "a kink or jump"(x, { scale, place, pick }) {
    const [at, rate] = [place(), scale(-1, 1.3)];
    const width = (1 - at) * scale(-5, -1);
    const [f, exact] = pick([
      [`EXP(-${rate}*ABS(${x}-${at}))`, -(Math.expm1(-rate * at) + Math.expm1(-rate * (1 - at))) / rate],
      [`(1+MAX(${x}-${at},0))`, 1 + (1 - at) ** 2 / 2],
      [`IF(${x}<${at},EXP(${x}),0)`, Math.expm1(at)],
      [`(${x}+(${x}>=${at}))`, 1.5 - at],
      [`(1+AND(${x}>${at},${x}<${at + width}))`, 1 + width],
      [`(2+SIGN(${x}-${at}))`, 3 - 2 * at],
      [`(1+SQRT((${x}-${at})^2))`, 1 + (at ** 2 + (1 - at) ** 2) / 2],
      [`(2+TANH((${x}-${at})*1e9))`, 3 - 2 * at],
    ]);
    return { f, lower: 0, upper: 1, exact };
  },
  "an integrable singularity"(x, { between, scale, place, pick }, dimension) {
    const [p, at, gap] = [between(dimension === 1 ? 0.03 : 0.5, 1.9), place(), scale(-12, -2)];
    const cases = [
      [`${x}^${p - 1}`, 0, 1 / p],
      [`(1-${x})^${p - 1}`, 0, 1 / p],
      [`LN(${x})*${x}^${p - 1}`, 0, -1 / p ** 2],
      [`(${x}+${gap})^${p - 1}`, 0, ((1 + gap) ** p - gap ** p) / p],
      [`ABS(${x}-${at})^${p - 1}`, 0, (at ** p + (1 - at) ** p) / p],
      [`LN(ABS(${x}-${at}))`, 0, at * Math.log(at) + (1 - at) * Math.log(1 - at) - 1],
      [`(1+${x})*(1-${x})^${p - 1}`, 0, 2 / p - 1 / (p + 1)],
      [`(-${x})^${-1 - p}`, -Infinity, 1 / p],
    ];
    const [f, lower, exact] = pick(cases);
    return { f, lower, upper: lower === 0 ? 1 : -1, exact };
  },
};

const limit = (x) => (Number.isFinite(x) ? x : String(x));

function product(factors) {
  return {
    f: factors.map(({ f }) => `(${f})`).join("*"),
    lower: [factors.map(({ lower }) => limit(lower))],
    upper: [factors.map(({ upper }) => limit(upper))],
    exact: factors.reduce((all, { exact }) => all * exact, 1),
  };
}

const variables = (dimension) => Array.from({ length: dimension }, (_, j) => `x${j + 1}`);
const cube = (dimension, lower, upper) => ({
  lower: [new Array(dimension).fill(lower)],
  upper: [new Array(dimension).fill(upper)],
});

/** The integral over the unit cube of max(a·x − t, 0)^power, by inclusion and exclusion. */
function beyondPlane(a, t, power) {
  if (a.length === 0) return t < 0 ? (-t) ** power : 0;
  const [first, ...rest] = a;
  return (beyondPlane(rest, t - first, power + 1) - beyondPlane(rest, t, power + 1)) / (first * (power + 1));
}

/** Each gives `{f, lower, upper, exact}`, with `exact` NaN for a divergent integral. */
export const TRAPS = {
  ...Object.fromEntries(
    Object.entries(FACTORS).map(([name, factor]) => [
      name,
      (random, dimension) => product(variables(dimension).map((x) => factor(x, random, dimension))),
    ]),
  ),
  "a different kind on each axis": (random, dimension) =>
    product(variables(dimension).map((x) => random.pick(Object.values(FACTORS))(x, random, dimension))),
  "a round peak on a background"({ scale, between }, dimension) {
    const sd = scale(-4, -1.5);
    const centre = variables(dimension).map(() => between(0, 1));
    const mass = centre.reduce((all, at) => all * normalInterval(-at / sd, (1 - at) / sd), 1);
    const height = (sd * Math.sqrt(2 * Math.PI)) ** -dimension;
    const f = `1+SUM(x)+${height}*EXP(-SUMSQ(x-{${centre}})/${2 * sd * sd})`;
    return { f, ...cube(dimension, 0, 1), exact: 1 + dimension / 2 + mass };
  },
  "a correlated density, multiplied out"({ between }, dimension) {
    const [rho, mean] = [between(-0.95, 0.95), between(-30, 30)];
    const z = variables(dimension).map((x) => `(${x}-(${mean}))`);
    const links = z
      .slice(1)
      .map((next, j) => `+(${next}^2-2*(${rho})*${next}*${z[j]}+${rho ** 2}*${z[j]}^2)/${1 - rho ** 2}`);
    const exact = (2 * Math.PI) ** (dimension / 2) * (1 - rho ** 2) ** ((dimension - 1) / 2);
    return { f: `EXP(-(${z[0]}^2${links.join("")})/2)`, ...cube(dimension, "-inf", "inf"), exact };
  },
  "a slanting kink or jump"({ between, place, pick }, dimension) {
    const a = variables(dimension).map(() => between(0.3, 1));
    const [t, power] = [place() * a.reduce((sum, x) => sum + x), pick([0, 1])];
    const excess = `SUMPRODUCT({${a}},x)-${t}`;
    const f = power ? `1+MAX(${excess},0)` : `1+(${excess}>0)`;
    return { f, ...cube(dimension, 0, 1), exact: 1 + beyondPlane(a, t, power) };
  },
  "flat along the middle lines"({ between, pick }, dimension) {
    const k = 2 * Math.ceil(between(0, 3));
    const [factor, mean] = pick([
      [`SIN(${k}*PI()*x)^2`, 1 / 2],
      [`(2*x-1)^${2 * k}`, 1 / (2 * k + 1)],
      [`(x*(1-x)*(2*x-1))^2`, 1 / 210],
    ]);
    return { f: `1+PRODUCT(${factor}/${mean})`, ...cube(dimension, 0, 1), exact: 2 };
  },
  divergence({ between, scale, place, pick }, dimension) {
    const [p, at, size] = [pick([1, 1, 2, between(1, 1.1), between(1, 3)]), place(), scale(-5, 0)];
    const [f, upper] = pick([
      [`1+${size}*x1^-${p}`, 1],
      [`1+${size}*(1-x1)^-${p}`, 1],
      [`1+${size}*ABS(x1-${at})^-${p}`, 1],
      [`1+${size}/(x1-${at})`, 1],
      [`1+${size}*SUMSQ(x-${at})^-${(p * dimension) / 2}`, 1],
      [`EXP(-SUM(x))+${size}*(1+SUM(x))^-${dimension / p}`, "inf"],
      [`EXP(-SUM(x))*(1+${size}*EXP(x1)/(1+x1))`, "inf"],
    ]);
    return { f, ...cube(dimension, 0, upper), exact: NaN };
  },
};
