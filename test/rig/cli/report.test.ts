import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, it } from "vitest";
import { windrig, windrigJson } from "../../support/cli.js";
import { scratchFolder } from "../../support/scratch.js";
import { loggerFile } from "./logger-file.js";

it("writes a Spanish report whose tables hold the numbers of the analysis", async () => {
  const input = [loggerFile(), "--no-screening"];
  const out = join(scratchFolder(), "informe.html");
  const written = await windrigJson("report", ...input, "--out", out, "--lang", "es");
  const html = readFileSync(out, "utf8");
  expect(html).toContain("Informe de ensayo de curva de potencia");
  expect(html).toContain(written.digest);
  const { aep } = await windrigJson("analyze", "power-curve", ...input);
  const [, ...rows] = readFileSync(out.replace(".html", "-aep.csv"), "utf8").trim().split("\r\n");
  expect(rows.map((row) => Number(row.split(",")[1]))).toEqual(
    aep.map(({ measured }) => expect.closeTo(measured, 4)),
  );
});

it.each([
  ["report.docx", "must end in .html or .pdf"],
  ["missing/report.pdf", "there is no folder"],
])("refuses to write %s, and writes nothing", async (name, message) => {
  const folder = scratchFolder();
  const { status, stderr } = await windrig("report", loggerFile(), "--out", join(folder, name));
  expect([status, readdirSync(folder)]).toEqual([2, []]);
  expect(stderr).toContain(message);
});

it("never writes a table over its own input", async () => {
  const source = loggerFile("site-records.csv");
  const before = readFileSync(source, "utf8");
  const { status, stderr } = await windrig("report", source, "--out", join(dirname(source), "site.html"));
  expect([status, readFileSync(source, "utf8")]).toEqual([2, before]);
  expect(stderr).toContain("is one of the inputs");
});
