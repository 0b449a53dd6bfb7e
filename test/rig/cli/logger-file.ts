import { scratchFile } from "../../support/scratch.js";

/** Ten minutes in each bin from 3 to 12.5 m/s, at 100 W per m/s. */
export function loggerFile(name = "logger.csv") {
  const rows = Array.from({ length: 200 }, (_, row) => {
    const speed = 3 + Math.floor(row / 10) / 2;
    return `${new Date(Date.UTC(2026, 0, 1, 0, row)).toISOString()},${speed},${speed / 10},1.225`;
  });
  return scratchFile(name, ["Time,Wind speed,Power [kW],Air density", ...rows].join("\n"));
}
