// The determinant of a 3 by 3 correlation matrix, relatively accurate even when it is all but singular.

const SPLITTER = 2 ** 27 + 1;

/** a·b as a rounded product and what the rounding lost (Dekker). */
function exactProduct(a: number, b: number): [number, number] {
  const aHead = SPLITTER * a - (SPLITTER * a - a);
  const bHead = SPLITTER * b - (SPLITTER * b - b);
  const [aTail, bTail] = [a - aHead, b - bHead];
  return [a * b, aHead * bHead - a * b + aHead * bTail + aTail * bHead + aTail * bTail];
}

/** Adds in twice the working precision (Knuth's two-sum). */
function carefulSum(terms: readonly number[]): number {
  let [sum, lost] = [0, 0];
  for (const term of terms) {
    const next = sum + term;
    lost += sum - (next - (next - sum)) + (term - (next - sum));
    sum = next;
  }
  return sum + lost;
}

export function correlationDeterminant(a: number, b: number, c: number): number {
  const plain = 1 - a * a - b * b - c * c + 2 * a * b * c;
  if (plain > 0.25) return plain;
  const [head, tail] = exactProduct(2 * a, b);
  return carefulSum([1, ...[a, b, c].flatMap((r) => exactProduct(-r, r)), ...exactProduct(head, c), tail * c]);
}
