import { InputError } from "../../input-error.js";
import { decodePiece } from "../../text/encoding.js";
import { inMebibytes, LIMITS } from "../limits.js";
import type { OnRead, Source } from "../source/source.js";

const [LF, CR, SPACE, QUOTE] = [10, 13, 32, 34];

/** Byte values. `spaces` is any run of blanks. */
export const DELIMITERS = { tabs: 9, semicolons: 59, commas: 44, bars: 124, spaces: SPACE } as const;
export type Delimiter = keyof typeof DELIMITERS;

/** A quoted cell may run over several lines, this far. */
const LONGEST_MULTILINE_BYTES = 4096;

/** Splits text into rows and cells without making a string. After `next`, it is the current row. */
export class RowScanner {
  bytes = Buffer.alloc(0);
  /** Each cell's bytes, without the blanks and quotes around them. */
  readonly starts = new Int32Array(LIMITS.columns + 1);
  readonly ends = new Int32Array(LIMITS.columns + 1);
  count = 0;
  line = 0;
  private nextLine = 1;
  private at = 0;
  /** Just past the last line end, so that no loop need check for the end of the bytes. */
  private limit = 0;
  private length = 0;
  private isFinished = false;
  private lacksLastLineEnd = false;
  private readonly delimiter: number;

  constructor(
    private readonly name: string,
    delimiter: Delimiter,
  ) {
    this.delimiter = DELIMITERS[delimiter];
  }

  feed(chunk: Uint8Array): void {
    const kept = this.length - this.at;
    if (kept > LIMITS.lineBytes) throw this.tooLong();
    const earlier = this.bytes;
    if (kept + chunk.length > earlier.length) this.bytes = Buffer.allocUnsafe(2 * kept + chunk.length);
    earlier.copy(this.bytes, 0, this.at, this.length);
    this.bytes.set(chunk, kept);
    this.at = 0;
    this.length = kept + chunk.length;
    // A CR at the very end may be the first half of a CR LF.
    let limit = this.bytes[this.length - 1] === CR ? this.length - 1 : this.length;
    while (limit > 0 && this.bytes[limit - 1] !== LF && this.bytes[limit - 1] !== CR) limit--;
    this.limit = limit;
  }

  /** No more text will come. */
  finish(): void {
    const last = this.bytes[this.length - 1];
    this.lacksLastLineEnd = this.at < this.length && last !== LF && last !== CR;
    if (this.at < this.length && last !== LF) this.feed(Uint8Array.of(LF));
    this.isFinished = true;
  }

  /** The row is the file's last, and has no line end. */
  get isUnended(): boolean {
    return this.lacksLastLineEnd && this.at >= this.limit;
  }

  /** False when the whole rows have run out. */
  next(): boolean {
    const { bytes, starts, ends, delimiter } = this;
    let at = this.at;
    if (at >= this.limit) return false;
    const bySpaces = delimiter === SPACE;
    let count = 0;
    let lines = 1;
    for (;;) {
      let byte = bytes[at];
      while (byte <= SPACE && byte !== LF && byte !== CR && (bySpaces || byte !== delimiter))
        byte = bytes[++at];
      if (bySpaces && byte <= SPACE && count > 0) break;
      let start = at;
      let end = byte === QUOTE ? this.closingQuote(at) : 0;
      if (end < 0) return false;
      if (end > 0) {
        for (start++; at < end; at++) if (bytes[at] === LF) lines++;
        while (start < end && bytes[start] <= SPACE) start++;
      }
      if (bySpaces) while (bytes[at] > SPACE) at++;
      else for (byte = bytes[at]; byte !== delimiter && byte !== LF && byte !== CR; ) byte = bytes[++at];
      if (end === 0) end = at;
      while (end > start && bytes[end - 1] <= SPACE) end--;
      if (count <= LIMITS.columns) {
        starts[count] = start;
        ends[count++] = end;
      }
      if (bytes[at] === LF || bytes[at] === CR) break;
      at++;
    }
    if (at - this.at > LIMITS.lineBytes) throw this.tooLong();
    this.at = at + (bytes[at] === CR && at + 1 < this.length && bytes[at + 1] === LF ? 2 : 1);
    this.count = count;
    this.line = this.nextLine;
    this.nextLine += lines;
    return true;
  }

  text(cell: number): string {
    if (cell >= this.count || this.starts[cell] === this.ends[cell]) return "";
    return decodePiece(this.bytes.subarray(this.starts[cell], this.ends[cell])).replaceAll('""', '"').trim();
  }

  texts(): string[] {
    return Array.from({ length: this.count }, (_, cell) => this.text(cell));
  }

  /** The number of cells up to the last that is not empty. */
  filledCount(): number {
    let count = this.count;
    while (count > 0 && this.starts[count - 1] === this.ends[count - 1]) count--;
    return count;
  }

  /** Where the cell's quotes close; 0 if they never do, as in a line cut short; -1 if more text must come first. */
  private closingQuote(opening: number): number {
    const { bytes, limit, delimiter } = this;
    let isMultiline = false;
    for (let at = opening + 1; at < limit; at++) {
      if (bytes[at] === LF || bytes[at] === CR) isMultiline = true;
      if (isMultiline && at - opening > LONGEST_MULTILINE_BYTES) return 0;
      if (bytes[at] !== QUOTE || bytes[++at] === QUOTE) continue;
      const closing = at - 1;
      while (bytes[at] === SPACE && delimiter !== SPACE) at++;
      return bytes[at] === delimiter || bytes[at] < SPACE ? closing : 0;
    }
    return this.isFinished ? 0 : -1;
  }

  private tooLong(): InputError {
    const limit = inMebibytes(LIMITS.lineBytes);
    return new InputError(`${this.name}:${this.nextLine} is longer than the limit of ${limit} for a line.`);
  }
}

/** Shows every row to `visit`, until that returns false. */
export async function scanRows(
  source: Source,
  delimiter: Delimiter,
  visit: (row: RowScanner) => boolean,
  onRead?: OnRead,
): Promise<void> {
  const row = new RowScanner(source.name, delimiter);
  const drain = () => {
    while (row.next()) if (!visit(row)) return false;
    return true;
  };
  for await (const chunk of source.chunks(onRead)) {
    row.feed(chunk);
    if (!drain()) return;
  }
  row.finish();
  drain();
}
