import { unitCube } from "../../../../src/numerics/integrate/adaptive/box";
import { emptyPiece } from "../../../../src/numerics/integrate/adaptive/piece";
import { Subdivision } from "../../../../src/numerics/integrate/adaptive/subdivision";
import { expectClose } from "../../../support/close";

const piece = (value, ...errors) => ({ ...emptyPiece(unitCube(2), errors, "halve"), values: errors.map(() => value) });

test("holds a bounded number of pieces, and loses none of their value or error", () => {
  const parts = new Subdivision(2, 1, 1000);
  parts.add(piece(1, 1));
  let most = 0;
  for (let step = 0; step < 5000; step++) {
    const { values, errors } = parts.worst;
    parts.replaceWorst([0.25, 0.75].map((share) => piece(share * values[0], share * errors[0])));
    most = Math.max(most, parts.size);
  }
  expect(most).toBeLessThan(200);
  expect(parts.overflowed).toBe(true);
  expectClose(parts.values[0], 1, { rel: 1e-13 });
  expectClose(parts.error(0), 1, { rel: 1e-13 });
});

test("a huge or infinite error leaves no trace once it is replaced", () => {
  const parts = new Subdivision(2, 1);
  for (const error of [1e-9, 1e30, Infinity]) parts.add(piece(1, error));
  expect(parts.error(0)).toBe(Infinity);
  parts.replaceWorst([piece(1, 1e-9)]);
  parts.replaceWorst([piece(1, 1e-9)]);
  expectClose(parts.error(0), 3e-9, { rel: 1e-14 });
});

test("the worst piece is the one furthest over its own output's tolerance", () => {
  const parts = new Subdivision(2, 2);
  parts.add(piece(1, 1, 0));
  parts.add(piece(2, 0, 1e-6));
  parts.weigh([1, 1e-9]);
  expect(parts.worst.values[0]).toBe(2);
});
