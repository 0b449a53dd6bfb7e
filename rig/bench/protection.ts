import { type Facts, NOTHING_KNOWN } from "../machines/bench-types.js";
import type { Equipment } from "./equipment.js";
import { type Condition, Watch } from "./watch.js";

/** How long the readings must show rest. With no rotor sensor, the current is gone well before the rotor stops. */
const REST_MS = { withRotorSensor: 1000, byCurrentAlone: 5000 };

/** Boils the readings down to the facts that the statechart acts on. */
export class Protection {
  private facts = NOTHING_KNOWN;
  private readonly watches: Watch[];
  private readonly restMs: number;
  private stillSinceMs: number | undefined;

  constructor(
    private readonly equipment: Equipment,
    conditions: Condition[],
  ) {
    this.watches = conditions.map((condition) => new Watch(condition));
    this.restMs = equipment.channels.rotor_speed ? REST_MS.withRotorSensor : REST_MS.byCurrentAlone;
  }

  /** The new facts, or undefined if they are as before. */
  assess(nowMs: number): Facts | undefined {
    const { equipment, facts } = this;
    let changed = facts === NOTHING_KNOWN;
    for (const watch of this.watches) changed = watch.update(nowMs) || changed;
    const { brakePosition: brake, bankPosition: bank } = equipment;
    const volts = equipment.voltage.value;
    const bankAlive = volts > equipment.bank.underVoltage.at && volts < equipment.bank.overVoltage.at;
    const rotor = this.rotor(nowMs, brake);
    changed ||=
      brake !== facts.brake || bank !== facts.bank || bankAlive !== facts.bankAlive || rotor !== facts.rotor;
    if (!changed) return undefined;
    const faults = this.watches.flatMap((watch) => watch.fault ?? []);
    const pending = this.watches.find((watch) => watch.troubled && !watch.condition.transient);
    const obstacle = faults[0]?.message ?? pending?.condition.describe() ?? null;
    this.facts = { faults, obstacle, brake, bank, bankAlive, rotor };
    return this.facts;
  }

  /** Only rest under the brake counts: a calm moment with the brake lifted says nothing of the next. */
  private rotor(nowMs: number, brake: Facts["brake"]): Facts["rotor"] {
    const { moving } = this.equipment;
    this.stillSinceMs = moving === false && brake === "on" ? (this.stillSinceMs ?? nowMs) : undefined;
    if (moving) return "turning";
    return this.stillSinceMs !== undefined && nowMs - this.stillSinceMs >= this.restMs
      ? "at-rest"
      : "unknown";
  }
}
