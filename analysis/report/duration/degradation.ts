import type { Degradation } from "../../duration/result.js";
import { xyChart } from "../charts/xy.js";
import { type Block, figure, notice, type Optional, paragraph, type Section, table } from "../document.js";
import type { Subject } from "./subject.js";

/** More would not fit across the page. */
const MONTHS_IN_A_TABLE = 8;
const LEAST_RECORDS_SHOWN = 3;

export function degradationSection(subject: Subject): Section {
  const { t, amount } = subject.wording;
  const { voltage, normalized, months } = subject.result.degradation;
  const volts = amount(voltage, "V", 1);
  const tables = Array.from({ length: Math.ceil(months.length / MONTHS_IN_A_TABLE) }, (_, i) =>
    binsTable(subject, months.slice(i * MONTHS_IN_A_TABLE, (i + 1) * MONTHS_IN_A_TABLE), i),
  );
  const basis = [
    t(
      "Only records of normal operation that a power curve would accept are compared.",
      "Solo se comparan los registros de operación normal que aceptaría una curva de potencia.",
    ),
    voltage !== null && t(`Their voltage is near ${volts}.`, `Su tensión es cercana a ${volts}.`),
    normalized
      ? t("They are normalised to 1.225 kg/m³.", "Están normalizados a 1,225 kg/m³.")
      : t(
          "They are not normalised for air density, so the seasons show in them.",
          "No están normalizados por densidad del aire, por lo que reflejan las estaciones.",
        ),
  ];
  return {
    title: t("Power degradation", "Degradación de la potencia"),
    blocks: [finding(subject), paragraph(basis.filter(Boolean).join(" ")), trendFigure(subject), ...tables],
  };
}

function finding({ result: { degradation }, wording: { t, percent } }: Subject): Block {
  const { trend } = degradation;
  if (!trend)
    return notice(
      "note",
      t("There is too little data for a trend.", "Hay muy pocos datos para una tendencia."),
    );
  const [change, low, high] = [trend.change, trend.interval.low, trend.interval.high].map((share) =>
    percent(share),
  );
  const figures = t(
    `Over the test, the power in like wind changed by ${change} (95\u00a0% interval: ${low} to ${high}).`,
    `Durante el ensayo, la potencia a igual viento varió un ${change} (intervalo del 95\u00a0%: ${low} a ${high}).`,
  );
  return trend.found
    ? notice("warning", `${t("Degradation was found.", "Se encontró degradación.")} ${figures}`)
    : notice("good", `${t("No degradation was found.", "No se encontró degradación.")} ${figures}`);
}

function trendFigure({ result: { degradation, period }, wording: { t } }: Subject): Optional<Block> {
  const { trend } = degradation;
  if (!trend || !period) return null;
  const [startMs, endMs] = [Date.parse(period.start), Date.parse(period.end)];
  const points = trend.points.map(({ time, powerLevel }) => ({ x: Date.parse(time), y: powerLevel * 100 }));
  const levels = [...points.map(({ y }) => y), 100 * (1 + trend.change)];
  // A level turbine must look level, and not fill the chart with its scatter.
  const domain: [number, number] = [
    Math.floor(Math.min(97, ...levels) - 1),
    Math.ceil(Math.max(101, ...levels) + 1),
  ];
  return figure(
    t(
      "The power in like wind, as a share of that at the start of the test.",
      "La potencia a igual viento, en proporción a la del inicio del ensayo.",
    ),
    xyChart({
      x: { title: t("Date (UTC)", "Fecha (UTC)"), scale: "time", domain: [startMs, endMs] },
      y: { title: t("Power (%)", "Potencia (%)"), domain },
      height: 140,
      traces: [
        {
          name: t("Trend", "Tendencia"),
          style: "line",
          color: "vermilion",
          points: [
            { x: startMs, y: 100 },
            { x: endMs, y: 100 * (1 + trend.change) },
          ],
        },
        {
          name: trend.blockDays === 1 ? t("Each day", "Cada día") : t("Each week", "Cada semana"),
          style: "markers",
          color: "blue",
          points,
        },
      ],
    }),
  );
}

function binsTable(
  { wording: { t } }: Subject,
  months: Degradation["months"],
  index: number,
): Optional<Block> {
  const powers = months.map(
    ({ bins }) =>
      new Map(bins.filter(({ count }) => count >= LEAST_RECORDS_SHOWN).map((bin) => [bin.center, bin.power])),
  );
  const centers = [...new Set(powers.flatMap((month) => [...month.keys()]))].sort((a, b) => a - b);
  return (
    centers.length > 0 &&
    table({
      id: `power-by-month${index > 0 ? `-${index + 1}` : ""}`,
      caption: t(
        "Mean power in 1 m/s bins, month by month.",
        "Potencia media en intervalos de 1 m/s, mes a mes.",
      ),
      columns: [
        { title: t("Bin", "Intervalo"), unit: "m/s", decimals: 0 },
        ...months.map(({ month }) => ({ title: month, unit: "W", decimals: 0 })),
      ],
      rows: centers.map((center) => [center, ...powers.map((month) => month.get(center))]),
      note: t("A dash: fewer than three records.", "Un guion: menos de tres registros."),
    })
  );
}
