// Φ⁻¹ to about 1e-16 relative. The rational approximations are Wichura's (1988), algorithm AS 241.
import { logNormalCdf, millsRatio } from "./normal";

// Each table is a numerator and then a denominator, lowest power first.
// prettier-ignore
const CENTRE = Float64Array.of(
  3.3871328727963665, 133.14166789178438, 1971.5909503065513, 13731.69376550946,
  45921.95393154987, 67265.7709270087, 33430.57558358813, 2509.0809287301227,
  1, 42.31333070160091, 687.1870074920579, 5394.196021424751,
  21213.794301586597, 39307.89580009271, 28729.085735721943, 5226.495278852854,
);
// prettier-ignore
const NEAR_TAIL = Float64Array.of(
  1.4234371107496835, 4.630337846156546, 5.769497221460691, 3.6478483247632045,
  1.2704582524523684, 0.2417807251774506, 0.022723844989269184, 0.0007745450142783414,
  1, 2.053191626637759, 1.6763848301838038, 0.6897673349851,
  0.14810397642748008, 0.015198666563616457, 0.0005475938084995345, 1.0507500716444169e-9,
);
// prettier-ignore
const FAR_TAIL = Float64Array.of(
  6.657904643501103, 5.463784911164114, 1.7848265399172913, 0.29656057182850487,
  0.026532189526576124, 0.0012426609473880784, 0.000027115555687434876, 2.0103343992922881e-7,
  1, 0.599832206555888, 0.1369298809227358, 0.014875361290850615,
  0.0007868691311456133, 0.000018463183175100548, 1.421511758316446e-7, 2.0442631033899397e-15,
);

function rational(c: Float64Array, r: number): number {
  return (
    (c[0] + r * (c[1] + r * (c[2] + r * (c[3] + r * (c[4] + r * (c[5] + r * (c[6] + r * c[7]))))))) /
    (c[8] + r * (c[9] + r * (c[10] + r * (c[11] + r * (c[12] + r * (c[13] + r * (c[14] + r * c[15])))))))
  );
}

function tailDistance(logTail: number): number {
  const r = Math.sqrt(-logTail);
  if (r <= 5) return rational(NEAR_TAIL, r - 1.6);
  return r === Infinity ? r : rational(FAR_TAIL, r - 5);
}

/** ±Infinity at 0 and 1, NaN outside them. */
export function normalQuantile(p: number): number {
  const q = p - 0.5;
  if (Math.abs(q) <= 0.425) return q * rational(CENTRE, 0.180625 - q * q);
  const distance = tailDistance(Math.log(q < 0 ? p : 1 - p));
  return q < 0 ? -distance : distance;
}

/** The x with ln Φ(x) = logP, also where the probability is below the smallest double. */
export function normalQuantileFromLog(logP: number): number {
  if (logP > -Math.LN2) return -normalQuantile(-Math.expm1(logP));
  if (logP > -3) return normalQuantile(Math.exp(logP));
  if (logP > -700 || logP === -Infinity) return -tailDistance(logP);
  let x = -Math.sqrt(-2 * logP - Math.log(-4 * Math.PI * logP));
  for (let step = 0; step < 2; step++) x -= (logNormalCdf(x) - logP) * millsRatio(-x);
  return x;
}
