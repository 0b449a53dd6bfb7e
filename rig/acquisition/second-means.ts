import type { Quantity } from "../../analysis/series/roles.js";
import type { Quality } from "../../drivers/capabilities.js";
import { CURRENT_OF_POWER } from "./streams.js";

export interface Signal {
  readonly raw: number;
  readonly value: number;
  readonly quality: Quality;
}

const ONE: Signal = { raw: 1, value: 1, quality: "good" };

interface Column {
  /** The column is the product of these two. */
  signal: Signal;
  factor: Signal;
  rawSum: number;
  valueSum: number;
  count: number;
}

/** Turns the samples of each second into one row. */
export class SecondMeans {
  /** The last whole second, before and after calibration, in the order of `quantities`. NaN is missing. */
  readonly raw: Float64Array;
  readonly values: Float64Array;
  private readonly columns: Column[];

  constructor(
    readonly quantities: readonly Quantity[],
    signals: Partial<Record<Quantity, Signal>>,
    private readonly sampleHz: number,
  ) {
    this.raw = new Float64Array(quantities.length).fill(Number.NaN);
    this.values = this.raw.slice();
    this.columns = quantities.map((quantity) => {
      const current = CURRENT_OF_POWER[quantity];
      const [signal, factor] = current ? [signals[current], signals.voltage] : [signals[quantity], ONE];
      if (!signal || !factor) throw new Error(`There is no channel for ${quantity}.`);
      return { signal, factor, rawSum: 0, valueSum: 0, count: 0 };
    });
  }

  addSample(): void {
    for (const column of this.columns) {
      const raw = column.signal.raw * column.factor.raw;
      if (Number.isNaN(raw)) continue;
      column.rawSum += raw;
      column.valueSum += column.signal.value * column.factor.value;
      column.count++;
    }
  }

  /** A second with under half of its samples has no value. */
  closeSecond(): void {
    for (let index = 0; index < this.columns.length; index++) {
      const column = this.columns[index];
      const count = 2 * column.count >= this.sampleHz ? column.count : Number.NaN;
      this.raw[index] = column.rawSum / count;
      this.values[index] = column.valueSum / count;
      column.rawSum = column.valueSum = column.count = 0;
    }
  }

  /** Of the last whole second; NaN if it has none. */
  valueOf(quantity: Quantity): number {
    return this.values[this.quantities.indexOf(quantity)] ?? Number.NaN;
  }

  qualityAt(index: number): Quality {
    if (!Number.isNaN(this.values[index])) return "good";
    const { signal, factor } = this.columns[index];
    return signal.quality === "invalid" || factor.quality === "invalid" ? "invalid" : "stale";
  }
}
