import { z } from "zod";
import { port } from "./names.js";

const LOOPBACK = "127.0.0.1";

export const mqttSchema = z.strictObject({
  /** Another broker, in place of the embedded one. */
  url: z.url({ protocol: /^(mqtts?|wss?)$/, error: "needs a URL like mqtt://broker:1883" }).optional(),
  host: z.string().default(LOOPBACK),
  port: port.default(1883),
});

export const httpSchema = z.strictObject({
  /** False runs the site without Node-RED and its dashboard. */
  enabled: z.boolean().default(true),
  host: z.string().default(LOOPBACK),
  port: port.default(1880),
});

/** Paths are from the site file's folder. */
export const accessSchema = z.strictObject({
  credentials: z.string().optional(),
  tls: z.strictObject({ certificate: z.string(), key: z.string() }).optional(),
});
