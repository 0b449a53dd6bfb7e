// A Modbus TCP server of generic-daq modules, in a process of its own. It shares no code with the product.
import { createServer } from "node:net";
import { FIRST_MAST_UNIT } from "./site.mjs";

const [READ_COILS, READ_INPUT_REGISTERS, WRITE_COIL] = [1, 4, 5];
const BRAKE_COIL = 0;
const HEADER_BYTES = 7;
/** Every request of these three functions is this long. */
const REQUEST_BYTES = 12;

const counts = (volts) => Math.round((volts / 5) * 8192);
const registersOf = (volts, hertz) => {
  const milliHertz = hertz * 1000;
  const analog = Array.from({ length: 8 }, (_, input) => counts(volts[input] ?? input / 2));
  return [...analog, milliHertz >>> 16, milliHertz & 0xffff, 0, 1, 0, 2, 0, 3];
};
const benchAt = (amps, hertz) => registersOf([50.4 * 0.0625, 0.6 + 0.0267 * amps], hertz);
const [AT_REST, TURNING, OVER_CURRENT] = [benchAt(0, 0), benchAt(40, 30), benchAt(145, 30)];
const MAST = registersOf([3.6, 0.7, 3], 170);

const modules = Array.from({ length: 256 }, () => ({
  coils: 0,
  faultAtMs: Infinity,
  faultSentMs: undefined,
}));
let faultyUnits = [];
let requests = {};
let tripLatenciesMs = [];

function readRegisters(unit) {
  const module = modules[unit];
  if (unit >= FIRST_MAST_UNIT) return MAST;
  if (!(module.coils & (1 << BRAKE_COIL))) return AT_REST;
  if (performance.now() < module.faultAtMs) return TURNING;
  module.faultSentMs ??= performance.now();
  return OVER_CURRENT;
}

function writeCoil(unit, address, high) {
  const module = modules[unit];
  module.coils = high ? module.coils | (1 << address) : module.coils & ~(1 << address);
  if (address !== BRAKE_COIL) return;
  if (!high && module.faultSentMs !== undefined) tripLatenciesMs.push(performance.now() - module.faultSentMs);
  module.faultSentMs = undefined;
  module.faultAtMs = Infinity;
  if (high) armFault(unit);
}

/** At a random moment, so that the trips fall on every tick of the second. */
function armFault(unit) {
  if (faultyUnits.includes(unit)) modules[unit].faultAtMs = performance.now() + 500 + 1000 * Math.random();
}

function replyTo(request) {
  const [unit, code, address, count] = [
    request[6],
    request[7],
    request.readUInt16BE(8),
    request.readUInt16BE(10),
  ];
  if (code === WRITE_COIL) {
    writeCoil(unit, address, count !== 0);
    return request;
  }
  const read = `unit ${unit}, function ${code}, ${count} from ${address}`;
  requests[read] = (requests[read] ?? 0) + 1;
  if (code !== READ_COILS && code !== READ_INPUT_REGISTERS) throw new Error(`Cannot serve ${read}.`);
  const dataBytes = code === READ_COILS ? 1 : 2 * count;
  const reply = Buffer.allocUnsafe(HEADER_BYTES + 2 + dataBytes);
  request.copy(reply, 0, 0, HEADER_BYTES + 1);
  reply.writeUInt16BE(3 + dataBytes, 4);
  reply[8] = dataBytes;
  if (code === READ_COILS) reply[9] = (modules[unit].coils >> address) & ((1 << count) - 1);
  else {
    const registers = readRegisters(unit);
    for (let index = 0; index < count; index++)
      reply.writeUInt16BE(registers[address + index], 9 + 2 * index);
  }
  return reply;
}

const ORDERS = {
  /** From now on, each of these benches meets an over-current whenever its brake is lifted. */
  startFaults(units) {
    faultyUnits = units;
    units.forEach(armFault);
  },
  /** A bench that has not been braked yet counts with the time it has waited so far. */
  takeTripLatenciesMs() {
    const waiting = modules.flatMap(({ faultSentMs }) => faultSentMs ?? []);
    const taken = [...tripLatenciesMs, ...waiting.map((sentMs) => performance.now() - sentMs)];
    tripLatenciesMs = [];
    return taken;
  },
  takeReadCounts() {
    const taken = requests;
    requests = {};
    return taken;
  },
  turnRotors(units) {
    for (const unit of units) modules[unit].coils |= 1 << BRAKE_COIL;
  },
};

const server = createServer({ noDelay: true }, (socket) => {
  let rest = Buffer.alloc(0);
  socket.on("error", () => {});
  socket.on("data", (bytes) => {
    rest = rest.length > 0 ? Buffer.concat([rest, bytes]) : bytes;
    for (; rest.length >= REQUEST_BYTES; rest = rest.subarray(REQUEST_BYTES))
      socket.write(replyTo(rest.subarray(0, REQUEST_BYTES)));
  });
});
server.listen(0, "127.0.0.1", () => process.send(server.address().port));
process.on("message", ([order, argument]) => process.send(ORDERS[order](argument) ?? null));
process.on("disconnect", () => process.exit());
