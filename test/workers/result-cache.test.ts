import { ResultCache } from "../../src/workers/result-cache";

const answer = (value) => ({ rows: [[value]] });

test("forgets the least recently used answers to stay within its size", () => {
  const cache = new ResultCache(10_000);
  for (let i = 0; i < 1000; i++) {
    cache.set(`key ${i}`, answer(i));
    cache.get("key 0");
  }
  const kept = Array.from({ length: 1000 }, (_, i) => i).filter((i) => cache.get(`key ${i}`));
  expect(kept.length).toBeLessThan(10_000 / 200);
  expect(kept).toEqual(expect.arrayContaining([0, 998, 999]));
  expect(cache.get("key 999")).toEqual(answer(999));
});

test.each([
  ["answer", "large", { rows: [new Array(1000).fill(1)] }],
  ["question", "x".repeat(10_000), answer(1)],
])("does not give up everything for one large %s", (_, key, outcome) => {
  const cache = new ResultCache(10_000);
  cache.set("small", answer(1));
  cache.set(key, outcome);
  expect([cache.get("small"), cache.get(key)]).toEqual([answer(1), undefined]);
});
