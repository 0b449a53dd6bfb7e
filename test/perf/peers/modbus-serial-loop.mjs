// Polls one module with modbus-serial alone, back to back: node modbus-serial-loop.mjs PORT SECONDS
import Modbus from "modbus-serial";
import { FIRST_MAST_UNIT } from "../support/site.mjs";

const [port, seconds] = process.argv.slice(2).map(Number);
const client = new Modbus();
await client.connectTCP("127.0.0.1", { port });
client.setID(FIRST_MAST_UNIT);
client.setTimeout(5000);

let [polls, data] = [0, []];
for (const endMs = performance.now() + seconds * 1000; performance.now() < endMs; polls++)
  ({ data } = await client.readInputRegisters(0, 16));

const hertz = [8, 10, 12, 14].map((at) => (data[at] * 65536 + data[at + 1]) / 1000);
console.log(JSON.stringify({ polls, values: [...data.slice(0, 8), ...hertz] }));
process.exit();
