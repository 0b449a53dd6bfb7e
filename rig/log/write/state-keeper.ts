import { hasStateFiles, readStates, type States, writeStates } from "../state-files.js";

/** The saved states of one run, written to their files when they have changed. */
export class StateKeeper {
  /** As the run found them. */
  readonly found: States;
  /** There should have been some. */
  readonly unreadable: boolean;
  private readonly states: States;
  private files: "unclaimed" | "stale" | "current" = "unclaimed";

  /** `fromBackup` is JSON, and serves a folder that has no states of its own. */
  constructor(
    private readonly folder: string,
    wasLoggedBefore: boolean,
    fromBackup: string | undefined,
  ) {
    const hasFiles = hasStateFiles(folder);
    const found: States | undefined = !hasFiles && fromBackup ? JSON.parse(fromBackup) : readStates(folder);
    this.found = { ...found };
    this.unreadable = !found && (wasLoggedBefore || hasFiles);
    this.states = structuredClone(this.found);
  }

  get(key: string): unknown {
    return this.states[key];
  }

  save(key: string, json: string | undefined): void {
    if (JSON.stringify(this.states[key]) === json) return;
    this.states[key] = json === undefined ? undefined : JSON.parse(json);
    if (this.files === "current") this.files = "stale";
  }

  commit(): void {
    if (this.files === "current") return;
    // Until the caller has saved what it makes of lost states, the next start must find them lost too.
    if (this.unreadable && Object.keys(this.states).length === 0) return;
    writeStates(this.folder, this.states, this.files === "unclaimed");
    this.files = "current";
  }
}
