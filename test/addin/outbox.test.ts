import { Outbox } from "../../src/addin/outbox";

beforeEach(() => jest.useFakeTimers());
afterEach(() => jest.useRealTimers());

function setUp() {
  const outbox = new Outbox();
  const delivered = [];
  const send = (count, name, weight = 1) => {
    for (let i = 0; i < count; i++) outbox.send({ weight, deliver: () => delivered.push(name) });
  };
  return { send, delivered };
}

test("an ordinary recalculation never waits, and leaves no timer", () => {
  const { send, delivered } = setUp();
  for (let round = 1; round <= 3; round++) {
    send(5000);
    expect([delivered.length, jest.getTimerCount()]).toEqual([5000 * round, 0]);
    jest.advanceTimersByTime(500);
  }
});

test.each([1, 10])("a flood of weight %i leaves at a bounded rate, and all of it leaves", (weight) => {
  const { send, delivered } = setUp();
  send(100_000 / weight, "flood", weight);
  for (let before = 0; jest.getTimerCount() > 0; before = delivered.length) {
    jest.advanceTimersByTime(500);
    expect((delivered.length - before) * weight).toBeLessThanOrEqual(20_000);
  }
  expect(delivered).toHaveLength(100_000 / weight);
});

test("a formula typed during a flood does not wait it out", () => {
  const { send, delivered } = setUp();
  send(100_000, "flood");
  send(1, "typed");
  jest.advanceTimersByTime(50);
  expect(delivered).toContain("typed");
});
