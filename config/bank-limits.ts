import type { BenchConfig, LimitConfig } from "./schema/bench.js";

/** Of a lead-acid cell, in V. */
const CELL = { nominal: 2, setPoint: 2.1, overVoltage: 2.6, underVoltage: 1.75 };

export interface BankLimits {
  nominalVolts: number;
  setPoint: number;
  overVoltage: LimitConfig;
  underVoltage: LimitConfig;
}

/** A bank's own voltages, or else the bench's, or else those of a lead-acid bank of its size. */
export function bankLimits(bench: BenchConfig, bankId: string): BankLimits {
  const bank = bench.banks[bankId];
  const volts = (perCell: number) => Number(((perCell * bank.nominalVolts) / CELL.nominal).toFixed(3));
  return {
    nominalVolts: bank.nominalVolts,
    setPoint: bank.setPoint ?? volts(CELL.setPoint),
    overVoltage: bank.overVoltage ?? bench.limits.overVoltage ?? { at: volts(CELL.overVoltage) },
    underVoltage: bank.underVoltage ?? bench.limits.underVoltage ?? { at: volts(CELL.underVoltage) },
  };
}
