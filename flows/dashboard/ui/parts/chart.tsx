import type UPlot from "uplot";
import { number } from "../texts/format.js";
import { language } from "../texts/language.js";
import { component, onMounted, onUnmounted, shallowRef, watch } from "../vue.js";

/** Loaded as a script before any view shows. */
export const uPlot = () => (globalThis as unknown as { uPlot: typeof UPlot }).uPlot;

export const INK = {
  line: "#1d5fa8",
  band: "#1d5fa824",
  lacking: "#d98a00",
};

/** An axis in the pages' style, with figures in the reader's language. */
export function axis(settings: UPlot.Axis = {}): UPlot.Axis {
  const font = '12.5px "Source Sans", sans-serif';
  return {
    font,
    labelFont: font,
    labelSize: 18,
    size: 46,
    stroke: "#56616c",
    grid: { stroke: "#e9edf2", width: 1 },
    ticks: { show: false },
    values: (_plot, ticks, _axis, _space, step) => {
      const decimals = String(Number(step.toPrecision(3))).split(".")[1]?.length ?? 0;
      return ticks.map((tick) => number(tick, decimals));
    },
    ...settings,
  };
}

interface ChartProps {
  label: string;
  height: number;
  /** Read when the chart is made, and again when the language changes. */
  options(): Omit<UPlot.Options, "width" | "height">;
  data: UPlot.AlignedData;
  /** The index of the point under the pointer, or null. */
  onPoint?(index: number | null): void;
}

/** A uPlot chart as wide as its place. */
export const Chart = component((props: ChartProps) => {
  const element = shallowRef<HTMLElement>();
  let plot: UPlot | undefined;
  const size = () => ({ width: element.value?.clientWidth ?? 0, height: props.height });
  const resizes = new ResizeObserver(() => plot?.setSize(size()));

  function create(): void {
    plot?.destroy();
    const shared: Partial<UPlot.Options> = {
      legend: { show: false },
      padding: [10, 14, 0, 0],
      cursor: { y: false, drag: { x: false, y: false } },
      hooks: { setCursor: [({ cursor }) => props.onPoint?.(cursor.idx ?? null)] },
    };
    plot = new (uPlot())({ ...shared, ...props.options(), ...size() }, props.data, element.value);
  }

  onMounted(() => {
    create();
    if (element.value) resizes.observe(element.value);
  });
  onUnmounted(() => {
    resizes.disconnect();
    plot?.destroy();
  });
  watch(language, create);
  watch(
    () => props.data,
    (data) => plot?.setData(data),
  );
  return () => <div ref={element} class="wr-chart" role="img" aria-label={props.label} />;
});
