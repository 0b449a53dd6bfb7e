import { assign, raise, setup } from "xstate";

/** A board that restarts when its port is opened needs several seconds. */
const OPENING_SECONDS = 10;
const FIRST_RETRY_MS = 125;
const LONGEST_RETRY_MS = 5000;

/** The wait after so many failures in a row. */
export function backOffMs(failures: number): number {
  return Math.min(LONGEST_RETRY_MS, FIRST_RETRY_MS * 2 ** (failures - 1));
}

export interface LinkActions {
  connect(): void;
  useConnection(): void;
  disconnect(cause: string): void;
}

type LinkEvent = { type: "opened" } | { type: "answered" } | { type: "lost"; cause: string };

/** A link never gives up, and it counts as online only once something has answered over it. */
export const linkMachine = setup({
  types: {} as { context: { link: LinkActions; failures: number }; events: LinkEvent; input: LinkActions },
  delays: { opening: OPENING_SECONDS * 1000, backOff: ({ context }) => backOffMs(context.failures) },
}).createMachine({
  id: "link",
  context: ({ input }) => ({ link: input, failures: 0 }),
  initial: "connected",
  states: {
    connected: {
      entry: ({ context }) => context.link.connect(),
      on: {
        lost: {
          target: "waiting",
          actions: [
            assign({ failures: ({ context }) => context.failures + 1 }),
            ({ context, event }) => context.link.disconnect(event.cause),
          ],
        },
      },
      initial: "opening",
      states: {
        opening: {
          on: { opened: "proving" },
          after: {
            opening: { actions: raise({ type: "lost", cause: `no answer in ${OPENING_SECONDS} s` }) },
          },
        },
        proving: { entry: ({ context }) => context.link.useConnection(), on: { answered: "online" } },
        online: { entry: assign({ failures: 0 }) },
      },
    },
    waiting: { after: { backOff: "connected" } },
  },
});
