// The arithmetic inside the loops of formula.ts.

export function affine(x: v128, before: v128, factor: v128, after: v128): v128 {
  return f64x2.add(f64x2.mul(f64x2.add(x, before), factor), after);
}

/** 1 or 0, or NaN if either operand is. */
export function truth(holds: v128, a: v128, b: v128): v128 {
  return v128.or(v128.and(holds, f64x2.splat(1)), v128.or(f64x2.ne(a, a), f64x2.ne(b, b)));
}

export function choose(condition: v128, then: v128, otherwise: v128): v128 {
  return v128.or(v128.bitselect(otherwise, then, f64x2.eq(condition, f64x2.splat(0))), f64x2.ne(condition, condition));
}
