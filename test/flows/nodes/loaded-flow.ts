import { createRequire } from "node:module";
import helper from "node-red-node-test-helper";
import { expect, onTestFinished } from "vitest";
import palette from "../../../flows/nodes/palette.js";

const tlsNode = createRequire(import.meta.url)("@node-red/nodes/core/network/05-tls.js");
/** Without a position, a node counts as a config node. */
const PLACE = { z: "tab", x: 0, y: 0 };

/** Runs windrig nodes, each given by its id, in the test helper. It is unloaded when the test ends. */
export async function loadFlow({ login = {}, ca = undefined, ...site }, nodes) {
  const tls = { id: "tls", type: "tls-config", cert: "", key: "", ca, verifyservercert: true };
  const ids = Object.keys(nodes);
  const flow = [
    { id: "tab", type: "tab" },
    { id: "site", type: "windrig-site", ...site, tls: ca ? "tls" : "" },
    ...(ca ? [tls] : []),
    { id: "catch", ...PLACE, type: "catch", wires: [["errors"]] },
    { id: "errors", ...PLACE, type: "helper" },
    ...ids.flatMap((id) => [
      { id, ...PLACE, site: "site", wires: [[`${id}-1`], [`${id}-2`]], ...nodes[id] },
      { id: `${id}-1`, ...PLACE, type: "helper" },
      { id: `${id}-2`, ...PLACE, type: "helper" },
    ]),
  ];
  onTestFinished(() => helper.unload());
  await helper.load([palette, tlsNode], flow, { site: login });
  return Object.fromEntries(ids.map((id) => [id, observed(id)]));
}

function observed(id: string) {
  const node = helper.getNode(id);
  const [first, second, caught] = [[], [], []];
  helper.getNode(`${id}-1`).on("input", (message) => first.push(message));
  helper.getNode(`${id}-2`).on("input", (message) => second.push(message));
  helper.getNode("errors").on("input", (message) => message.error.source.id === id && caught.push(message));
  const outcomes = () => first.length + second.length + caught.length;
  return {
    node,
    first,
    second,
    status: () => node.status.getCalls().findLast(({ thisValue }) => thisValue === node)?.args[0].text,
    /** Gives the message that comes out of the first output, or `{ refused }`, or `{ error }`. */
    async ask(message = {}) {
      const before = [first.length, second.length, outcomes()];
      node.receive(message);
      await expect.poll(outcomes).toBeGreaterThan(before[2]);
      if (first.length > before[0]) return first.at(-1);
      return second.length > before[1]
        ? { refused: second.at(-1).payload }
        : { error: caught.at(-1).error.message };
    },
  };
}
