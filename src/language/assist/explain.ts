import { type Span, touches } from "../../net/diagnostic";
import { partsOf } from "../../net/expression";
import { bodiesOf, type Body, type Constant, type Net, type Place, type Transition, type View } from "../../net/net";
import { showAccessRule, showExpression, showParameters, showPlaceType, showValue } from "../../net/show";
import { type Type, typeName } from "../../net/types";
import { counted, listed } from "../../net/words";
import type { Checked } from "../check/check";
import { type Identity, type Reference, sameIdentity, withinConstraint } from "../check/findings";
import { lex } from "../syntax/lex";
import { ALL_WORDS } from "./vocabulary";

/** All mentions of the thing that is named at `offset`. The first is the one there. */
export function mentionsAt({ references }: Checked, offset: number): Reference[] {
  const here = references.find(({ span }) => touches(span, offset));
  return here
    ? [here, ...references.filter((other) => other !== here && sameIdentity(other.identity, here.identity))]
    : [];
}

export interface Explanation {
  span: Span;
  /** As `.btw` text. */
  signature?: string;
  /** Plain text, which may be the user's. */
  notes: string[];
}

export function explain(checked: Checked, offset: number): Explanation | undefined {
  const [here] = mentionsAt(checked, offset);
  const declared = here && checked.draft && explainName(here.identity, checked.draft);
  if (declared) return { span: here.span, signature: declared[0], notes: declared.slice(1).filter(Boolean) };
  const token = lex(checked.file.text).find(({ start, end }) => start <= offset && offset < end);
  if (!token) return undefined;
  const word = SYNONYMS.get(token.text) ?? token.text;
  const help = word === "-|" || word === "|>" ? ARC_HELP : ALL_WORDS.find(({ label }) => label === word)?.help;
  return help ? { span: { start: token.start, end: token.end }, notes: [help] } : undefined;
}

const SYNONYMS = new Map([
  ["msg.sender", "caller"],
  ["this", "address(this)"],
]);

const ARC_HELP = "An arc. Into a fn, it needs and takes its weight; out of one, it adds or writes it.";

type About = [signature: string, ...notes: string[]];

function explainName({ kind, name, within }: Identity, net: Net): About | undefined {
  const named = <Item extends { name: string }>(items: Item[] | undefined, wanted = name) =>
    items?.find((item) => item.name === wanted);
  switch (kind) {
    case "schema":
      return [`schema ${name}`, net.description];
    case "place": {
      const place = named(net.places);
      return place && [`register ${name} ${showPlaceType(place)}${modifiersOf(place)}`, place.description];
    }
    case "transition": {
      const transition = named(net.transitions);
      return transition && aboutTransition(transition, net);
    }
    case "parameter": {
      const parameter = named(named([...net.transitions, ...net.views], within)?.parameters);
      if (parameter) return [`var ${name} ${typeName(parameter.type)}`, parameter.description];
      const condition = net.constraints.find((one) => withinConstraint(one.name) === within)?.condition;
      const variable = named(condition?.kind === "all" ? condition.variables : []);
      return variable && [`all ${name} ${typeName(variable.type)}`, "It stands for every key of this type."];
    }
    case "local":
      return aboutLocal(name, named([...net.transitions, ...net.views], within));
    case "struct": {
      const struct = named(net.structs);
      return struct && [`struct ${name} { ${struct.fields.map(fieldText).join("  ")} }`, struct.description];
    }
    case "member": {
      const member = named(named(net.structs, within)?.fields);
      return member && [fieldText(member)];
    }
    case "view": {
      const view = named(net.views);
      const checks = view?.steps.filter((step) => step.kind !== "let").map((check) => showExpression(check)) ?? [];
      const fails = checks.length > 0 ? `It reverts unless ${checks.join(", and ")}.` : "";
      return view && [`${signatureText(view)} = ${showExpression(view.returned)}`, view.description, fails];
    }
    case "constraint": {
      const constraint = named(net.constraints);
      return constraint && [`constraint ${name}: ${showExpression(constraint.condition)}`, constraint.description];
    }
    case "event": {
      const event = named(net.events);
      return event && [`event ${name} { ${event.fields.map(fieldText).join("  ")} }`, event.description];
    }
    case "field": {
      const field = named(named(net.events, within)?.fields);
      return field && [fieldText(field)];
    }
    case "const": {
      const constant = named(net.constants);
      return constant && aboutConstant(constant);
    }
    case "param": {
      const param = named(net.params);
      const example = param?.example ? ` Play and the tests use ${showExpression(param.example)}.` : "";
      return (
        param && [`param ${name} ${typeName(param.type)}`, param.description, `It is given at deployment.${example}`]
      );
    }
    case "outside": {
      const outsider = named(net.outsiders);
      return outsider && [`outside ${name} { ${outsider.views.map(signatureText).join("  ")} }`, outsider.description];
    }
    case "signature": {
      const view = named(named(net.outsiders, within)?.views);
      return view && [signatureText(view), view.description, `It is read from ${within}, which can answer anything.`];
    }
    case "scenario": {
      const scenario = named(net.scenarios);
      return (
        scenario && [`scenario ${name}`, scenario.description, `It has ${counted(scenario.steps.length, "step")}.`]
      );
    }
    case "error":
      return aboutError(name, net);
    case "role": {
      const parents = named(net.roles)?.inherits.join(", ");
      return [
        `role ${name}${parents ? ` inherits ${parents}` : ""}`,
        "The owner grants it, and passes its checks too.",
      ];
    }
  }
}

const modifiersOf = ({ capacity, observable }: Place) =>
  (capacity === undefined ? "" : ` capacity ${capacity}`) + (observable ? " observable" : "");

const signatureText = ({ name, parameters, result }: Pick<View, "name" | "parameters" | "result">) =>
  `view ${name}(${showParameters(parameters)}) ${typeName(result)}`;

const fieldText = ({ name, type, indexed }: { name: string; type: Type; indexed?: boolean }) =>
  `${name}: ${typeName(type)}${indexed ? " indexed" : ""}`;

function aboutTransition(transition: Transition, { receive }: Net): About {
  const { name, abiName, base, description, parameters, access, notice } = transition;
  return [
    `fn(${name})${abiName ? ` as ${abiName}` : ""}${base ? ` extends ${base.name}` : ""}`,
    description,
    parameters.length > 0 ? `Takes ${showParameters(parameters)}.` : "",
    access.length > 0 ? `The caller must be ${access.map(showAccessRule).join(", and ")}.` : "Anyone may fire it.",
    notice ? `Last of all it calls ${notice.name} on ${showExpression(notice.recipient)}, if that has code.` : "",
    receive === transition ? "Plain ether fires it too." : "",
  ];
}

function aboutLocal(name: string, routine: Transition | View | undefined): About | undefined {
  if (!routine) return undefined;
  const steps = "loops" in routine ? bodiesOf(routine).flatMap((body) => body.steps) : routine.steps;
  const binding = steps.filter((step) => step.kind === "let").find((step) => step.name === name);
  if (binding)
    return [
      `let ${name} = ${showExpression(binding.value)}`,
      binding.description,
      `Its type is ${typeName(binding.value.type)}.`,
    ];
  const items = "loops" in routine ? routine.loops.flatMap((loop) => loop.items) : partsOf([routine.returned]);
  const item = items.filter((part) => part.kind === "item").find((part) => part.name === name);
  return item && [`for ${name} in ${item.array}`, `Its type is ${typeName(item.type)}.`];
}

function aboutConstant({ name, description, definition, value: { value, type } }: Constant): About {
  const [written, result] = [showExpression(definition), showValue(value, type)];
  return [`const ${name} ${typeName(type)} = ${written}`, description, written === result ? "" : `That is ${result}.`];
}

function aboutError(name: string, net: Net): About {
  const checksOf = (steps: Body["steps"]) => steps.filter((step) => step.kind !== "let" && step.error === name);
  const users = [
    ...(checksOf(net.requirements).length > 0 ? ["deployment"] : []),
    ...net.views.flatMap((view) => (checksOf(view.steps).length > 0 ? view.name : [])),
    ...net.transitions.flatMap((one) =>
      bodiesOf(one).some(({ steps }) => checksOf(steps).length > 0) ? one.name : [],
    ),
  ];
  return [name, users.length > 0 ? `An error of ${listed(users)}.` : ""];
}
