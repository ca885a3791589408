// Fang and Wang's map from the unit cube to the unit sphere, as Genz (1998) gives it. It preserves volume, takes one
// number fewer than normalizing a normal vector does, and has no point at which it fails.

/** A source of numbers from 0 to 1, in order: a pseudo-random stream, or the coordinates of a quasi-random point. */
export type Uniforms = () => number;

export function sphereCoordinates(n: number): number {
  return Math.max(1, n - 1);
}

/** A point with n coordinates, uniform on the sphere if the numbers are uniform. */
export function spherePoint(n: number, next: Uniforms): Float64Array {
  const point = new Float64Array(n);
  if (n === 1) return point.fill(next() < 0.5 ? -1 : 1);
  let rest = 1;
  for (let left = n; left > 1; left -= 2) {
    let radius = rest;
    if (left === 3) {
      const u = next();
      point[n - 1] = rest * (2 * u - 1);
      radius = 2 * rest * Math.sqrt(u * (1 - u));
    } else if (left > 3) {
      const logKept = Math.log(next()) / (left - 2);
      radius = rest * Math.sqrt(-Math.expm1(2 * logKept));
      rest *= Math.exp(logKept);
    }
    const angle = 2 * Math.PI * next();
    point[n - left] = radius * Math.cos(angle);
    point[n - left + 1] = radius * Math.sin(angle);
  }
  return point;
}
