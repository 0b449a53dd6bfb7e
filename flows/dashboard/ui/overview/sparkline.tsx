const SHOWN_SECONDS = 120;
const HEIGHT = 40;

/** The last two minutes, on a scale from zero to at least `top`. */
export function Sparkline({ values, top }: { values: (number | null)[]; top: number }) {
  const shown = values.slice(-SHOWN_SECONDS);
  const ceiling = Math.max(top, ...shown.map((value) => value ?? 0));
  const steps = shown.map((value, index) => {
    if (value === null) return "";
    const pen = typeof shown[index - 1] === "number" ? "L" : "M";
    const y = HEIGHT * (1 - Math.max(0, value) / ceiling);
    return `${pen}${SHOWN_SECONDS - shown.length + index} ${y.toFixed(1)}`;
  });
  return (
    <svg
      class="wr-sparkline wr-live"
      viewBox={`0 0 ${SHOWN_SECONDS} ${HEIGHT}`}
      preserveAspectRatio="none"
      aria-hidden="true"
    >
      <path d={steps.join("")} />
    </svg>
  );
}
