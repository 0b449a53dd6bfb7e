import { PERIOD_SECONDS } from "../format/block.js";
import type { Span, TimeRange } from "./snapshot.js";

/** A smaller jump, either way, does not begin a new stretch. */
const JUMP_SECONDS = PERIOD_SECONDS;
/** How many restarts in a row may have had a wrong clock. */
const MOST_STRETCHES = 10;

interface Stretch extends TimeRange {
  spans: Span[];
  seconds: number;
}

/**
 * The blocks that were logged while the clock was away: it jumped, and later came back to go on from where it
 * had left off, for longer than it was away. Such are a boot in 1970 and a time server's wrong answer.
 */
export function spansWithWrongClock(spans: readonly Span[]): Span[] {
  const stretches = stretchesOf(spans);
  const wrong: Stretch[] = [];
  for (let at = 0; at < stretches.length; at++) {
    const away = awayAfter(stretches[at], stretches.slice(at + 1, at + 2 + MOST_STRETCHES));
    wrong.push(...away);
    at += away.length;
  }
  return wrong.flatMap((stretch) => stretch.spans);
}

function awayAfter(before: Stretch, later: readonly Stretch[]): Stretch[] {
  for (let count = 1; count < later.length; count++) {
    const [away, after] = [later.slice(0, count), later[count]];
    const isOutOfOrder = ({ from, to }: Stretch) => to <= before.to || from >= after.from;
    const awaySeconds = away.reduce((sum, { seconds }) => sum + seconds, 0);
    if (after.from >= before.to && away.every(isOutOfOrder) && awaySeconds < after.seconds) return away;
  }
  return [];
}

function stretchesOf(spans: readonly Span[]): Stretch[] {
  const stretches: Stretch[] = [];
  for (const span of spans) {
    let last = stretches.at(-1);
    if (!last || Math.abs(span.startSeconds - last.to) > JUMP_SECONDS) {
      last = { from: span.startSeconds, to: span.startSeconds, spans: [], seconds: 0 };
      stretches.push(last);
    }
    last.spans.push(span);
    last.seconds += span.count;
    last.to = span.startSeconds + span.count;
  }
  return stretches;
}
