import { InputError } from "../../input-error";

/** Of the first `count` values. Four running sums keep the processor's adders busy. */
export function total(values: Float64Array, count: number): number {
  let a = 0;
  let b = 0;
  let c = 0;
  let d = 0;
  let i = 0;
  for (; i + 3 < count; i += 4) {
    a += values[i];
    b += values[i + 1];
    c += values[i + 2];
    d += values[i + 3];
  }
  for (; i < count; i++) a += values[i];
  return a + b + (c + d);
}

/** The sum of a stream of values, with its few highest and lowest. It is one flat array, so that it can leave a worker. */
export class Tally {
  /** The sum, the highest values falling, and the negatives of the lowest values falling. */
  readonly data: Float64Array;
  private readonly kept: number;

  constructor(data: Float64Array) {
    this.data = data;
    this.kept = (data.length - 1) / 2;
  }

  static empty(kept: number): Tally {
    return new Tally(new Float64Array(2 * kept + 1).fill(-Infinity, 1));
  }

  get sum(): number {
    return this.data[0];
  }

  /** The largest absolute value. */
  get largest(): number {
    return Math.max(this.data[1], this.data[1 + this.kept]);
  }

  /** The highest values times `sign`, falling. */
  extremes(sign: 1 | -1): Float64Array {
    const start = sign > 0 ? 1 : 1 + this.kept;
    return this.data.subarray(start, start + this.kept).filter((value) => value > -Infinity);
  }

  add(values: Float64Array, count: number): void {
    const { data, kept } = this;
    let high = data[kept];
    let low = -data[2 * kept];
    for (let i = 0; i < count; i++) {
      const value = values[i];
      if (value <= high && value >= low) continue;
      if (value > high) this.insert(1, values, i, 1);
      if (value < low) this.insert(1 + kept, values, i, -1);
      high = data[kept];
      low = -data[2 * kept];
    }
    this.addToSum(total(values, count));
  }

  merge({ data, kept }: Tally): void {
    this.addToSum(data[0]);
    for (let side = 0; side < 2; side++) {
      const start = 1 + side * this.kept;
      for (let i = 1 + side * kept; i <= (side + 1) * kept && data[i] > this.data[start + this.kept - 1]; i++)
        this.insert(start, data, i, 1);
    }
  }

  private addToSum(part: number): void {
    this.data[0] += part;
    if (!Number.isFinite(this.data[0])) throw new InputError("f", "is too large to add up. Divide it by a constant.");
  }

  /** Takes the value by its place, since passing a double would allocate one for every point. */
  private insert(start: number, values: Float64Array, index: number, sign: number): void {
    const { data } = this;
    const value = sign * values[index];
    let place = start + this.kept - 1;
    for (; place > start && data[place - 1] < value; place--) data[place] = data[place - 1];
    data[place] = value;
  }
}
