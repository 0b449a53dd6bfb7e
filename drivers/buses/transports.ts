import type { ConnectBoard } from "./board/connection.js";
import type { ConnectModbus } from "./modbus/connection.js";

/** A socket that carries a bus's own bytes: Modbus RTU frames, Modbus TCP or Firmata. */
export interface Endpoint {
  host: string;
  port: number;
}

/** What a bus uses in place of the path or host in the site file. The two functions need no socket. */
export interface Transport {
  endpoint?: Endpoint;
  connectModbus?: ConnectModbus;
  connectBoard?: ConnectBoard;
}

/** By bus id. */
export type Transports = Record<string, Transport>;
