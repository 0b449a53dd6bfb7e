import { energyYield } from "../aep/annual-energy.js";
import type { CurvePoint } from "../aep/curve.js";
import { InputError } from "../input-error.js";
import type { Plan } from "../plan/plan.js";
import { stated } from "../plan/stated.js";
import { type Turbine, WIND_CLASSES, type WindClass } from "../plan/turbine.js";
import { statisticsOf } from "../series/bins.js";
import { betzPower, compareWithIdeal, determineClass } from "./betz.js";
import { describeScoreNotice, type ScoreNotice } from "./notices.js";
import { awardPoints, type Scores, scoresOf } from "./points.js";
import type { ScoreResult, TurbineScore } from "./result.js";
import type { CurveTest, DurationTest } from "./settings.js";

const SHORTEST_WHOLE_CURVE = 13.75;
/** Below this speed a table's rounding alone can pass the Betz limit. */
const BETZ_CHECK_FROM = 5;
const PLAUSIBLE_RATING_FACTOR = 10;

export interface ScoreEntrant {
  name: string;
  curve: CurvePoint[];
  /** What a data folder knows of its turbine. The plan is laid over it. */
  turbine?: Turbine;
  /** The outcome of windrig's own tests, which no claim replaces. */
  tests?: { curveTest: CurveTest; durationTest: DurationTest; simulated: boolean };
}

/** Scores one turbine or several, after Duzdevich and Troviano. */
export function scoreTurbines(entrants: ScoreEntrant[], plan: Plan): ScoreResult {
  if (entrants.length === 0) throw new InputError("A score needs at least one power curve.");
  const scored = entrants.map((entrant) => scoreTurbine(entrant, plan));
  const turbines = scored.map(({ turbine }) => turbine);
  const notices = scored.flatMap((one) => one.notices);
  const { comparison, determinedClass, scores } = turbines[0];
  return {
    comparison,
    determinedClass,
    scores,
    turbines,
    average: averageOf(turbines.map((turbine) => turbine.scores)),
    weights: plan.score.weights,
    issuer: plan.score.issuer ?? plan.report.laboratory ?? null,
    date: plan.score.date ?? null,
    notices,
    warnings: notices.map(describeScoreNotice),
  };
}

function scoreTurbine({ name, curve, tests, ...source }: ScoreEntrant, plan: Plan) {
  const facts = {
    ...source.turbine,
    ...stated(plan.turbine),
    ...stated(plan.score),
    ...stated(plan.score.turbines[name]),
    ...tests,
  };
  const { rotorDiameter, ratedPower, curveTest = "complete", durationTest = "none", published = [] } = facts;
  if (!rotorDiameter) {
    throw new InputError(
      `The score of ${name} needs its rotor diameter. Give --rotor-diameter, or score.turbines."${name}".rotorDiameter in a plan.`,
    );
  }
  const { referenceEnergy, referencePower, peakPower } = energyYield(curve);
  const comparison = referenceEnergy && referenceEnergy > 0 ? compareWithIdeal(curve, rotorDiameter) : [];
  const determined = comparison.length > 0 ? determineClass(comparison) : undefined;
  const excess = (power: number | null) => (ratedPower && power !== null ? power / ratedPower - 1 : null);
  const points = awardPoints({
    meanRatio: determined?.mean ?? null,
    classDifference: durationTest === "failed" ? null : classDifference(determined?.class, facts.class),
    curveTest,
    durationTest,
    published,
    referenceExcess: excess(referencePower),
    peakExcess: excess(peakPower),
  });
  const turbine: TurbineScore = {
    name,
    maker: facts.maker ?? null,
    model: facts.model ?? null,
    rotorDiameter,
    ratedPower: ratedPower ?? null,
    soundPower: facts.soundPower ?? null,
    testedClass: facts.class ?? null,
    curveTest,
    durationTest,
    published,
    simulated: tests?.simulated ?? false,
    curve: curve.map(({ windSpeed, power }) => ({ windSpeed, power })),
    referenceEnergy,
    referencePower,
    peakPower,
    comparison,
    determinedClass: determined?.class ?? null,
    points,
    scores: determined ? scoresOf(points, plan.score.weights) : averageOf([]),
  };
  const notices = [...testNotices(turbine), ...curveNotices(turbine)];
  if (!facts.durationTest) notices.push({ turbine: name, code: "duration-not-stated" });
  if (!facts.published) notices.push({ turbine: name, code: "publications-not-stated" });
  return { turbine, notices };
}

function classDifference(determined: WindClass | undefined, tested: Turbine["class"]): number | null {
  if (!determined || !tested || tested === "S") return null;
  return WIND_CLASSES.indexOf(determined) - WIND_CLASSES.indexOf(tested);
}

function* testNotices({ name: turbine, ...facts }: TurbineScore): Generator<ScoreNotice> {
  if (facts.simulated) yield { turbine, code: "simulated" };
  if (facts.curveTest === "incomplete") yield { turbine, code: "curve-incomplete" };
  if (facts.durationTest === "incomplete") yield { turbine, code: "duration-incomplete" };
  if (facts.durationTest === "failed") yield { turbine, code: "duration-failed" };
  if (facts.testedClass === null || facts.testedClass === "S") yield { turbine, code: "no-tested-class" };
  if (facts.ratedPower === null) yield { turbine, code: "no-rated-power" };
}

function* curveNotices({ name: turbine, curve, ...facts }: TurbineScore): Generator<ScoreNotice> {
  const { ratedPower, peakPower, rotorDiameter } = facts;
  if (facts.determinedClass === null) return yield { turbine, code: "no-curve" };
  const { windSpeed } = curve[curve.length - 1];
  if (facts.referencePower === null) yield { turbine, code: "no-reference-power" };
  if (windSpeed < SHORTEST_WHOLE_CURVE) yield { turbine, code: "curve-ends-early", windSpeed };
  const impossible = curve.find(
    (point) => point.windSpeed >= BETZ_CHECK_FROM && point.power > betzPower(rotorDiameter, point.windSpeed),
  );
  if (impossible) yield { turbine, code: "above-betz", windSpeed: impossible.windSpeed };
  if (
    ratedPower &&
    peakPower &&
    Math.max(peakPower / ratedPower, ratedPower / peakPower) > PLAUSIBLE_RATING_FACTOR
  ) {
    yield { turbine, code: "implausible-rating", ratedPower, peakPower };
  }
}

function averageOf(all: Scores[]): Scores {
  const mean = (key: keyof Scores) => {
    const statistics = statisticsOf(Float64Array.from(all, (scores) => scores[key] ?? Number.NaN));
    return statistics.count > 0 ? statistics.mean : null;
  };
  return {
    efficiency: mean("efficiency"),
    safety: mean("safety"),
    communication: mean("communication"),
    overall: mean("overall"),
  };
}
