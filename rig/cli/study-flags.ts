import { type Command, InvalidArgumentError, Option } from "commander";
import type { PlanInput } from "../../analysis/plan/plan.js";
import { toList, toNumber } from "./flag-values.js";
import { type PlanFlags, toSectors } from "./plan-flags.js";

type Settings<Section extends keyof PlanInput> = NonNullable<PlanInput[Section]>;

/** Most flags are named as their setting in a plan. */
export type StudyFlags = PlanFlags &
  Pick<Settings<"anemometer">, "tolerance" | "fill" | "calibrated"> &
  Omit<Settings<"resource">, "turbines" | "averagingSeconds"> &
  Omit<Settings<"score">, "turbines"> &
  Pick<Settings<"turbine">, "maker" | "model"> & {
    curve?: string[];
    sector?: Settings<"anemometer">["directions"];
    averaging?: number[];
  };

const toNumbers = (text: string) => text.split(",").map(toNumber);
const toWords = (text: string) => (text === "none" ? [] : text.split(",").map((word) => word.trim()));

function toWeights(text: string): StudyFlags["weights"] {
  const [efficiency, safety, communication, ...rest] = toNumbers(text);
  if (communication !== undefined && rest.length === 0) return { efficiency, safety, communication };
  throw new InvalidArgumentError("It needs three numbers, as 0.4,0.4,0.2.");
}

/** A comma would be read as a thousands mark by some and as a list by others. */
function toAmounts(text: string, earlier: number[] = []): number[] {
  return [...earlier, toNumber(text)];
}

/** Of the anemometer and the resource study alike. */
export function addSeriesFlags(command: Command): Command {
  return command
    .option("--curve <file>", "a table of wind speed and power; for the resource, it can repeat", toList)
    .option("--record-seconds <s>", "average faster data to this first", toNumber);
}

export function addAnemometerFlags(command: Command): Command {
  return command
    .optionsGroup("The anemometer study:")
    .option("--sector <from-to>", "directions to compare in, clockwise; can repeat (default: all)", toSectors)
    .option("--tolerance <share>", "flag larger differences (default: 0.01)", toNumber)
    .addOption(
      new Option("--fill <method>", "of the cup's gaps (default: bins)").choices(["bins", "regression"]),
    )
    .option("--calibrated <date>", "when the cup was last calibrated")
    .optionsGroup("Options:");
}

export function addResourceFlags(command: Command): Command {
  return command
    .optionsGroup("The resource study:")
    .option("--averaging <s,s,…>", "the averaging times to compare (default: 60,300,600)", toNumbers)
    .option("--curve-seconds <s>", "the averaging time of the curves (default: 60)", toNumber)
    .option("--spectrum-days <n>", "how much of the data the spectrum takes (default: 7)", toNumber)
    .option("--lagrange-points <m/s,…>", "smooth each curve by a polynomial through these", toNumbers)
    .option("--anemometer-error <share>", "of the reading (default: 0.02)", toNumber)
    .addOption(
      new Option("--error-method <name>", "of the energy's interval (default: scaled)").choices([
        "scaled",
        "quadrature",
      ]),
    )
    .option("--investment <amount>", "repeat it for each year of construction", toAmounts)
    .option("--discount-rate <share>", "a year (default: 0.08)", toNumber)
    .option("--life-years <n>", "of the turbine (default: 20)", toNumber)
    .option("--energy-price <amount>", "of a kWh, for the payback time", toNumber)
    .optionsGroup("Options:");
}

export function addScoreFlags(command: Command): Command {
  return command
    .optionsGroup("The score and the labels:")
    .addOption(
      new Option("--curve-test <outcome>", "of a given curve (default: complete)").choices([
        "complete",
        "incomplete",
        "none",
      ]),
    )
    .addOption(
      new Option("--duration-test <outcome>", "of a given curve's turbine").choices([
        "passed",
        "failed",
        "incomplete",
        "none",
      ]),
    )
    .option("--published <what>", "any of curve,table,class, or none", toWords)
    .option("--weights <e,s,c>", "of efficiency, safety and communication (default: 0.4,0.4,0.2)", toWeights)
    .option("--maker <name>", "of the turbine")
    .option("--model <name>", "of the turbine")
    .option("--sound-power <dB(A)>", "the declared sound power level", toNumber)
    .option("--issuer <name>", "of the labels")
    .option("--date <day>", "of issue, as 2026-03-31")
    .optionsGroup("Options:");
}

/** For a command that can run any of the three. */
export function addStudyFlags(command: Command): Command {
  return addScoreFlags(addResourceFlags(addAnemometerFlags(addSeriesFlags(command))));
}

export function studyPlanOf(flags: StudyFlags): PlanInput {
  const { recordSeconds, tolerance, fill, calibrated, maker, model } = flags;
  const { curveSeconds, spectrumDays, lagrangePoints, anemometerError, errorMethod } = flags;
  const { investment, discountRate, lifeYears, energyPrice } = flags;
  const { curveTest, durationTest, published, weights, soundPower, issuer, date } = flags;
  return {
    turbine: { maker, model },
    anemometer: { recordSeconds, directions: flags.sector, tolerance, fill, calibrated },
    resource: {
      ...{ recordSeconds, averagingSeconds: flags.averaging, curveSeconds, spectrumDays, lagrangePoints },
      ...{ anemometerError, errorMethod, investment, discountRate, lifeYears, energyPrice },
    },
    score: { curveTest, durationTest, published, weights, soundPower, issuer, date },
  };
}
