import { appendFileSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Rows } from "./rows.js";

/** 32 MiB of rows are sorted at a time. */
const BATCH_NUMBERS = 4 * 2 ** 20;
const WRITE_NUMBERS = 8192;

/**
 * Collects the rows of some blocks of time, in batches that each fit in memory.
 * If there is more than one batch they wait in temporary files, so that the text is read only once more.
 */
export class Batches {
  private readonly batchOfBlock = new Map<number, number>();
  private readonly batches: Rows[] = [];
  private readonly folder?: string;

  constructor(rowsInBlock: Map<number, number>, valueCount: number, batchNumbers = BATCH_NUMBERS) {
    let room = 0;
    for (const [block, rows] of [...rowsInBlock].sort(([a], [b]) => a - b)) {
      if (room <= 0) {
        this.batches.push(new Rows(valueCount));
        room = batchNumbers / this.batches[0].width;
      }
      room -= rows;
      this.batchOfBlock.set(block, this.batches.length - 1);
    }
    if (this.batches.length > 1) this.folder = mkdtempSync(join(tmpdir(), "windrig-sort-"));
  }

  /** Where to add a row of this block; undefined if the block is not wanted. */
  rowsOf(block: number): Rows | undefined {
    const batch = this.batchOfBlock.get(block);
    if (batch === undefined) return undefined;
    if (this.folder && this.batches[batch].end >= WRITE_NUMBERS) this.write(this.folder, batch);
    return this.batches[batch];
  }

  /** Each batch's rows as they were added, the earliest batch first. */
  *[Symbol.iterator](): Generator<Float64Array> {
    for (const [batch, { data, end }] of this.batches.entries()) {
      if (!this.folder) {
        yield data.subarray(0, end);
        continue;
      }
      const bytes = readFileSync(this.write(this.folder, batch));
      yield new Float64Array(bytes.buffer, bytes.byteOffset, bytes.length / Float64Array.BYTES_PER_ELEMENT);
    }
  }

  close(): void {
    if (this.folder) rmSync(this.folder, { recursive: true, force: true });
  }

  private write(folder: string, batch: number): string {
    const [path, rows] = [join(folder, String(batch)), this.batches[batch]];
    appendFileSync(path, new Uint8Array(rows.data.buffer, 0, rows.end * Float64Array.BYTES_PER_ELEMENT));
    rows.clear();
    return path;
  }
}
