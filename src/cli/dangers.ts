import { type Danger, type Dangers, extentOf, isOpen } from "../analysis/dangers/danger";
import { type Step, withoutDeployment } from "../analysis/runs/run";
import { stringified } from "../net/json";
import type { Value } from "../net/types";
import { lineFinder, type Source } from "./source";

export const traceJson = (steps: Step[], lines: string[]) =>
  withoutDeployment(steps).map(({ firing, ...rest }, index): unknown =>
    JSON.parse(
      stringified({
        transition: firing?.transition ?? null,
        caller: firing?.caller,
        arguments: firing && Object.fromEntries(firing.arguments),
        ...rest,
        text: lines[index],
      }),
    ),
  );

export const paramsJson = (params?: ReadonlyMap<string, Value>): unknown =>
  params && JSON.parse(stringified(Object.fromEntries(params)));

export function dangersJson(source: Source, { found, runs = 0, unreached, params }: Dangers) {
  const lineOf = lineFinder(source);
  const dangers = found.map((danger) => ({
    kind: danger.kind,
    transition: danger.transition,
    message: danger.message,
    accepted: !isOpen(danger),
    reason: danger.accepted,
    line: lineOf(danger.span),
    params: paramsJson(params),
    trace: traceJson(danger.steps, danger.lines),
  }));
  return { dangers, dangerSearch: { runs, unreached, params: paramsJson(params) } };
}

export const headingOf = ({ transition, accepted }: Danger) =>
  accepted === undefined ? `In ${transition}:` : `Accepted in ${transition} (${accepted}):`;

export const summaryLine = (dangers: Dangers) => `Dangers: ${extentOf(dangers)}`;
