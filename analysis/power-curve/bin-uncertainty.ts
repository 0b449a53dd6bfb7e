import { STANDARD_DENSITY } from "../atmosphere/density.js";
import { InputError } from "../input-error.js";
import { BUDGET_QUANTITIES, type Budget, type BudgetQuantity } from "../plan/budget.js";
import { type Contributions, combine } from "../uncertainty/propagation.js";
import { standardUncertainty } from "../uncertainty/terms.js";
import type { PowerBin } from "./result.js";

const STANDARD_TEMPERATURE_K = 288.15;
const STANDARD_TEMPERATURE_C = 15;
const STANDARD_PRESSURE_HPA = 1013;

/** The means of one bin, at which the terms are evaluated. */
export interface OperatingPoint {
  windSpeed: number;
  power: number;
  /** Of the curve, in W per m/s. */
  slope: number;
  voltage?: number;
  temperature?: number;
  pressure?: number;
  density?: number;
  /** Temperature, pressure and density enter only a curve that is normalised. */
  isNormalized: boolean;
}

export function hasTerms(budget: Budget | undefined, quantity: BudgetQuantity): boolean {
  return Object.keys(budget?.[quantity] ?? {}).length > 0;
}

export function isStated(budget: Budget | undefined): budget is Budget {
  return BUDGET_QUANTITIES.some((quantity) => hasTerms(budget, quantity));
}

/** Category B of one bin and its combination with category A (IEC 61400-12-1, Annex E). */
export function binUncertainty(
  budget: Budget | undefined,
  point: OperatingPoint,
  uA: number | null,
): Pick<PowerBin, "uA" | "uB" | "uC" | "shares"> {
  if (!isStated(budget)) return { uA, uB: null, uC: null, shares: null };
  const contributions = contributionsAt(budget, point);
  const { variance, covariance } = combine(contributions, budget.correlations);
  const uB = Math.sqrt(variance);
  if (uA === null) return { uA, uB, uC: null, shares: null };
  const total = uA ** 2 + variance;
  const parts: [string, number][] = [
    ["category-a", uA ** 2],
    ...Object.entries(contributions).map(([name, watts]): [string, number] => [name, watts ** 2]),
  ];
  if (budget.correlations?.length) parts.push(["correlation", covariance]);
  const shares = total > 0 ? Object.fromEntries(parts.map(([name, part]) => [name, part / total])) : null;
  return { uA, uB, uC: Math.sqrt(total), shares };
}

function contributionsAt(budget: Budget, point: OperatingPoint): Contributions {
  const contributions: Contributions = {};
  for (const quantity of BUDGET_QUANTITIES) {
    for (const [name, term] of Object.entries(budget[quantity] ?? {})) {
      const { reading, sensitivity } = influenceOf(quantity, point);
      contributions[`${quantity}.${name}`] = sensitivity * standardUncertainty(term, reading);
    }
  }
  return contributions;
}

/** A quantity's reading, and the watts by which the curve rises when it reads one unit too high. */
function influenceOf(
  quantity: BudgetQuantity,
  point: OperatingPoint,
): { reading: number; sensitivity: number } {
  const normalizedPower = point.isNormalized ? point.power : 0;
  switch (quantity) {
    case "power":
      return { reading: point.power, sensitivity: 1 };
    case "voltage":
      return { reading: voltageAt(point), sensitivity: point.power / voltageAt(point) };
    case "current":
      return { reading: point.power / voltageAt(point), sensitivity: voltageAt(point) };
    case "wind_speed":
      return { reading: point.windSpeed, sensitivity: -point.slope };
    case "temperature":
      return {
        reading: point.temperature ?? STANDARD_TEMPERATURE_C,
        sensitivity: normalizedPower / STANDARD_TEMPERATURE_K,
      };
    case "pressure":
      return {
        reading: point.pressure ?? STANDARD_PRESSURE_HPA,
        sensitivity: -normalizedPower / STANDARD_PRESSURE_HPA,
      };
    case "air_density":
      return { reading: point.density ?? STANDARD_DENSITY, sensitivity: -normalizedPower / STANDARD_DENSITY };
  }
}

function voltageAt({ voltage, windSpeed }: OperatingPoint): number {
  if (voltage) return voltage;
  throw new InputError(
    `The budget has terms for voltage or current, but the data has no voltage at ${windSpeed.toFixed(1)} m/s. ` +
      "Name its column with --column voltage=HEADER, or state the terms under power.",
  );
}
