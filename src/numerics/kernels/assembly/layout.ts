// The fields of a program, which says how to weigh a point. Each is one number of the program's precision.

/** A program is these numbers, then for t the bytes of its radius table, and then its stages. */
export const enum Program {
  Stages,
  Drawn,
  Factor,
  IsTilted,
  ExponentOffset,
  Bend,
  HasRadius,
  Size,
}

/** A stage is these and then its limits. */
export const enum Stage {
  Limits,
  IsTwoSided,
  Coordinate,
  Gain,
  Tilt,
  Size,
}

/** A pair of limits is these and then a coefficient for each earlier draw. */
export const enum Limit {
  Lower,
  Upper,
  Offset,
  Size,
}
