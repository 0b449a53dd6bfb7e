import { type Block, joinBlocks, PERIOD_SECONDS, periodStart, sliceBlock } from "../format/block.js";
import type { Span } from "./snapshot.js";

/** Some of a block's seconds, by their index in it. */
export interface Piece {
  span: Span;
  from: number;
  to: number;
}

/** Spans by ten-minute period: the periods in time order, the spans of each as they were logged. */
export function groupByPeriod(spans: readonly Span[]): Span[][] {
  const periods = new Map<number, Span[]>();
  for (const span of spans) {
    const start = periodStart(span.startSeconds);
    const members = periods.get(start);
    if (members) members.push(span);
    else periods.set(start, [span]);
  }
  return [...periods.values()].sort(([a], [b]) => a.startSeconds - b.startSeconds);
}

/**
 * Which seconds of one period count, in time order. Where the clock went back, a second was logged twice and the
 * first record stands. The later block is left out of that whole minute, so that no minute mixes the two.
 */
export function piecesOf(period: readonly Span[]): Piece[] {
  if (period.length === 1) return [{ span: period[0], from: 0, to: period[0].count }];
  const origin = periodStart(period[0].startSeconds);
  const taken = new Uint8Array(PERIOD_SECONDS);
  const pieces: Piece[] = [];
  for (const span of period) {
    const first = span.startSeconds - origin;
    const end = first + span.count;
    let piece: Piece | undefined;
    for (let from = first, to = 0; from < end; from = to) {
      to = Math.min(end, periodStart(from, 60) + 60);
      if (taken.subarray(from, to).includes(1)) {
        piece = undefined;
        continue;
      }
      taken.fill(1, from, to);
      if (!piece) {
        piece = { span, from: from - first, to: 0 };
        pieces.push(piece);
      }
      piece.to = to - first;
    }
  }
  return pieces.sort((a, b) => a.span.startSeconds + a.from - (b.span.startSeconds + b.from));
}

/** The pieces as blocks, of which no two share a row of this interval. `blockOf` gives all the same channels. */
export function blocksOf(
  pieces: readonly Piece[],
  blockOf: (span: Span) => Block,
  intervalSeconds: number,
): Block[] {
  const groups: Block[][] = [];
  let lastRow = Number.NaN;
  for (const { span, from, to } of pieces) {
    const block = sliceBlock(blockOf(span), from, to);
    if (periodStart(block.startSeconds, intervalSeconds) !== lastRow) groups.push([]);
    groups[groups.length - 1].push(block);
    lastRow = periodStart(span.startSeconds + to - 1, intervalSeconds);
  }
  return groups.map((blocks) => (blocks.length === 1 ? blocks[0] : joinBlocks(blocks)));
}
