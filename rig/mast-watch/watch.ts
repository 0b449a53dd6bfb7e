import { isInSector } from "../../analysis/power-curve/sectors.js";
import { disagree } from "../../analysis/screening/disagreement.js";
import { screeningSchema } from "../../analysis/screening/settings.js";
import type { MastWatchConfig } from "../../config/schema/mast-watch.js";
import { Drift } from "./drift.js";
import type { Minute } from "./minute-means.js";

export const ALARM_CODES = ["anemometer-icing", "anemometer-disagreement", "anemometer-drift"] as const;
type AlarmCode = (typeof ALARM_CODES)[number];

/** The alarm comes for the same minutes that the analyses flag by default. */
const SCREENING = screeningSchema.parse({});
/** In less wind a healthy cup may rest, and a frozen one cannot be told from it. In m/s. */
const LEAST_WIND = 3;
/** A drift alarm ends only well inside its limit, so that it does not flicker. */
const CLEARING_SHARE = 0.7;

/** Judges a mast's two anemometers minute by minute. */
export class AnemometerWatch {
  /** The message of each alarm in force. */
  readonly alarms: Partial<Record<AlarmCode, string>> = {};
  drift: Drift;
  /** Rises with each minute apart, and falls with each minute of agreement. */
  private minutesApart = 0;

  constructor(
    private readonly settings: MastWatchConfig,
    private readonly atSameHeight: boolean,
    savedDrift?: unknown,
  ) {
    this.drift = new Drift(settings.driftHours * 60, savedDrift);
    this.judgeDrift();
  }

  add(minute: Minute): void {
    if (Math.max(minute.cup, minute.reference) < LEAST_WIND) return;
    if (this.settings.ignoreSectors.some((sector) => isInSector(minute.direction, sector))) return;
    const isApart = disagree(minute.cup, minute.reference, SCREENING);
    this.judgeGap(minute, isApart);
    if (isApart) return;
    this.drift.add(minute);
    this.judgeDrift();
  }

  /** After an anemometer has been replaced, moved or calibrated. */
  relearn(): void {
    this.drift = new Drift(this.settings.driftHours * 60);
    this.judgeDrift();
  }

  private judgeGap({ cup, reference, temperature }: Minute, isApart: boolean): void {
    const { alarms } = this;
    const { apartMinutes } = this.settings;
    this.minutesApart = Math.min(apartMinutes, Math.max(0, this.minutesApart + (isApart ? 1 : -1)));
    if (this.minutesApart === 0) alarms["anemometer-icing"] = alarms["anemometer-disagreement"] = undefined;
    // Ice is judged when the gap opens: it takes a while to melt once the air has warmed.
    if (this.minutesApart < apartMinutes || alarms["anemometer-icing"] || alarms["anemometer-disagreement"])
      return;
    const readings = `the cup read ${cup.toFixed(1)} m/s and the reference ${reference.toFixed(1)} m/s`;
    if (temperature < SCREENING.icingTemperature) {
      const slower = cup < reference ? "cup" : "reference";
      alarms["anemometer-icing"] =
        `the ${slower} is probably iced: at ${temperature.toFixed(1)} °C ${readings}`;
    } else alarms["anemometer-disagreement"] = `one anemometer is wrong: ${readings}`;
  }

  private judgeDrift(): void {
    const { change, firstDifference } = this.drift;
    const limit = this.settings.drift * (this.alarms["anemometer-drift"] ? CLEARING_SHARE : 1);
    let message: string | undefined;
    if (Math.abs(change) > limit) {
      message = `against the reference, the cup reads ${higherOrLower(change)} than it used to`;
    } else if (this.atSameHeight && Math.abs(firstDifference) > this.settings.difference) {
      message = `the cup reads ${higherOrLower(firstDifference)} than the reference at the same height`;
    }
    this.alarms["anemometer-drift"] = message;
  }
}

function higherOrLower(share: number): string {
  return `${Math.abs(100 * share).toFixed(0)} % ${share > 0 ? "higher" : "lower"}`;
}
