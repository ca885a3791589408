import { InputError } from "../numerics/input-error";
import type { Vector } from "../numerics/linalg/matrix";
import { check, checkEach, wholeNumber, withCommas } from "../numerics/rules";
import { MAX_DATES, TIME } from "./market";

/** A count of dates, evenly spaced up to expiry and without today, or the times themselves, where 0 is today. */
export type Schedule = number | Vector;

/** Times worked out in a sheet can differ from what they stand for by this share. */
const SLACK = 1e-9;

export function checkTimes(argument: string, times: Vector): number[] {
  if (!(times?.length >= 1 && times.length <= MAX_DATES + Number(times[0] === 0)))
    throw new InputError(
      argument,
      `must hold 1 to ${withCommas(MAX_DATES)} times after today, not ${times?.length ?? 0}.`,
    );
  checkEach(argument, times, TIME);
  const list = Array.from(times);
  for (let i = 1; i < list.length; i++) {
    if (list[i] < list[i - 1] * (1 - SLACK))
      throw new InputError(`${argument}, item ${i + 1}`, `${list[i]} follows ${list[i - 1]}. Sort the times.`);
    if (list[i] < list[i - 1] * (1 + SLACK)) list[i] = list[i - 1];
  }
  return list;
}

/** The times of a schedule, in order. */
export function timesOf(argument: string, schedule: Schedule, expiry: number): number[] {
  if (typeof schedule === "number") {
    const count = check(argument, schedule, wholeNumber(1, MAX_DATES));
    return Array.from({ length: count }, (_, i) => expiry * ((i + 1) / count));
  }
  const times = checkTimes(argument, schedule);
  const last = times[times.length - 1];
  if (last > expiry * (1 + SLACK))
    throw new InputError(argument, `${last} is after expiry (time is ${expiry}). Give times in years from today.`);
  return times.map((time) => (time > expiry * (1 - SLACK) ? expiry : time));
}

/** The distinct times after today, from times in order. */
export function futureTimes(times: readonly number[]): number[] {
  return times.filter((time, i) => time > (times[i - 1] ?? 0));
}
