/**
 * Y = rho·X + spread·E, with X and E independent standard normals. The spread is carried beside rho because near ±1 it
 * is often known to more digits than rho could tell.
 */
export interface Link {
  readonly rho: number;
  readonly spread: number;
}

export function spreadOf(rho: number): number {
  return Math.sqrt((1 - rho) * (1 + rho));
}

export function linkOf(rho: number): Link {
  return { rho, spread: spreadOf(rho) };
}

/** y − rho·x, without the cancellation when rho is near ±1. */
export function residual(y: number, x: number, rho: number, spread: number): number {
  if (Math.abs(rho) < 0.7) return y - rho * x;
  const signed = rho > 0 ? x : -x;
  return y - signed + (signed * spread * spread) / (1 + Math.abs(rho));
}
