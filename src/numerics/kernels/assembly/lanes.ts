// Arithmetic on a vector of four f32 or two f64, so that one source serves both precisions.
// The build inlines every function in this file and in those whose names end in "functions".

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

/** Stores the two f64 that are `at` bytes into a column of f64, in a column of either precision. */
export function storeDoubles<T>(column: usize, at: usize, values: v128): void {
  if (isSingle<T>()) v128.store64_lane(column + (at >> 1), f32x4.demote_f64x2_zero(values), 0);
  else v128.store(column + at, values);
}

function cubic<T>(table: usize, first: i32, x: v128, square: v128): v128 {
  const low = addProduct<T>(item<T>(table, first), item<T>(table, first + 1), x);
  return addProduct<T>(low, addProduct<T>(item<T>(table, first + 2), item<T>(table, first + 3), x), square);
}

/** Estrin's scheme, whose short chains overlap better than Horner's. `terms` is a multiple of 4, from 8 up. */
export function polynomial<T>(table: usize, terms: i32, x: v128): v128 {
  const square = mul<T>(x, x);
  const fourth = mul<T>(square, square);
  let sum = cubic<T>(table, terms - 3, x, square);
  // The short ones are written out, since a loop makes the engine spill its registers.
  if (terms > 16)
    for (let first = terms - 7; first > 9; first -= 4)
      sum = addProduct<T>(cubic<T>(table, first, x, square), sum, fourth);
  if (terms > 12) sum = addProduct<T>(cubic<T>(table, 9, x, square), sum, fourth);
  if (terms > 8) sum = addProduct<T>(cubic<T>(table, 5, x, square), sum, fourth);
  return addProduct<T>(cubic<T>(table, 1, x, square), sum, fourth);
}

/** A polynomial in the distance from the middle that its table begins with. */
export function centredPolynomial<T>(table: usize, terms: i32, x: v128): v128 {
  return polynomial<T>(table, terms, sub<T>(x, item<T>(table, 0)));
}

export function sumOfLanes<T>(x: v128): f64 {
  const pairs = isSingle<T>()
    ? f64x2.add(f64x2.promote_low_f32x4(x), f64x2.promote_low_f32x4(f32x4.shuffle(x, x, 2, 3, 2, 3)))
    : x;
  return f64x2.extract_lane(pairs, 0) + f64x2.extract_lane(pairs, 1);
}
