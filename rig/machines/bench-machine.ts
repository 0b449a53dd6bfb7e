import { and, assign, not, or, type SnapshotFrom, setup, stateIn } from "xstate";
import {
  type BenchEvent,
  type BenchMemory,
  type BenchOutputs,
  type Facts,
  NOTHING_KNOWN,
  TIME_CLASS_OF_TRIP,
  type Trip,
} from "./bench-types.js";

const START_STEP_MS = 10_000;

interface Context extends BenchMemory {
  outputs: BenchOutputs;
  facts: Facts;
  shuttingDown: boolean;
}

/** The first cause gives the reason and the time class; later ones are added. Nothing restarts after it. */
function latch(context: Context, trips: readonly Trip[]): Partial<Context> {
  const all = [...context.trips, ...trips.map(({ cause, message }) => ({ cause, message }))];
  const [first] = all;
  return {
    trips: all.filter((trip, index) => all.findIndex(({ cause }) => cause === trip.cause) === index),
    wantsToRun: false,
    reason: `${first.cause}: ${first.message}`,
    idleClass: TIME_CLASS_OF_TRIP[first.cause],
  };
}

const tripsInUse = ({ facts }: Context) => facts.faults.filter(({ effect }) => effect !== "pause");
const newTripsWhenParked = ({ facts, trips }: Context) =>
  facts.faults.filter(
    (fault) => fault.effect === "trip-even-when-parked" && !trips.some(({ cause }) => cause === fault.cause),
  );
const pause = ({ facts }: Context) => facts.faults.find(({ effect }) => effect === "pause");

/** The faults that stand in the way of a reset. */
export function unresolvedFaults({ facts, trips }: Pick<Context, "facts" | "trips">) {
  return facts.faults.filter((fault) => trips.some(({ cause }) => cause === fault.cause));
}

const bench = setup({
  types: {} as {
    context: Context;
    events: BenchEvent;
    input: { outputs: BenchOutputs; memory: BenchMemory };
  },
  guards: {
    fault: ({ context }) => tripsInUse(context).length > 0,
    "fault when parked": ({ context }) => newTripsWhenParked(context).length > 0,
    "high wind": ({ context }) => pause(context) !== undefined,
    latched: ({ context }) => context.trips.length > 0,
    "cause gone": ({ context }) => unresolvedFaults(context).length === 0,
    "locked out": ({ context }) => context.lockedOut,
    "all clear": ({ context }) => context.facts.obstacle === null && !context.shuttingDown,
    "restart allowed": ({ context }) => context.wantsToRun,
    "bank open": ({ context }) => context.facts.bank === "open",
    "bank proven": ({ context }) => context.facts.bank === "connected" && context.facts.bankAlive,
    "brake lifted": ({ context }) => context.facts.brake === "lifted",
    "braked and at rest": ({ context }) => context.facts.brake === "on" && context.facts.rotor === "at-rest",
    turning: ({ context }) => context.facts.rotor === "turning",
  },
  actions: {
    applyBrake: ({ context }) => context.outputs.applyBrake(),
    liftBrake: ({ context }) => context.outputs.liftBrake(),
    connectBank: ({ context }) => context.outputs.connectBank(context.bank),
    openBanks: ({ context }) => context.outputs.openBanks(),
    latchFaults: assign(({ context }) => latch(context, tripsInUse(context))),
    latchParkedFaults: assign(({ context }) => latch(context, newTripsWhenParked(context))),
    latchFailedStart: assign(({ context }) => {
      const { bank, bankAlive } = context.facts;
      const trip: Trip =
        bank === "connected" && !bankAlive
          ? {
              cause: "under-voltage",
              message: "the bank's relay closed, but its voltage is not within its limits",
            }
          : { cause: "relay-mismatch", message: "the relays did not confirm the start sequence" };
      return latch(context, [trip]);
    }),
    notePause: assign(({ context }) => ({
      reason: `high-wind: ${pause(context)?.message}`,
      idleClass: "excluded",
    })),
    noteRequest: assign(({ context, event }) => ({
      reason: "reason" in event ? event.reason : context.reason,
      idleClass: "timeClass" in event ? event.timeClass : context.idleClass,
      wantsToRun: event.type === "start",
    })),
  },
});

const tripOnFault = { guard: "fault", target: "tripped", actions: "latchFaults" } as const;
const tripWhenParked = {
  guard: "fault when parked",
  target: "tripped",
  actions: "latchParkedFaults",
} as const;
const pauseInHighWind = { guard: "high wind", target: "stopping", actions: "notePause" } as const;
const failedStart = { [START_STEP_MS]: { target: "#tripped", actions: "latchFailedStart" } } as const;

const stopOnRequest = bench.createStateConfig({
  on: {
    stop: { target: "stopping", actions: "noteRequest" },
    "shut-down": {
      target: "stopping",
      actions: assign({ shuttingDown: true, reason: "the controller shut down", idleClass: "excluded" }),
    },
  },
});

/** The six states that users see. The brake is lifted only in `running` and at the end of `starting`. */
const mode = bench.createStateConfig({
  initial: "safe",
  on: {
    trip: { target: ".tripped", actions: assign(({ context, event }) => latch(context, [event.trip])) },
    "shut-down": { actions: assign({ shuttingDown: true }) },
  },
  states: {
    safe: {
      entry: "applyBrake",
      always: [
        { guard: "latched", target: "tripped" },
        tripWhenParked,
        { guard: "locked out", target: "maintenance" },
        {
          guard: and(["restart allowed", "all clear", not(stateIn({ load: "asFound" }))]),
          target: "starting",
          actions: assign({ reason: "started by itself, as the site file allows" }),
        },
      ],
      on: {
        start: { guard: "all clear", target: "starting", actions: "noteRequest" },
        stop: { actions: "noteRequest" },
        "lock-out": { target: "maintenance", actions: ["noteRequest", assign({ lockedOut: true })] },
      },
    },
    starting: {
      ...stopOnRequest,
      always: [tripOnFault, pauseInHighWind],
      initial: "connectingBank",
      states: {
        connectingBank: {
          always: { guard: and([stateIn({ load: "connected" }), "bank proven"]), target: "liftingBrake" },
          after: failedStart,
        },
        liftingBrake: {
          entry: "liftBrake",
          always: { guard: "brake lifted", target: "#running" },
          after: failedStart,
        },
      },
    },
    running: { ...stopOnRequest, id: "running", always: [tripOnFault, pauseInHighWind] },
    stopping: {
      entry: "applyBrake",
      always: [tripOnFault, { guard: and(["braked and at rest", "bank open"]), target: "safe" }],
      on: { stop: { actions: "noteRequest" } },
    },
    tripped: {
      id: "tripped",
      entry: "applyBrake",
      always: { guard: "fault when parked", actions: "latchParkedFaults" },
      on: { reset: { guard: "cause gone", target: "safe", actions: ["noteRequest", assign({ trips: [] })] } },
    },
    maintenance: {
      always: tripWhenParked,
      on: { unlock: { target: "safe", actions: ["noteRequest", assign({ lockedOut: false })] } },
    },
  },
});

const inUse = or([stateIn({ mode: "starting" }), stateIn({ mode: "running" })]);
const parked = not(inUse);
// Under a lock-out someone may have their hands on the terminals.
const needsLoad = and(["turning", not("locked out")]);

/** The bank: connected before the brake lifts, and for as long as the rotor turns, whatever the mode. */
const load = bench.createStateConfig({
  initial: "asFound",
  states: {
    // After a crash the relays may still hold a spinning rotor on its bank.
    asFound: {
      always: [
        { guard: "braked and at rest", target: "open" },
        { guard: and(["bank open", needsLoad]), target: "connected" },
      ],
    },
    open: {
      entry: "openBanks",
      always: { guard: or([and([inUse, "bank open"]), needsLoad]), target: "connected" },
      on: {
        "select-bank": {
          guard: and([parked, "braked and at rest", "bank open"]),
          actions: assign({ bank: ({ event }) => event.bank }),
        },
      },
    },
    connected: {
      entry: "connectBank",
      always: { guard: and([parked, "braked and at rest"]), target: "open" },
    },
  },
});

export const benchMachine = bench.createMachine({
  id: "bench",
  type: "parallel",
  context: ({ input }) => ({
    ...input.memory,
    outputs: input.outputs,
    facts: NOTHING_KNOWN,
    shuttingDown: false,
  }),
  on: { sense: { actions: assign({ facts: ({ event }) => event.facts }) } },
  states: { mode, load },
});

export type BenchSnapshot = SnapshotFrom<typeof benchMachine>;
