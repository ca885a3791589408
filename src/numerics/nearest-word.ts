function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) next.push(Math.min(next[j] + 1, row[j + 1] + 1, row[j] + Number(a[i] !== b[j])));
    row = next;
  }
  return row[b.length];
}

/** The known word that a mistyped one most resembles, ignoring case. */
export function nearestWord(typed: string, known: readonly string[]): string {
  const start = typed.slice(0, 40).toLowerCase();
  const distances = known.map((word) => editDistance(start, word.toLowerCase()));
  return known[distances.indexOf(Math.min(...distances))];
}
