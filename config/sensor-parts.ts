/** The constants of each kind of sensor, with their defaults. `undefined` must be given. */
export const SENSOR_KINDS = {
  direct: {},
  linear: { slope: undefined, offset: 0 },
  hall: { voltsPerAmp: undefined, zeroVolts: undefined, supplyVolts: 5 },
  shunt: { ohms: undefined },
  divider: { ratio: undefined, offsetVolts: 0 },
  "4-20mA": { low: undefined, high: undefined, ohms: 250 },
  cup: { slope: undefined, offset: 0 },
  vane: { supplyVolts: 5, deadBand: 0, mountingOffset: 0 },
  tachometer: { pulsesPerTurn: undefined },
} as const;

export type SensorKind = keyof typeof SENSOR_KINDS;
export type ConstantName = { [Kind in SensorKind]: keyof (typeof SENSOR_KINDS)[Kind] }[SensorKind];

export interface SensorPart {
  kind: SensorKind;
  constants?: Partial<Record<ConstantName, number>>;
  /** The largest value that the part measures. */
  range?: number;
}

function acs758(range: number, bidirectionalVoltsPerAmp: number, unidirectionalVoltsPerAmp: number) {
  const part = (voltsPerAmp: number, zeroVolts: number): SensorPart => ({
    kind: "hall",
    constants: { voltsPerAmp, zeroVolts },
    range,
  });
  const name = `ACS758-${String(range).padStart(3, "0")}`;
  return {
    [`${name}U`]: part(unidirectionalVoltsPerAmp, 0.6),
    [`${name}B`]: part(bidirectionalVoltsPerAmp, 2.5),
  };
}

/** Parts by name, at their makers' nominal values; a constant in the site file overrides the part's. */
export const SENSOR_PARTS: Record<string, SensorPart> = {
  ...Object.fromEntries(Object.keys(SENSOR_KINDS).map((kind) => [kind, { kind: kind as SensorKind }])),
  ...acs758(50, 0.04, 0.06),
  ...acs758(100, 0.02, 0.04),
  ...acs758(150, 0.0133, 0.0267),
  ...acs758(200, 0.01, 0.02),
  "NRG-40C": { kind: "cup", constants: { slope: 0.765, offset: 0.35 } },
  "Thies-First-Class": { kind: "cup", constants: { slope: 0.0462, offset: 0.21 } },
  "NRG-200P": { kind: "vane", constants: { deadBand: 8 } },
  LM35: { kind: "linear", constants: { slope: 100 } },
  TMP36: { kind: "linear", constants: { slope: 100, offset: -50 } },
};
