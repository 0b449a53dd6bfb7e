import { randomUUID } from "node:crypto";
import { connect, type IClientOptions, type MqttClient } from "mqtt";
import { benchTopic, type Command, parseTopic, QUERIES, type Reply } from "../../rig/mqtt/contract.js";
import type { Answer, Request, Update } from "./protocol.js";

const COMMAND_LIFE_MS = 15_000;
/** Half a year of data takes a small computer a while. */
const JOB_TIMEOUT_MS = 600_000;

export interface Connection {
  url: string;
  options: IClientOptions;
}

/** The dashboard's MQTT client. It queues nothing: a start that waited out an outage would surprise. */
export class SiteLink {
  private readonly client: MqttClient;
  private readonly awaited = new Map<Reply["id"], (answer: Answer) => void>();

  constructor(
    private readonly site: string,
    { url, options }: Connection,
    private readonly onUpdate: (update: Omit<Update, "ageMs">) => void,
  ) {
    this.client = connect(url, {
      ...options,
      keepalive: 10,
      queueQoSZero: false,
      reconnectOnConnackError: true,
    });
    this.client.on("connect", () => this.client.subscribe(`windrig/${site}/#`, () => {}));
    this.client.on("message", (topic, payload) => this.receive(topic, payload));
    this.client.on("close", () => this.abandonAll());
    // The pages show the lost connection, and the client tries again by itself.
    this.client.on("error", () => {});
  }

  get connected(): boolean {
    return this.client.connected;
  }

  send({ bench, command, args }: Request, user: string): Promise<Answer> {
    if (!this.connected) return Promise.resolve({ ok: false, code: "offline" });
    const id = randomUUID();
    const expires = new Date(Date.now() + COMMAND_LIFE_MS).toISOString();
    const message: Command = { id, command, args, expires, user };
    this.client.publish(benchTopic(this.site, bench, "command"), JSON.stringify(message), () => {});

    return new Promise((resolve) => {
      const settle = (answer: Answer) => {
        clearTimeout(timer);
        this.awaited.delete(id);
        resolve(answer);
      };
      const isJob = QUERIES.has(command) || command === "report";
      const timer = setTimeout(settle, isJob ? JOB_TIMEOUT_MS : COMMAND_LIFE_MS, {
        ok: false,
        code: "timeout",
      });
      this.awaited.set(id, settle);
    });
  }

  private receive(topic: string, bytes: Buffer): void {
    const address = parseTopic(topic);
    if (!address || address.kind === "command") return;
    const payload = parseJson(bytes);
    if (typeof payload !== "object" || payload === null) return;
    if (address.kind === "reply") {
      const { id, ...answer } = payload as Reply;
      this.awaited.get(id)?.(answer);
    } else {
      this.onUpdate({ owner: address.bench, kind: address.kind, payload });
    }
  }

  private abandonAll(): void {
    for (const settle of this.awaited.values()) settle({ ok: false, code: "timeout" });
  }
}

function parseJson(bytes: Buffer): unknown {
  try {
    return JSON.parse(bytes.toString());
  } catch {
    return undefined;
  }
}
