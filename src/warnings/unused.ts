import type { Checked } from "../language/check/check";
import { doomedInitial } from "../language/edit/initial";
import { removeItems } from "../language/edit/items";
import { ofKind, type SourceFile, statementsOf } from "../language/syntax/tree";
import type { Diagnostic, Span } from "../net/diagnostic";
import { partsOf } from "../net/expression";
import { objectIn } from "../net/json";
import { arcsOf, bodiesOf, contractExpressions, deploymentRoots, type Net, parametersUsedBy } from "../net/net";

/** A fix is worked out for each warning on every keystroke, so a net that is all loose parts gets only so many. */
export const MOST_WARNINGS = 50;

/** A warning whose fix removes some items of the text. */
export function removable(
  code: string,
  { name, span }: { name: string; span: Span },
  message: string,
  file: SourceFile,
  items: { span: Span }[],
): Diagnostic {
  const layout = file.layout.filter((line) => line.name.text === name && code !== "unused-parameter");
  return {
    severity: "warning",
    code,
    message,
    span,
    fixes: [{ title: `Remove ${name}`, edits: removeItems(file, [...items, ...layout]) }],
  };
}

export const declarationsOf = <Kind extends "place" | "event" | "transition">(file: SourceFile, kind: Kind) =>
  new Map((file.schema ? ofKind(file.schema.body, kind) : []).map((item) => [item.name.text, item]));

export function unusedParts(net: Net, checked: Checked): Diagnostic[] {
  return [
    ...unusedPlaces(net, checked.file),
    ...unusedEvents(net, checked.file),
    ...unusedParameters(net, checked),
    ...unusedParams(net),
  ];
}

function unusedPlaces(net: Net, file: SourceFile): Diagnostic[] {
  const claims = partsOf([
    ...net.constraints.map(({ condition }) => condition),
    ...(net.objective ? [net.objective] : []),
  ]);
  const used = new Set([
    ...net.transitions.flatMap(arcsOf).map(({ place }) => place),
    ...[...contractExpressions(net), ...claims].flatMap((part) =>
      "place" in part ? part.place : "places" in part ? part.places : [],
    ),
  ]);
  // An observable place with a value is a constant that outsiders read, such as a token's name.
  const unused = net.places.filter((place) => !used.has(place) && !(place.observable && place.initial.length > 0));
  const declarations = declarationsOf(file, "place");
  return unused.slice(0, MOST_WARNINGS).map((place) => {
    const items = [declarations.get(place.name) ?? [], doomedInitial(file, [[place.name]])].flat();
    return removable(
      "unused-place",
      place,
      `No arc or expression uses ${place.name}. Connect it, or remove it.`,
      file,
      items,
    );
  });
}

function unusedParams(net: Net): Diagnostic[] {
  if (net.params.length === 0) return [];
  const parts = [
    ...contractExpressions(net),
    ...partsOf([...deploymentRoots(net), ...net.constraints.map(({ condition }) => condition)]),
  ];
  const used = new Set(parts.flatMap((part) => (part.kind === "param" ? part.name : [])));
  return net.params
    .filter(({ name, observable }) => !observable && !used.has(name))
    .map(({ name, span }) => ({
      severity: "warning",
      code: "unused-param",
      message: `The constructor takes ${name}, but nothing uses it. Use it, make it observable, or remove it.`,
      span,
    }));
}

function unusedEvents(net: Net, file: SourceFile): Diagnostic[] {
  const emitted = new Set(
    net.transitions.flatMap(bodiesOf).flatMap(({ emissions }) => emissions.map(({ event }) => event)),
  );
  const declarations = declarationsOf(file, "event");
  return net.events
    .filter((event) => !emitted.has(event))
    .slice(0, MOST_WARNINGS)
    .map((event) =>
      removable(
        "unused-event",
        event,
        `No transition emits ${event.name}. Add @event ${event.name} to one, or remove it.`,
        file,
        [declarations.get(event.name) ?? []].flat(),
      ),
    );
}

function unusedParameters(net: Net, { file }: Checked): Diagnostic[] {
  const declarations = declarationsOf(file, "transition");
  const extras = objectIn(net.meta.transitions);
  const unused = net.transitions.flatMap((transition) => {
    // The app records every binding in the event of the firing.
    if (objectIn(extras[transition.name]).bindings !== undefined) return [];
    const used = parametersUsedBy(transition);
    const own = transition.parameters.slice(transition.base?.parameters.length);
    return own
      .filter(({ name }) => !used.has(name) && !name.startsWith("_"))
      .map((parameter) => ({ transition, parameter }));
  });
  return unused.slice(0, MOST_WARNINGS).map(({ transition, parameter }) => {
    const syntax = declarations.get(transition.name);
    const items = syntax ? statementsOf(syntax, "parameter").filter(({ name }) => name.text === parameter.name) : [];
    return removable(
      "unused-parameter",
      parameter,
      `${transition.name} never uses ${parameter.name}. Use it, remove it, or start its name with _.`,
      file,
      items,
    );
  });
}
