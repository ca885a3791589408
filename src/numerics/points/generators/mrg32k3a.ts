// L'Ecuyer's combined multiple recursive generator MRG32k3a, of period near 2¹⁹¹. A seed picks a stream (2¹²⁷ numbers)
// and a replicate a substream (2⁷⁶), as in his RngStreams and R's parallel package; stream 0 starts from six 12345s.
import type { Computation } from "../../computation";
import { type Construction, type Design, MAX_SEQUENCE_LENGTH, netSizes } from "../construction";
import { multiplyModulo, reduce } from "../modular";
import type { PointSet } from "../point-set";

const M1 = 4294967087;
const M2 = 4294944443;
const STREAM_BITS = 127;
const SUBSTREAM_BITS = 76;
const ENDLESS_POINT_BITS = 40;

/** The last three terms of the first recurrence, then of the second. */
type State = readonly number[];

/** A linear map of states, as the images of the three unit states. The two recurrences ride side by side. */
type Jump = readonly State[];

/** Item e jumps 2^e steps. */
const jumps: Jump[] = [
  [
    [0, 0, M1 - 810728, 0, 0, M2 - 1370589],
    [1, 0, 1403580, 1, 0, 0],
    [0, 1, 0, 0, 1, 527612],
  ],
];

function apply(jump: Jump, state: State): State {
  return state.map((_, row) => {
    const first = row < 3 ? 0 : 3;
    const modulus = row < 3 ? M1 : M2;
    let sum = 0;
    for (let k = 0; k < 3; k++) sum += multiplyModulo(jump[k][row], state[first + k], modulus);
    return reduce(sum, modulus);
  });
}

/** The state `count`·2^`exponent` steps on. */
function advance(state: State, count: number, exponent: number): State {
  for (let rest = count, e = exponent; rest > 0; rest = Math.floor(rest / 2), e++) {
    while (jumps.length <= e) {
      const last = jumps[jumps.length - 1];
      jumps.push(last.map((image) => apply(last, image)));
    }
    if (rest % 2 === 1) state = apply(jumps[e], state);
  }
  return state;
}

function substream(seed: number, index: number): State {
  return advance(advance(new Array<number>(6).fill(12345), seed, STREAM_BITS), index, SUBSTREAM_BITS);
}

/** Steps the state in place, and gives a number in (0, 1). */
function nextUniform(state: Float64Array): number {
  const first = reduce(1403580 * state[1] - 810728 * state[0], M1);
  const second = reduce(527612 * state[5] - 1370589 * state[3], M2);
  state[0] = state[1];
  state[1] = state[2];
  state[2] = first;
  state[3] = state[4];
  state[4] = state[5];
  state[5] = second;
  return (first - second + M1 * Number(first <= second)) * (1 / (M1 + 1));
}

/** Each point takes the next `dimension` numbers. Reading on from the last block needs no jump. */
function randomPoints(origin: State, dimension: number): PointSet {
  const state = Float64Array.from(origin);
  let position = 0;
  return {
    dimension,
    fill(start, count, block) {
      if (start !== position) state.set(advance(origin, start * dimension, 0));
      for (let i = 0; i < count; i++) for (let j = 0; j < dimension; j++) block[j][i] = nextUniform(state);
      position = start + count;
    },
  };
}

/** Points with no last coordinate: each starts 2⁴⁰ numbers after the one before. */
export function endlessRandomPoints(seed: number, index: number): (point: number) => () => number {
  const origin = substream(seed, index);
  let last = { point: 0, state: origin };
  return (point) => {
    const from = point >= last.point ? last : { point: 0, state: origin };
    last = { point, state: advance(from.state, point - from.point, ENDLESS_POINT_BITS) };
    const state = Float64Array.from(last.state);
    return () => nextUniform(state);
  };
}

/** The points are random already, so a shift would change nothing that matters and is not added. */
export function* random({ dimension, seed }: Design): Computation<Construction> {
  return {
    extensible: true,
    cost: 15 * dimension,
    ...netSizes(2, MAX_SEQUENCE_LENGTH),
    *replicate(index) {
      return randomPoints(substream(seed, index), dimension);
    },
  };
}
