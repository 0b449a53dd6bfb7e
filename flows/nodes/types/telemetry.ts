import { defineNode, ownerIn } from "../node-base.js";

export const telemetry = defineNode("windrig-telemetry", (bound, { channel, seconds }) => {
  const lastSlots = new Map<string, number>();

  bound.onUpdate(({ owner, kind, payload }) => {
    if (kind !== "telemetry" || owner === null || !bound.benches.includes(owner)) return;
    const slot = Math.floor(Date.parse(payload.time) / 1000 / Number(seconds));
    if (slot === lastSlots.get(owner)) return;
    lastSlots.set(owner, slot);

    const { values, quality, ...about } = payload;
    if (channel === "") {
      bound.show("green", `${owner} at ${about.time.slice(11, 19)} UTC`);
      return bound.send(owner, { ...about, payload: values, quality });
    }
    const unit = ownerIn(bound.client.info, owner)?.channels.find(({ role }) => role === channel)?.unit;
    if (unit === undefined) {
      if (owner === bound.bench) bound.show("red", `${owner} has no channel "${channel}"`);
      return;
    }
    // Null never takes the first output: a switch node would find it less than any limit.
    const value = values[channel];
    const message = { ...about, payload: value, channel, unit, quality: quality[channel] };
    if (value === null) bound.show("yellow", `${owner}: ${quality[channel]}`);
    else bound.show("green", `${owner}: ${Number(value.toPrecision(4))} ${unit}`);
    bound.send(owner, message, value === null ? 1 : 0);
  });
});
