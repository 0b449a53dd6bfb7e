import { EventEmitter } from "node:events";
import type { Duplex } from "node:stream";
import type { Clock } from "../../clock.js";
import { WRITE_COIL } from "./connection.js";
import { hasRightCrc } from "./crc.js";

const EXCEPTION_BYTES = 5;
const LONGEST_FRAME_BYTES = 256;
const NOTHING = Buffer.alloc(0);

/**
 * The RTU port that modbus-serial is given. Its own buffered port keeps old bytes and takes any frame of the right
 * unit and function. This one forgets all bytes at each request and passes on only a whole reply that fits it.
 */
export class RtuPort extends EventEmitter {
  isOpen = true;
  /** The length of the reply to the next request. */
  replyBytes = 0;
  private request: Buffer | undefined;
  private received = NOTHING;
  private lastUnit = -1;
  private lastByteMs = Number.NEGATIVE_INFINITY;
  private gap: unknown;

  constructor(
    private readonly stream: Duplex,
    private readonly frameGapMs: number,
    private readonly clock: Clock,
  ) {
    super();
    stream.on("data", (bytes: Buffer) => this.receive(bytes));
  }

  /** Whether bytes have come that were not the reply. */
  get heardNoise(): boolean {
    return this.received.length > 0;
  }

  open(done: () => void): void {
    done();
  }

  close(): void {
    this.isOpen = false;
    this.request = undefined;
    this.clock.clearTimeout(this.gap);
  }

  write(request: Buffer): void {
    this.clock.clearTimeout(this.gap);
    this.request = undefined;
    // Another unit must see the last reply end, or it takes both frames for one.
    const waitMs =
      request[0] === this.lastUnit ? 0 : this.lastByteMs + this.frameGapMs - this.clock.monotonicMs();
    if (waitMs > 0) this.gap = this.clock.setTimeout(() => this.transmit(request), Math.ceil(waitMs));
    else this.transmit(request);
  }

  private transmit(request: Buffer): void {
    this.request = request;
    this.received = NOTHING;
    this.lastUnit = request[0];
    this.stream.write(request);
  }

  private receive(bytes: Buffer): void {
    this.lastByteMs = this.clock.monotonicMs();
    const { request } = this;
    if (!request) return;
    const received = Buffer.concat([this.received, bytes]);
    this.received = received.subarray(-LONGEST_FRAME_BYTES);
    for (let start = 0; start + EXCEPTION_BYTES <= received.length; start++) {
      const reply = this.replyAt(received.subarray(start), request);
      if (!reply) continue;
      this.request = undefined;
      this.emit("data", reply);
      return;
    }
  }

  private replyAt(bytes: Buffer, request: Buffer): Buffer | undefined {
    const [unit, code] = request;
    if (bytes[0] !== unit || (bytes[1] & 0x7f) !== code) return undefined;
    const isException = bytes[1] !== code;
    const length = isException ? EXCEPTION_BYTES : this.replyBytes;
    const frame = bytes.subarray(0, length);
    if (frame.length < length || !hasRightCrc(frame)) return undefined;
    const fits = code === WRITE_COIL ? frame.equals(request) : frame[2] === length - EXCEPTION_BYTES;
    return isException || fits ? frame : undefined;
  }
}
