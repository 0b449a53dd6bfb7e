/** By nearest rank, so that it is one of the values. */
export function percentile(values, share) {
  return values.toSorted((a, b) => a - b)[Math.ceil(share * values.length) - 1];
}

export const median = (values) => percentile(values, 0.5);

/** With three significant digits. */
export const figure = (value) => value.toLocaleString("en", { maximumSignificantDigits: 3 });

const target = (sign, holds) => (limit) => ({
  text: `${sign} ${figure(limit)}`,
  isMet: (value) => holds(value, limit),
});
export const atMost = target("≤", (value, limit) => value <= limit);
export const atLeast = target("≥", (value, limit) => value >= limit);
/** For ten times the work, with a tenth to spare for noise. */
export const LINEAR = atMost(11);

/** A row that judges ours over the peer's, or the ratio given. With no target it only states them. */
export function compared({ work, unit, ours, peer, peerName, ratio = ours / peer, target }) {
  return {
    work,
    ours: `${figure(ours)} ${unit}`,
    peer: `${peerName}: ${figure(peer)} ${unit}`,
    ratio: figure(ratio),
    target: target?.text,
    met: target?.isMet(ratio),
  };
}
