/** Each row begins with its time and with where it came from; its values follow. */
export const ROW = { timeMs: 0, feed: 1, line: 2, values: 3 } as const;

/** Rows of numbers, one after the other in an array that grows. */
export class Rows {
  readonly width: number;
  data: Float64Array;
  /** The place just past the last row. */
  end = 0;

  constructor(valueCount: number) {
    this.width = ROW.values + valueCount;
    this.data = new Float64Array(this.width * 64);
  }

  get count(): number {
    return this.end / this.width;
  }

  /** Adds a row whose values are still to be written, and returns the place of the first. */
  add(timeMs: number, feed: number, line: number): number {
    const at = this.end;
    if (at === this.data.length) {
      const grown = new Float64Array(at * 2);
      grown.set(this.data);
      this.data = grown;
    }
    this.data[at + ROW.timeMs] = timeMs;
    this.data[at + ROW.feed] = feed;
    this.data[at + ROW.line] = line;
    this.end += this.width;
    return at + ROW.values;
  }

  clear(): void {
    this.end = 0;
  }
}
