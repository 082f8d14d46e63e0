import { useEffect, useMemo, useRef, useState } from "react";
import uPlot from "uplot";
import "uplot/dist/uPlot.min.css";
import { rounded } from "../../net/words";
import type { Simulated } from "../../analysis/ode/overview";
import { useStudio } from "../store/store";

interface Line {
  name: string;
  /** A CSS variable. */
  colour: string;
  isDashed: boolean;
  values: (number | null)[];
}

const COLOURS = ["accent", "error", "good", "warning", "code-keyword", "code-type", "faint"].map((name) => `--${name}`);
const MOST_AT_FIRST = 2 * COLOURS.length;
const MOST_LISTED = 300;

function linesOf({ series, objective }: Simulated): Line[] {
  const places = [...series].slice(0, MOST_LISTED).map(([name, values], index) => ({
    name,
    values,
    colour: COLOURS[index % COLOURS.length] ?? "",
    isDashed: index % MOST_AT_FIRST >= COLOURS.length,
  }));
  return objective
    ? [{ name: "the objective", values: objective, colour: "--ink", isDashed: true }, ...places]
    : places;
}

export function Chart({ run }: { run: Simulated }) {
  const [chosen, setChosen] = useState(new Map<string, boolean>());
  const [pointed, setPointed] = useState<number>();
  const lines = useMemo(() => linesOf(run), [run]);
  const shown = useMemo(
    () => lines.filter(({ name }, index) => chosen.get(name) ?? index < MOST_AT_FIRST),
    [lines, chosen],
  );
  const sample = pointed ?? run.time.length - 1;
  return (
    <div className="chart">
      <Plot time={run.time} lines={shown} onPoint={setPointed} />
      <ul aria-label="Levels">
        <li className="faint">At t = {rounded(run.time[sample], 4)}</li>
        {lines.map((line) => (
          <li key={line.name}>
            <button
              aria-pressed={shown.includes(line)}
              onClick={() => setChosen(new Map(chosen).set(line.name, !shown.includes(line)))}
            >
              <i style={{ borderTop: `3px ${line.isDashed ? "dotted" : "solid"} var(${line.colour})` }} />
              <span>{line.name}</span> <b>{rounded(line.values[sample], 4)}</b>
            </button>
          </li>
        ))}
        {run.series.size > MOST_LISTED && <li className="faint">The CSV has the other places.</li>}
      </ul>
    </div>
  );
}

function Plot({ time, lines, onPoint }: { time: number[]; lines: Line[]; onPoint: (sample?: number) => void }) {
  const element = useRef<HTMLDivElement>(null);
  const theme = useStudio((state) => state.theme);
  useEffect(() => {
    const host = element.current;
    if (!host) return;
    const style = getComputedStyle(host);
    const size = () => ({ width: host.clientWidth, height: host.clientHeight });
    const rule = { stroke: style.getPropertyValue("--line"), width: 1 };
    const values = (_: uPlot, ticks: number[]) => ticks.map((tick) => rounded(tick, 4));
    const axis = { stroke: style.getPropertyValue("--faint"), grid: rule, ticks: rule, values };
    const series = lines.map(({ colour, isDashed }) => ({
      stroke: style.getPropertyValue(colour),
      width: 2,
      dash: isDashed ? [3, 4] : undefined,
      points: { show: false },
    }));
    const options: uPlot.Options = {
      ...size(),
      legend: { show: false },
      cursor: { y: false, drag: { x: false } },
      scales: { x: { time: false } },
      axes: [
        { ...axis, size: 32 },
        { ...axis, size: 64 },
      ],
      series: [{}, ...series],
      hooks: { setCursor: [({ cursor }) => onPoint(cursor.idx ?? undefined)] },
    };
    const plot = new uPlot(options, [time, ...lines.map((line) => line.values)], host);
    const observer = new ResizeObserver(() => plot.setSize(size()));
    observer.observe(host);
    return () => {
      observer.disconnect();
      plot.destroy();
    };
  }, [time, lines, theme, onPoint]);
  return <div ref={element} className="plot" role="img" aria-label="The levels of the places over time" />;
}
