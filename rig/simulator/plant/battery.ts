const CELL_VOLTS = { empty: 1.88, full: 2.12 };
const CELL_OHM_AMP_HOURS = 0.4;
const POLARISATION_SECONDS = 20;

/** A lead-acid bank: a rest voltage, a resistance, and a polarisation that soars once it is full or empty. */
export class Battery {
  readonly ohms: number;
  private readonly cells: number;
  private polarisationVolts = 0;

  constructor(
    nominalVolts: number,
    private readonly capacityAh: number,
    public stateOfCharge: number,
  ) {
    this.cells = nominalVolts / 2;
    this.ohms = (this.cells * CELL_OHM_AMP_HOURS) / capacityAh;
  }

  /** At the terminals, were the current to stop this instant. */
  get openVolts(): number {
    const { empty, full } = CELL_VOLTS;
    return this.cells * (empty + (full - empty) * this.stateOfCharge) + this.polarisationVolts;
  }

  charge(seconds: number, amps: number): void {
    const headroom = amps > 0 ? 1 - this.stateOfCharge : this.stateOfCharge;
    const settled = (amps * this.ohms * 0.6) / (headroom + 0.02);
    this.polarisationVolts +=
      ((settled - this.polarisationVolts) * seconds) / (seconds + POLARISATION_SECONDS);
    this.stateOfCharge = Math.min(
      1,
      Math.max(0, this.stateOfCharge + (amps * seconds) / 3600 / this.capacityAh),
    );
  }
}
