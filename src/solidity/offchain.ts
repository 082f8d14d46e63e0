import type { Diagnostic, Span } from "../net/diagnostic";
import { type Expression, partsOf } from "../net/expression";
import { contractExpressions, deploymentRoots, type Net } from "../net/net";
import { showExpression } from "../net/show";
import type { Type } from "../net/types";
import { Namespace } from "./print/namespace";

const hasFloat = (type: Type): boolean => (type.kind === "array" ? hasFloat(type.element) : type.kind === "float64");

/** An error for each line that works only in the simulator and the app. No contract is built without it. */
export function offChainParts(net: Net): Diagnostic[] {
  const reads = net.outsiders.flatMap(({ views }) => views);
  const called = [...reads, ...new Set(net.transitions.flatMap(({ notice }) => notice ?? []))];
  const typed = [
    ...net.places.map((place) => ({ ...place, types: [place.cell] })),
    ...[...net.structs, ...net.events].map((item) => ({ ...item, types: item.fields.map(({ type }) => type) })),
    ...[...net.transitions, ...net.views].flatMap(({ parameters }) =>
      parameters.map((item) => ({ ...item, types: [item.type] })),
    ),
    ...net.views.map((view) => ({ ...view, types: [view.result] })),
    ...net.params.map((param) => ({ ...param, types: [param.type] })),
    ...reads.map((view) => ({ ...view, types: [view.result, ...view.parameters.map(({ type }) => type)] })),
  ];
  const floats = typed.filter(({ types }) => types.some(hasFloat));
  const expressions = [...contractExpressions(net), ...partsOf(deploymentRoots(net))].filter(
    (part) =>
      part.kind === "attribute" ||
      part.kind === "aggregate" ||
      (floats.length === 0 && part.kind === "literal" && hasFloat(part.type)),
  );
  return [
    ...called
      .filter(({ name }) => !new Namespace().isFree(name))
      .map(({ name, span }) =>
        fault(span, `This calls ${name}`, "Solidity keeps that word for itself, so no function has it as its name."),
      ),
    ...floats.map(({ name, span }) => fault(span, `${name} uses float64`, "Count in smaller whole units.")),
    ...expressions.map((part) =>
      fault(part.span, `This uses ${showExpression(part)}`, ADVICE[part.kind] ?? "Count in smaller whole units."),
    ),
  ].sort((a, b) => a.span.start - b.span.start);
}

const ADVICE: Partial<Record<Expression["kind"], string>> = {
  attribute: "A contract knows only the caller's address and roles.",
  aggregate: "Keep the figure in a register of its own.",
};

const fault = (span: Span, what: string, advice: string): Diagnostic => ({
  severity: "error",
  code: "off-chain",
  message: `${what}, which has no on-chain form, so no contract can be built. ${advice}`,
  span,
});
