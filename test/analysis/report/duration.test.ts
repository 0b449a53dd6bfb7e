import { expect, it } from "vitest";
import { present } from "../../../analysis/report/document.js";
import { durationReport } from "../../../analysis/report/duration/report.js";
import { wordingFor } from "../../../analysis/report/language.js";
import { renderReport } from "../../../analysis/report/render/render.js";
import { valuesOf } from "../../support/made-series.js";
import {
  atHour,
  EVERYTHING_OWED,
  entry,
  justEnough,
  madeDataset,
  stretches,
} from "../duration/made-tests.js";

const reportOf = (series, plan = {}, language = "en") =>
  durationReport(madeDataset(series, plan), wordingFor(language));
const blocksOf = (report) => present(report.sections).flatMap(({ blocks }) => present(blocks));
const timelineOf = (report) => blocksOf(report).find(({ kind }) => kind === "figure").charts[0].data.values;

it("says Passed only when nothing is owed", async () => {
  const series = stretches(...justEnough());
  const summaryOf = async (logbook) => (await reportOf(series, { logbook })).sections[0].blocks;
  const [provisional, caveat] = await summaryOf(EVERYTHING_OWED.slice(2));
  expect(provisional.figures[0].value).toBe("Provisional");
  expect(caveat).toMatchObject({
    tone: "warning",
    text: expect.stringMatching(/owed: the opening.* and the closing/),
  });
  const [passed, statement] = await summaryOf(EVERYTHING_OWED);
  expect([passed.figures[0].value, statement.tone]).toEqual(["Passed", "good"]);
});

it("draws each interruption on its days, across the turn of a month", async () => {
  const series = stretches({ hours: 30 * 24 }, { hours: 36, status: "not_operational" }, { hours: 12 });
  expect(timelineOf(await reportOf(series, {}, "es"))).toEqual([
    { month: "2026-01", fromDay: 1, toDay: 32, name: "Operativo" },
    { month: "2026-02", fromDay: 1, toDay: 2, name: "Operativo" },
    { month: "2026-01", fromDay: 31, toDay: 32, name: "No operativo" },
    { month: "2026-02", fromDay: 1, toDay: 1.5, name: "No operativo" },
  ]);
});

it("stays short when a logger drops every other record", async () => {
  const report = await reportOf(
    stretches(...valuesOf(1001, (row) => ({ hours: 1 / 6, gap: row % 2 === 1 }))),
  );
  expect(timelineOf(report)).toHaveLength(2);
  const { rows, caption } = blocksOf(report).find(({ id }) => id === "interruptions");
  expect([rows.length, caption]).toEqual([30, "The 30 longest of 500 interruptions."]);
});

it("shows both versions of a reclassed period, and keeps the engineer's words as text", async () => {
  const text = '<script>alert(1)</script> #panic("x")';
  const logbook = [entry("reclass", { from: atHour(6), to: atHour(8), timeClass: "excluded", text })];
  const report = await reportOf(stretches({ hours: 6 }, { hours: 4, status: "not_operational" }), {
    logbook,
  });
  const fractions = blocksOf(report)
    .find(({ id }) => id === "time-by-month")
    .rows.map((row) => [row[0], row.at(-1)]);
  expect(fractions.slice(1)).toEqual([
    ["Whole test", 75],
    ["Before reclassing", 60],
  ]);
  const render = (format) => renderReport(report, { format, wording: wordingFor("en"), version: "0" });
  const html = String(await render("html"));
  expect(html).toContain("alert(1)");
  expect(html).not.toContain("<script>alert");
  expect(String(await render("pdf"))).toMatch(/^%PDF/);
});

it("has a summary and no made-up figure where there are no records", async () => {
  const report = await reportOf(stretches());
  expect(report.sections[0].blocks[0].figures.map(({ value }) => value)).toEqual([
    "Incomplete",
    "–",
    "0\u00a0h",
    "–",
  ]);
  expect(blocksOf(report).some(({ kind }) => kind === "figure")).toBe(false);
});
