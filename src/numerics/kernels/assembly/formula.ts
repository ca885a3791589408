// The formula evaluator's commonest loops, two doubles at a time. Every one but the exponential gives the same bits as
// its TypeScript twin in src/formula/.
import { exponential } from "./exponential-functions";
import { affine, choose, truth } from "./formula-functions";

/** In the order of SIMD_LOOPS in formula/simd.ts. */
// prettier-ignore
enum Loop { Constant, Affine, Linear, Product, Reciprocal, Add, Subtract, Multiply, Divide, Min, Max, Less, Equal, Select, Abs, Floor, Sqrt, Exp }

/** `end` is a length in bytes. The rest are addresses: of the result, three inputs and a fused loop's constants. */
// prettier-ignore
export function runFormulaLoop(loop: Loop, end: i32, out: i32, a: i32, b: i32, c: i32, constants: i32): void {
  const p = v128.load64_splat(constants), q = v128.load64_splat(constants, 8), r = v128.load64_splat(constants, 16);
  const s = v128.load64_splat(constants, 24), t = v128.load64_splat(constants, 32), u = v128.load64_splat(constants, 40);
  let i = 0;
  switch (loop) {
    case Loop.Constant: for (; i < end; i += 16) v128.store(out + i, p); return;
    case Loop.Affine: for (; i < end; i += 16) v128.store(out + i, affine(v128.load(a + i), p, q, r)); return;
    case Loop.Linear: for (; i < end; i += 16) v128.store(out + i, f64x2.add(affine(v128.load(a + i), p, q, r), affine(v128.load(b + i), s, t, u))); return;
    case Loop.Product: for (; i < end; i += 16) v128.store(out + i, f64x2.mul(affine(v128.load(a + i), p, q, r), affine(v128.load(b + i), s, t, u))); return;
    case Loop.Reciprocal: for (; i < end; i += 16) v128.store(out + i, f64x2.div(s, affine(v128.load(a + i), p, q, r))); return;
    case Loop.Add: for (; i < end; i += 16) v128.store(out + i, f64x2.add(v128.load(a + i), v128.load(b + i))); return;
    case Loop.Subtract: for (; i < end; i += 16) v128.store(out + i, f64x2.sub(v128.load(a + i), v128.load(b + i))); return;
    case Loop.Multiply: for (; i < end; i += 16) v128.store(out + i, f64x2.mul(v128.load(a + i), v128.load(b + i))); return;
    case Loop.Divide: for (; i < end; i += 16) v128.store(out + i, f64x2.div(v128.load(a + i), v128.load(b + i))); return;
    case Loop.Min: for (; i < end; i += 16) v128.store(out + i, f64x2.min(v128.load(a + i), v128.load(b + i))); return;
    case Loop.Max: for (; i < end; i += 16) v128.store(out + i, f64x2.max(v128.load(a + i), v128.load(b + i))); return;
    case Loop.Less:
      for (; i < end; i += 16) {
        const x = v128.load(a + i), y = v128.load(b + i);
        v128.store(out + i, truth(f64x2.lt(x, y), x, y));
      }
      return;
    case Loop.Equal:
      for (; i < end; i += 16) {
        const x = v128.load(a + i), y = v128.load(b + i);
        v128.store(out + i, truth(f64x2.eq(x, y), x, y));
      }
      return;
    case Loop.Select: for (; i < end; i += 16) v128.store(out + i, choose(v128.load(a + i), v128.load(b + i), v128.load(c + i))); return;
    case Loop.Abs: for (; i < end; i += 16) v128.store(out + i, f64x2.abs(v128.load(a + i))); return;
    case Loop.Floor: for (; i < end; i += 16) v128.store(out + i, f64x2.floor(v128.load(a + i))); return;
    case Loop.Sqrt: for (; i < end; i += 16) v128.store(out + i, f64x2.sqrt(v128.load(a + i))); return;
    case Loop.Exp: for (; i < end; i += 16) v128.store(out + i, exponential(v128.load(a + i))); return;
  }
}
