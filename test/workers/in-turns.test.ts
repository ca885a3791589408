import { forEachInTurns } from "../../src/workers/in-turns";

test("reaches every item in order, but not all in one task", async () => {
  const items = Array.from({ length: 1201 }, (_, index) => index);
  const seen = [];
  const finished = new Promise((resolve) => forEachInTurns(items, (item) => seen.push(item) === 1201 && resolve()));
  await Promise.resolve();
  expect(seen).toHaveLength(500);
  await finished;
  expect(seen).toEqual(items);
});
