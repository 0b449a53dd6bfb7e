import { createHmac, randomBytes, scrypt, timingSafeEqual } from "node:crypto";

/** The PHC string format, which keeps the cost beside the hash. */
export const HASH_FORMAT = /^\$scrypt\$ln=(1[0-7]),r=8,p=([1-9])\$([A-Za-z0-9+/]{22})\$([A-Za-z0-9+/]{43})$/;

const COST = { logN: 15, parallelism: 1 };
const MAX_WAITING_CHECKS = 32;

export function randomPassword(): string {
  return randomBytes(15).toString("base64url").replace(/^-/, "x");
}

export async function hashPassword(password: string): Promise<string> {
  const salt = randomBytes(16);
  const key = await deriveKey(password, salt, COST);
  const [saltText, keyText] = [salt, key].map((bytes) => bytes.toString("base64").replace(/=+$/, ""));
  return `$scrypt$ln=${COST.logN},r=8,p=${COST.parallelism}$${saltText}$${keyText}`;
}

function deriveKey(password: string, salt: Buffer, cost: typeof COST): Promise<Buffer> {
  const options = { N: 2 ** cost.logN, r: 8, p: cost.parallelism, maxmem: 2 ** 28 };
  return new Promise((resolve, reject) =>
    scrypt(password.normalize(), salt, 32, options, (error, key) => (error ? reject(error) : resolve(key))),
  );
}

async function matchesHash(password: string, hash: string): Promise<boolean> {
  const [, logN, parallelism, salt, key] = HASH_FORMAT.exec(hash) ?? [];
  const cost = { logN: Number(logN), parallelism: Number(parallelism) };
  const derived = await deriveKey(password, Buffer.from(salt, "base64"), cost);
  return timingSafeEqual(derived, Buffer.from(key, "base64"));
}

/**
 * Checks one password at a time: scrypt shares Node's four pool threads with the serial ports.
 * A password that has matched once skips the queue, so a flood of wrong ones cannot lock its owner out.
 */
export class PasswordChecker {
  private readonly key = randomBytes(32);
  private readonly matched = new Set<string>();
  private queue: Promise<unknown> = Promise.resolve();
  private waiting = 0;

  async matches(password: string, hash: string): Promise<boolean> {
    const fingerprint = createHmac("sha256", this.key).update(hash).update(password).digest("hex");
    if (this.matched.has(fingerprint)) return true;
    if (this.waiting >= MAX_WAITING_CHECKS) return false;

    this.waiting++;
    const check = this.queue.then(() => matchesHash(password, hash)).catch(() => false);
    this.queue = check;
    const matches = await check;
    this.waiting--;
    if (matches) this.matched.add(fingerprint);
    return matches;
  }
}
