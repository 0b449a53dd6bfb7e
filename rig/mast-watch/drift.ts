import { z } from "zod";
import { isInCalibratedRange } from "../../analysis/anemometer/comparison.js";
import type { Minute } from "./minute-means.js";

/** The mast's own wake makes the ratio depend on the direction. One more sector holds minutes without one. */
const SECTORS = 24;
const LEARNING_MINUTES = 60;
const RECENT_MINUTES = 15;

const memorySchema = z.object({
  sectors: z.array(z.object({ minutes: z.number(), ratio: z.number() })).length(SECTORS + 1),
  drift: z.number(),
});

/** Follows the ratio of the cup to the reference, against what it first was in the same direction. */
export class Drift {
  /** Plain data, to be saved. */
  readonly memory: z.output<typeof memorySchema>;

  /** The drift of the last few minutes: noisy, but up to date. */
  private recent: number;

  /** Starts afresh unless `saved` is an earlier memory. */
  constructor(
    private readonly averagingMinutes: number,
    saved?: unknown,
  ) {
    const sectors = Array.from({ length: SECTORS + 1 }, () => ({ minutes: 0, ratio: 0 }));
    this.memory = memorySchema.safeParse(saved).data ?? { sectors, drift: 0 };
    this.recent = this.memory.drift;
  }

  add({ cup, reference, direction }: Minute): void {
    if (!isInCalibratedRange(reference)) return;
    const { memory } = this;
    const sector = memory.sectors[sectorOf(direction)];
    const ratio = cup / reference;
    if (sector.minutes < LEARNING_MINUTES) {
      // A direction that is first seen after a drift must not learn the drift as normal.
      sector.ratio += (ratio / (1 + this.recent) - sector.ratio) / ++sector.minutes;
    } else {
      const change = ratio / sector.ratio - 1;
      this.recent += (change - this.recent) / RECENT_MINUTES;
      memory.drift += (change - memory.drift) / this.averagingMinutes;
    }
  }

  /** As a share of the reading; positive when the cup has become faster. */
  get change(): number {
    return this.memory.drift;
  }

  /** The least difference that any learnt direction had at first: a wake lies in only some of them. */
  get firstDifference(): number {
    const learnt = this.memory.sectors.filter(({ minutes }) => minutes >= LEARNING_MINUTES);
    if (learnt.length === 0) return 0;
    const differences = learnt.map(({ ratio }) => ratio - 1);
    return Math.max(Math.min(...differences), Math.min(0, Math.max(...differences)));
  }
}

function sectorOf(direction: number): number {
  return Number.isNaN(direction) ? SECTORS : Math.floor((direction / 360) * SECTORS) % SECTORS;
}
