import { InputError } from "../input-error";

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
    let sum = 0;
    for (let i = 0; i < count; i++) {
      const value = values[i];
      sum += value;
      if (value > high) high = this.insert(1, value);
      if (value < low) low = -this.insert(1 + kept, -value);
    }
    this.addToSum(sum);
  }

  merge({ data, kept }: Tally): void {
    this.addToSum(data[0]);
    for (let side = 0; side < 2; side++) {
      const start = 1 + side * this.kept;
      for (let i = 1 + side * kept; i <= (side + 1) * kept && data[i] > this.data[start + this.kept - 1]; i++)
        this.insert(start, data[i]);
    }
  }

  private addToSum(part: number): void {
    this.data[0] += part;
    if (!Number.isFinite(this.data[0])) throw new InputError("f", "is too large to add up. Divide it by a constant.");
  }

  /** Gives the least value that is still kept. */
  private insert(start: number, value: number): number {
    const { data } = this;
    const last = start + this.kept - 1;
    let place = last;
    for (; place > start && data[place - 1] < value; place--) data[place] = data[place - 1];
    data[place] = value;
    return data[last];
  }
}
