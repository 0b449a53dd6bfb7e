import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { benchMachine } from "../../../rig/machines/bench-machine.js";

const PAGE = new URL("../../../docs/safety.md", import.meta.url);

function guardText(guard): string {
  if (typeof guard === "string") return guard;
  if (guard.stateValue) return Object.entries(guard.stateValue).flat().join(" is ");
  const parts = guard.guards.map((part) =>
    part.guards?.length > 1 ? `(${guardText(part)})` : guardText(part),
  );
  return guard.name === "not" ? `not ${parts[0]}` : parts.join(` ${guard.name} `);
}

function triggerText({ eventType, delay, guard }) {
  const event = delay ? `after ${delay / 1000} s` : eventType;
  return [event, guard && `[${guardText(guard)}]`].filter(Boolean).join(" ");
}

const statesUnder = (node) => Object.values(node.states).flatMap((state) => [state, ...statesUnder(state)]);

/** One region as a Mermaid flowchart, with the transitions that lead to another state. */
function diagram(region) {
  const box = (state) => {
    const actions = state.entry.filter((action) => typeof action === "string");
    if (state.type === "atomic")
      return [`${state.key}(["${[`<b>${state.key}</b>`, ...actions].join("<br>")}"])`];
    return [`subgraph ${state.key}`, ...Object.values(state.states).flatMap(box), "end"];
  };
  const labels = new Map();
  for (const state of [region, ...statesUnder(region)]) {
    for (const transition of [...[...state.transitions.values()].flat(), ...(state.always ?? [])]) {
      if (!transition.target) continue;
      const ends = `${state === region ? 'any["any state"]' : state.key} ${transition.target[0].key}`;
      labels.set(ends, [...(labels.get(ends) ?? []), triggerText(transition)]);
    }
  }
  const lines = [
    `boot(("${region.key}")) --> ${region.initial.target[0].key}`,
    ...Object.values(region.states).flatMap(box),
    ...[...labels].map(([ends, triggers]) => ends.replace(/ (\w+)$/, ` -->|"${triggers.join("<br>")}"| $1`)),
  ];
  return ["```mermaid", "flowchart TD", ...lines.map((line) => `  ${line}`), "```"].join("\n");
}

it("is drawn in the manual as the code has it", async () => {
  const drawn = Object.values(benchMachine.root.states).map(diagram).join("\n\n");
  const page = readFileSync(PAGE, "utf8").replace(
    /(?<=<!-- statechart -->\n).*(?=<!-- end of statechart -->)/s,
    () => `\n${drawn}\n\n`,
  );
  await expect(page).toMatchFileSnapshot(PAGE.pathname);
});
