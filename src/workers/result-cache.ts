import type { Outcome } from "./protocol";

const DEFAULT_BYTES = 16 * 2 ** 20;

function roughBytes(key: string, outcome: Outcome): number {
  let bytes = 200 + 2 * key.length;
  for (const row of "rows" in outcome ? outcome.rows : [[outcome.error]]) {
    bytes += 40;
    for (const cell of row) bytes += typeof cell === "number" ? 16 : typeof cell === "string" ? 50 : 400;
  }
  return bytes;
}

/** Remembers answers, since Excel asks again whenever a row is inserted. The least recently used go first. */
export class ResultCache {
  private readonly entries = new Map<string, { readonly outcome: Outcome; readonly bytes: number }>();
  private bytes = 0;

  constructor(private readonly mostBytes = DEFAULT_BYTES) {}

  get(key: string): Outcome | undefined {
    const entry = this.entries.get(key);
    if (!entry) return undefined;
    this.entries.delete(key);
    this.entries.set(key, entry);
    return entry.outcome;
  }

  set(key: string, outcome: Outcome): void {
    const bytes = roughBytes(key, outcome);
    if (bytes > this.mostBytes / 2 || this.entries.has(key)) return;
    this.entries.set(key, { outcome, bytes });
    this.bytes += bytes;
    if (this.bytes > this.mostBytes) this.shrinkTo(0.9 * this.mostBytes);
  }

  /** Many go at once, because finding the front of a Map passes over every entry lately deleted. */
  private shrinkTo(bytes: number): void {
    for (const [key, entry] of this.entries) {
      if (this.bytes <= bytes) return;
      this.entries.delete(key);
      this.bytes -= entry.bytes;
    }
  }
}
