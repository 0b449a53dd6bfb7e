import { GENESIS, isSameLink, type Link, nextLink } from "../format/chain.js";
import { describeEntry, type Entry } from "./entries.js";

/** Follows one chain. After a fault it takes up from the stored hash, so that each fault is named once, where it is. */
export class ChainCheck {
  private seq = 0;
  /** Undefined after an entry that is missing or unreadable. */
  private hash: Buffer | undefined = GENESIS.hash;
  private last: Entry | undefined;

  /** `noun` is what the messages call an entry. */
  constructor(
    private readonly noun: string,
    private readonly report: (problem: string) => void,
  ) {}

  add(entry: Entry): void {
    const { table, row } = entry;
    if (row.seq <= this.seq) {
      this.report(`${this.name(entry)} was added: its place is taken.`);
      return;
    }
    if (row.seq > this.seq + 1) this.reportMissing(row.seq - 1, `before ${describeEntry(entry)}`);
    const expected = this.hash && nextLink({ seq: this.seq, hash: this.hash }, table, row);
    if (expected && !isSameLink(expected, row)) this.report(`${this.name(entry)} does not match its hash.`);
    this.seq = row.seq;
    this.hash = Buffer.isBuffer(row.hash) ? row.hash : undefined;
    this.last = entry;
  }

  /** For entries that could not be read. */
  skipTo(seq: number, cause: string): void {
    const after = this.last ? `, after ${describeEntry(this.last)},` : "";
    this.report(`${this.range(seq)}${after} cannot be read: ${cause}.`);
    this.seq = seq;
    this.hash = undefined;
  }

  /** `head` is where the chain says it ends. */
  finish(head: Link): void {
    if (head.seq > this.seq) this.reportMissing(head.seq, "at the end");
    else if (this.hash && !isSameLink({ seq: this.seq, hash: this.hash }, head)) {
      this.report(
        `${this.last ? this.name(this.last) : "Nothing"} is the last, but not the one that the head names.`,
      );
    }
  }

  private reportMissing(toSeq: number, where: string): void {
    const after = this.last ? `after ${describeEntry(this.last)}` : "at the start";
    this.report(`${this.range(toSeq)} cannot be found, ${after} and ${where}.`);
    this.hash = undefined;
  }

  private range(toSeq: number): string {
    return `${this.noun} ${this.seq + 1}${toSeq > this.seq + 1 ? ` to ${toSeq}` : ""}`;
  }

  private name(entry: Entry): string {
    return `${this.noun} ${entry.row.seq}, ${describeEntry(entry)},`;
  }
}
