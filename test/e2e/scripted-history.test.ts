import { readdirSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { windrig, windrigJson } from "../support/cli.js";
import { scratchFile, scratchFolder } from "../support/scratch.js";

const RECORD_HOURS = 1 / 6;

/** The events of config/examples/duration-history.yaml in eight days. The wind rises to 16 m/s twice a day. */
const SCRIPT = `
- { at: 0, command: start-test, args: { test: duration } }
- { at: 0, command: start-test, args: { test: power-performance } }
${Array.from({ length: 16 }, (_, i) => `- { at: ${12 * i}h, fault: wind, value: 16, over: 12h, for: 11h 40min }`).join("\n")}
- { at: 4d, fault: degradation, value: 0.05, over: 4d }
- { at: 13h 17min, fault: power-cut, for: 3h }
- { at: 1d 14h 5min, fault: regulator-fault, for: 1h 58min }
- { at: 1d 16h 5min, command: reset }
- { at: 1d 16h 5min, command: start }
- { at: 2d 1h, command: stop, args: { cause: inspection } }
- { at: 2d 2h 30min, command: start }
- { at: 3d 11h 41min, fault: wind, value: 22, for: 15min }
- { at: 3d 11h 41min, fault: furling-stuck, for: 3h }
- { at: 3d 15h 41min, command: reset }
- { at: 3d 15h 41min, command: start }
- { at: 5d 2h 2min, fault: power-cut, for: 15min }
- { at: 6d 1h 25min, command: stop }
- { at: 6d 3h 25min, command: start }
`;

describe("a scripted history on the virtual clock", () => {
  const data = join(scratchFolder(), "data");
  const analyze = (...flags) => windrigJson("analyze", "duration", data, ...flags);
  beforeAll(async () => {
    const faults = scratchFile("faults.yaml", SCRIPT);
    const run = await windrigJson(
      "simulate",
      "--days",
      "8",
      "--bench",
      "b1",
      "--data",
      data,
      "--faults",
      faults,
    );
    expect(run.warnings).toEqual([]);
  }, 900_000);

  it("gives the scripted hours in each class, within one record for each event", async () => {
    const { hours, interruptions, verdict } = await analyze();
    const scripted = [
      ["unknown", 3],
      ["excluded", 2],
      ["excluded", 1.5],
      ["not_operational", 4],
      ["unknown", 0.25],
      ["not_operational", 2],
    ];
    // What is left are the seconds that the bench takes to start.
    const found = interruptions.filter((interruption) => interruption.hours > 1 / 60);
    expect(found.map(({ timeClass }) => timeClass)).toEqual(scripted.map(([timeClass]) => timeClass));
    for (const [i, [, length]] of scripted.entries())
      expect(Math.abs(found[i].hours - length)).toBeLessThan(RECORD_HOURS);
    for (const [name, sum] of Object.entries({ notOperational: 6, excluded: 3.5, unknown: 3.25 }))
      expect(Math.abs(hours[name] - sum), name).toBeLessThan(2 * RECORD_HOURS);
    expect([hours.total, verdict]).toEqual([192, "incomplete"]);
  });

  it("shows no degradation while there is none, and then the 5 %", async () => {
    const healthy = (await analyze("--to", "2026-01-05")).degradation.trend;
    expect(healthy.found).toBe(false);
    expect(Math.abs(healthy.change)).toBeLessThan(0.01);
    const ageing = (await analyze("--from", "2026-01-05")).degradation.trend;
    expect(ageing.found).toBe(true);
    expect(Math.abs(ageing.change + 0.05)).toBeLessThan(0.01);
  });

  it("completes the power-performance test unattended, beside the duration test, and leaves its report", async () => {
    const { powerPerformance, duration } = (await windrigJson("test", "status", "--data", data)).b1;
    expect([powerPerformance.state, duration.state]).toEqual(["complete", "running"]);
    expect(powerPerformance.hours).toBeGreaterThanOrEqual(60);
    expect(powerPerformance.bins.filter(({ lackingMinutes }) => lackingMinutes > 0)).toEqual([]);
    expect(powerPerformance.reports).toHaveLength(2);
    expect(readdirSync(join(data, "reports"))).toEqual(expect.arrayContaining(powerPerformance.reports));
  });

  it("takes a reclassing on the stopped folder, and keeps the log whole", async () => {
    const period = ["--from", "2026-01-07T01:25", "--to", "2026-01-07T03:25", "--time-class", "excluded"];
    await windrigJson("logbook", "add", "b1", "reclass", "a crane", ...period, "--data", data);
    const { hours, asLogged } = await analyze();
    expect(asLogged.hours.notOperational - hours.notOperational).toBeCloseTo(2, 2);
    expect((await windrig("verify", data)).status).toBe(0);
  });
});
