import type { PlanInput } from "../../analysis/plan/plan.js";
import { budgetWith } from "./budget.js";
import { calibrationsOf, type Use } from "./uses.js";
import { dayOrTime, describeLine } from "./wording.js";

function isAppliedAfterwards({ recorded, fromSeconds }: Use): boolean {
  return recorded !== undefined && fromSeconds * 1000 < recorded.recordedMs;
}

/** What a result must say about the calibrations that its data was read with. */
export function calibrationNotes(uses: readonly Use[]): string[] {
  return uses.flatMap((use) => {
    const { channel, recorded, fromSeconds, toSeconds } = use;
    const name = `${channel.owner} ${channel.quantity}`;
    const during = `from ${dayOrTime(fromSeconds * 1000)} to ${dayOrTime(toSeconds * 1000)}`;
    if (!recorded) return `${name} has no calibration ${during}.`;
    const { calibration, recordedMs } = recorded;
    const certificate = calibration.certificate ? ` (certificate ${calibration.certificate})` : "";
    const notes = [`${name} is calibrated as ${describeLine(calibration)}${certificate} ${during}.`];
    if (isAppliedAfterwards(use)) {
      notes[0] += ` This was recorded on ${dayOrTime(recordedMs)} and applied to data already logged; the logged values are unchanged.`;
    }
    if (calibration.due && Date.parse(calibration.due) < toSeconds * 1000) {
      notes.push(`The calibration of ${name} was overdue from ${dayOrTime(calibration.due)}.`);
    }
    return notes;
  });
}

/** The stored plan, with the calibrations among its instruments and their uncertainty in its budget. */
export function planWithCalibrations(plan: PlanInput, uses: readonly Use[]): PlanInput {
  if (uses.length === 0) return plan;
  return {
    ...plan,
    budget: budgetWith(plan.budget, uses),
    report: { ...plan.report, instruments: instrumentsWith(plan, uses) },
  };
}

function instrumentsWith(plan: PlanInput, uses: readonly Use[]) {
  const listed = plan.report?.instruments ?? [];
  const unlisted = [...new Set(uses.map(({ channel }) => channel.quantity))]
    .filter((quantity) => !listed.some((instrument) => instrument.quantity === quantity))
    .map((quantity) => ({ quantity, serial: undefined }));
  return [...listed, ...unlisted].flatMap((instrument) => {
    const rows = calibrationsOf(instrument.quantity, uses).map((calibration) => ({
      ...instrument,
      serial: calibration.serial ?? instrument.serial,
      certificate: calibration.certificate,
      calibrated: calibration.calibrated?.slice(0, 10),
      due: calibration.due?.slice(0, 10),
      appliedAfterwards: uses.some(
        (use) => use.recorded?.calibration === calibration && isAppliedAfterwards(use),
      ),
    }));
    return rows.length > 0 ? rows : [instrument];
  });
}
