import { ROW, Rows } from "./rows.js";

/** Turns the rows of one period into one record of numbers. */
export interface Reducer {
  /** What each of a row's values is, for messages. */
  valueNames: string[];
  recordLength: number;
  /** About how many rows a whole period has. */
  rowsPerPeriod: number;
  /** Never falls as time rises. */
  periodOf(timeMs: number): number;
  /** The rows are in time order, each time once. */
  reduce(rows: Rows, period: number, record: Float64Array): void;
}

/** In rising order of `periods`; `fields` has an array for each place in a record. */
export interface Records {
  periods: Float64Array;
  fields: Float64Array[];
}

const PAGE_RECORDS = 4096;

/** Takes rows in time order and keeps a record of each period. A period that comes again replaces its record. */
export class Periods {
  readonly rows: Rows;
  private current = Number.NaN;
  private readonly record: Float64Array;
  /** Each holds the periods, then each field in turn. */
  private readonly pages: Float64Array[] = [];
  private count = 0;

  constructor(private readonly reducer: Reducer) {
    this.rows = new Rows(reducer.valueNames.length);
    this.record = new Float64Array(reducer.recordLength);
  }

  /** Returns the place in `rows.data` for the row's values. */
  add(timeMs: number, feed: number, line: number): number {
    const period = this.reducer.periodOf(timeMs);
    if (period !== this.current) {
      this.closePeriod();
      this.current = period;
    }
    return this.rows.add(timeMs, feed, line);
  }

  /** The place of the last row added, if that has this time. */
  placeOf(timeMs: number): number | undefined {
    const last = this.rows.end - this.rows.width;
    return last >= 0 && this.rows.data[last + ROW.timeMs] === timeMs ? last : undefined;
  }

  closePeriod(): void {
    if (this.rows.end === 0) return;
    const { record } = this;
    this.reducer.reduce(this.rows, this.current, record);
    this.rows.clear();
    const at = this.count++ % PAGE_RECORDS;
    if (at === 0) this.pages.push(new Float64Array(PAGE_RECORDS * (record.length + 1)));
    const page = this.pages[this.pages.length - 1];
    page[at] = this.current;
    for (let field = 0; field < record.length; field++) page[(field + 1) * PAGE_RECORDS + at] = record[field];
  }

  records(): Records {
    this.closePeriod();
    const periods = this.column(0);
    const isInOrder = periods.every((period, at) => at === 0 || period > periods[at - 1]);
    const order = isInOrder ? undefined : latestOfEach(periods);
    const arrange = (column: Float64Array) => (order ? Float64Array.from(order, (at) => column[at]) : column);
    const fields = Array.from(this.record, (_, field) => arrange(this.column(field + 1)));
    return { periods: arrange(periods), fields };
  }

  private column(place: number): Float64Array {
    const column = new Float64Array(this.count);
    for (const [at, page] of this.pages.entries()) {
      const length = Math.min(PAGE_RECORDS, this.count - at * PAGE_RECORDS);
      column.set(page.subarray(place * PAGE_RECORDS, place * PAGE_RECORDS + length), at * PAGE_RECORDS);
    }
    return column;
  }
}

function latestOfEach(periods: Float64Array): Uint32Array {
  const order = Uint32Array.from(periods.keys()).sort((a, b) => periods[a] - periods[b] || a - b);
  return order.filter((record, at) => periods[record] !== periods[order[at + 1]]);
}
