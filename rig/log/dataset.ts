import { createHash } from "node:crypto";
import type { Dataset } from "../../analysis/dataset.js";
import { InputError } from "../../analysis/input-error.js";
import { type LogbookEntry, logbookEntrySchema } from "../../analysis/logbook.js";
import { type PlanInput, resolvePlan } from "../../analysis/plan/plan.js";
import { CALIBRATION_EVENT, Calibrations } from "../calibration/calibrations.js";
import { calibrationNotes, planWithCalibrations } from "../calibration/report.js";
import { usesOf } from "../calibration/uses.js";
import { PERIOD_SECONDS } from "./format/block.js";
import { notesOn } from "./read/notes.js";
import { quantitiesIn, readSeries } from "./read/read-series.js";
import { explainingDamage, LogSnapshot, type Span, timeRangeOf } from "./read/snapshot.js";
import { type LogEvent, quantitiesOf } from "./records.js";

/** One bench of a data folder or a backup, as it is at this moment, with its calibrations applied. */
export function openLogDataset(source: string, bench: string | undefined, plans: PlanInput[]): Dataset {
  const log = new LogSnapshot(source);
  try {
    return explainingDamage(source, () => datasetOf(log, bench, plans));
  } catch (error) {
    log.close();
    throw error;
  }
}

function datasetOf(log: LogSnapshot, bench: string | undefined, plans: PlanInput[]): Dataset {
  const latest = log.stream(bench);
  const { period } = resolvePlan(latest.plan, ...plans);
  const range = timeRangeOf(period);
  const spans = log.spans(latest.id, range);
  // The turbine on the bench today may not be the one that was tested then.
  const stream = spans.findLast(({ startSeconds }) => startSeconds < range.to)?.stream ?? latest;
  const owners = new Set([null, stream.id, ...stream.channels.map(({ owner }) => owner)]);
  const eventsOf = (kind: string) => log.eventsOfKind(kind).filter(({ owner }) => owners.has(owner));
  const logbookEvents = eventsOf("logbook");
  const calibrations = new Calibrations(log.eventsOfKind(CALIBRATION_EVENT));
  const uses = usesOf(calibrations, spans, range);
  const plan = resolvePlan(planWithCalibrations(stream.plan, uses), ...plans, { period });
  const quantities = spans.length > 0 ? quantitiesIn(spans) : quantitiesOf(stream);
  const selection = { log, spans, quantities, range, calibrations };
  const eventHashes = [...logbookEvents, ...eventsOf(CALIBRATION_EVENT)].map(({ hash }) => hash);
  const provenance = {
    sources: [`${log.site}/${stream.id}`],
    simulated: latest.simulated || spans.some((span) => span.stream.simulated),
    digest: digestOf(log, spans, eventHashes),
    notes: [...notesOn(spans), ...calibrationNotes(uses)],
  };
  return {
    plan,
    logbook: [...logbookEvents.map(logbookEntryOf), ...plan.logbook],
    async series(intervalSeconds) {
      if (PERIOD_SECONDS % intervalSeconds !== 0)
        throw new InputError("The interval must divide ten minutes.");
      return readSeries(selection, intervalSeconds);
    },
    provenance: async () => provenance,
    close: () => log.close(),
  };
}

function logbookEntryOf({ timeMs, data }: LogEvent): LogbookEntry {
  const entry = logbookEntrySchema.parse(data);
  return { ...entry, time: entry.time ?? new Date(timeMs).toISOString() };
}

/** The chain has hashed the data already: its last link among these blocks stands for all of them. */
function digestOf(log: LogSnapshot, spans: readonly Span[], eventHashes: readonly Buffer[]): string {
  const lastSealed = spans.findLast(({ seq }) => seq !== null);
  const ends = spans.filter((span) => span === lastSealed || span.seq === null);
  const hashes = [...ends.flatMap((span) => log.hashOf(span) ?? []), ...eventHashes];
  return createHash("sha256").update(Buffer.concat(hashes)).digest("hex");
}
