import { z } from "zod";
import { messageOf } from "../../analysis/input-error.js";
import { type LogEvent, STANDING_EVENTS } from "../log/records.js";
import type { Rig } from "../rig.js";
import { Calibrations } from "./calibrations.js";
import { CalibrationsInForce } from "./in-force.js";
import { listCalibrations } from "./listing.js";
import { calibrationSchema } from "./record.js";
import { storedCalibrations } from "./stored.js";
import { addZeroSpanCommands } from "./zero-span-commands.js";

export function addCalibrations(rig: Rig): void {
  const inForce = new CalibrationsInForce(rig, recall(rig));
  rig.onSecond((timeSeconds) => inForce.follow(timeSeconds + 1));
  rig.commands.add("calibrate", {
    args: calibrationSchema,
    run(owner, calibration, by) {
      const { message, data } = inForce.record(owner, { ...calibration, author: calibration.author ?? by });
      return { message, calibration: data };
    },
  });
  rig.commands.add("calibrations", {
    args: z.strictObject({}),
    quiet: true,
    run: (owner) =>
      listCalibrations(inForce.calibrations, rig.clock.wallMs()).filter((listed) => listed.owner === owner),
  });
  addZeroSpanCommands(rig, inForce);
}

/** A log that cannot be read must not keep the benches from being protected. */
function recall(rig: Rig): Calibrations {
  try {
    return storedCalibrations(rig.dataFolder);
  } catch (error) {
    const message = `live readings use the calibrations of the last run, as the log's cannot be read: ${messageOf(error)}`;
    rig.alarms.raise(null, "calibration-mismatch", "warning", message);
    return new Calibrations(rig.log.states[STANDING_EVENTS] as LogEvent[] | undefined);
  }
}
