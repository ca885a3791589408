import fc from "fast-check";
import { Deque } from "../../src/workers/deque";

test("behaves as an array does", () => {
  const operations = fc.array(fc.constantFrom("push", "push", "pop", "shift"), { maxLength: 200, size: "max" });
  const property = fc.property(operations, (names) => {
    const [deque, array] = [new Deque(), []];
    names.forEach((name, index) => {
      if (name === "push") for (const list of [deque, array]) list.push(index);
      else expect(deque[name]()).toBe(array[name]());
      expect(deque.size).toBe(array.length);
    });
  });
  fc.assert(property, { seed: 1, numRuns: 30 });
});
