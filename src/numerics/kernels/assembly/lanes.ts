// Arithmetic on a vector of four f32 or two f64, so that one source serves both precisions.
// The build inlines every function in this file and in functions.ts.

export function isSingle<T>(): bool {
  return sizeof<T>() === 4;
}

export function add<T>(a: v128, b: v128): v128 {
  return v128.add<T>(a, b);
}

export function sub<T>(a: v128, b: v128): v128 {
  return v128.sub<T>(a, b);
}

export function mul<T>(a: v128, b: v128): v128 {
  return v128.mul<T>(a, b);
}

/** a + b·c */
export function addProduct<T>(a: v128, b: v128, c: v128): v128 {
  return v128.add<T>(a, v128.mul<T>(b, c));
}

/** Item `index` of a table, in every lane. Engines rebuild a literal vector at each use, so constants come from tables. */
export function item<T>(table: usize, index: i32): v128 {
  return v128.load_splat<T>(table + index * sizeof<T>());
}

function cubic<T>(table: usize, first: i32, x: v128, square: v128): v128 {
  const low = addProduct<T>(item<T>(table, first), item<T>(table, first + 1), x);
  return addProduct<T>(low, addProduct<T>(item<T>(table, first + 2), item<T>(table, first + 3), x), square);
}

/** Estrin's scheme, whose short chains overlap better than Horner's. `terms` is 6, 7 or a multiple of 4. */
export function polynomial<T>(table: usize, terms: i32, x: v128): v128 {
  const square = mul<T>(x, x);
  const fourth = mul<T>(square, square);
  if (terms < 8) {
    let high = addProduct<T>(item<T>(table, 5), item<T>(table, 6), x);
    if (terms === 7) high = addProduct<T>(high, item<T>(table, 7), square);
    return addProduct<T>(cubic<T>(table, 1, x, square), high, fourth);
  }
  let sum = cubic<T>(table, terms - 3, x, square);
  // Even an empty loop would make the engine spill its registers.
  if (terms === 8) return addProduct<T>(cubic<T>(table, 1, x, square), sum, fourth);
  for (let first = terms - 7; first > 1; first -= 4)
    sum = addProduct<T>(cubic<T>(table, first, x, square), sum, fourth);
  return addProduct<T>(cubic<T>(table, 1, x, square), sum, fourth);
}

/** A polynomial in the distance from the middle that its table begins with. */
export function centredPolynomial<T>(table: usize, terms: i32, x: v128): v128 {
  return polynomial<T>(table, terms, sub<T>(x, item<T>(table, 0)));
}
