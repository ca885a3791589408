// Error against evaluations, both on logarithmic axes.
import { type ReactElement, useEffect, useRef } from "react";
import uPlot from "uplot";
import "uplot/dist/uPlot.min.css";
import type { Progress } from "../../numerics/computation";
import { withCommas } from "../../numerics/rules";
import { errorText } from "../results/format";
import { type Look, useLook } from "../theme";

interface Curve {
  readonly label: string;
  readonly steps: readonly Progress[];
}

const HEIGHT = 180;
const MOST_TICKS = 6;
/** Lines differ in their dashes too, for high contrast and for those who cannot tell the colours apart. */
const LINES = [
  { light: "#107c41", dark: "#60bd82", dash: [] },
  { light: "#0f6cbd", dark: "#62abf5", dash: [7, 3] },
  { light: "#c43e1c", dark: "#f98845", dash: [2, 2] },
  { light: "#8764b8", dark: "#c6b1de", dash: [7, 3, 2, 3] },
  { light: "#616161", dark: "#d6d6d6", dash: [3, 6] },
];

function colourOf(index: number, { isDark, isHighContrast }: Look): string {
  return isHighContrast ? "CanvasText" : LINES[index][isDark ? "dark" : "light"];
}

function describeCurve({ label, steps }: Curve): string {
  const at = ({ error, evaluations }: Progress): string => `${errorText(error)} at ${withCommas(evaluations)}`;
  return `${label} goes from ${at(steps[0])} to ${at(steps[steps.length - 1])} evaluations.`;
}

/** The data are logarithms already, since uPlot's own scale gives up on errors as small as a far tail's. */
function axis(label: string, look: Look, size: number): uPlot.Axis {
  const { theme, isHighContrast } = look;
  const font = `11px ${theme.fontFamilyBase}`;
  return {
    label,
    size,
    font,
    labelFont: font,
    labelSize: 16,
    gap: 5,
    stroke: isHighContrast ? "CanvasText" : theme.colorNeutralForeground3,
    grid: { stroke: isHighContrast ? "GrayText" : theme.colorNeutralStroke2, width: 1 },
    ticks: { show: false },
    splits: (_plot, _axis, least, most) => {
      const stride = Math.ceil((most - least + 1) / MOST_TICKS);
      return Array.from({ length: Math.floor((most - least) / stride) + 1 }, (_, i) => least + i * stride);
    },
    values: (_plot, powers) => powers.map((power) => `1e${power}`),
  };
}

function draw(container: HTMLElement, curves: readonly Curve[], look: Look): uPlot {
  const wholeDecades: uPlot.Range.Function = (_plot, least, most) => [Math.floor(least), Math.floor(most) + 1];
  const tables = curves.map(({ steps }): uPlot.AlignedData => [
    steps.map(({ evaluations }) => Math.log10(evaluations)),
    steps.map(({ error }) => Math.log10(error)),
  ]);
  const lines = curves.map((_, index): uPlot.Series => {
    const stroke = colourOf(index, look);
    const dash = LINES[index].dash.map((length) => length * devicePixelRatio);
    return { stroke, dash, width: 1.75, spanGaps: true, points: { size: 5, fill: stroke } };
  });
  const options: uPlot.Options = {
    width: container.clientWidth,
    height: HEIGHT,
    padding: [8, 12, 0, 0],
    scales: { x: { time: false, range: wholeDecades }, y: { range: wholeDecades } },
    axes: [axis("Evaluations", look, 22), axis("Error", look, 42)],
    series: [{}, ...lines],
    legend: { show: false },
    cursor: { show: false },
  };
  return new uPlot(options, uPlot.join(tables), container);
}

export function ErrorPlot({ curves }: { readonly curves: readonly Curve[] }): ReactElement {
  const container = useRef<HTMLDivElement>(null);
  const look = useLook();
  useEffect(() => {
    const element = container.current;
    if (!element) return;
    const plot = draw(element, curves, look);
    const observer = new ResizeObserver(() => plot.setSize({ width: element.clientWidth, height: HEIGHT }));
    observer.observe(element);
    return () => {
      observer.disconnect();
      plot.destroy();
    };
  }, [curves, look]);

  return (
    <div>
      <div
        ref={container}
        className="plot"
        role="img"
        aria-label={`Log-log plot. ${curves.map(describeCurve).join(" ")}`}
      />
      {curves.length > 1 && (
        <ul className="legend">
          {curves.map(({ label }, index) => (
            <li key={label}>
              <svg width="22" height="8" aria-hidden>
                <path
                  d="M0 4h22"
                  stroke={colourOf(index, look)}
                  strokeWidth="2"
                  strokeDasharray={LINES[index].dash.join()}
                />
              </svg>
              {label}
            </li>
          ))}
        </ul>
      )}
    </div>
  );
}
