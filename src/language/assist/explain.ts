import { type Span, touches } from "../../net/diagnostic";
import { bodiesOf, type Net, type Place, type Transition } from "../../net/net";
import { showAccessRule, showExpression, showPlaceType } from "../../net/show";
import { type Type, typeName } from "../../net/types";
import type { Checked } from "../check/check";
import { type Identity, type Reference, sameIdentity } from "../check/findings";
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
  const word = token.text === "msg.sender" ? "caller" : token.text;
  const help = word === "-|" || word === "|>" ? ARC_HELP : ALL_WORDS.find(({ label }) => label === word)?.help;
  return help ? { span: { start: token.start, end: token.end }, notes: [help] } : undefined;
}

const ARC_HELP = "An arc. Into a fn, it needs and takes its weight; out of one, it adds or writes it.";

function explainName({ kind, name, within }: Identity, net: Net): [signature: string, ...notes: string[]] | undefined {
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
      return transition && [`fn(${name})`, transition.description, ...aboutTransition(transition)];
    }
    case "parameter": {
      const parameter = named(named([...net.transitions, ...net.views], within)?.parameters);
      return parameter && [`var ${name} ${typeName(parameter.type)}`, parameter.description];
    }
    case "local": {
      const transition = named(net.transitions, within);
      const binding = named(
        transition && bodiesOf(transition).flatMap(({ steps }) => steps.filter((step) => step.kind === "let")),
      );
      if (binding)
        return [
          `let ${name} = ${showExpression(binding.value)}`,
          binding.description,
          `Its type is ${typeName(binding.value.type)}.`,
        ];
      const item = named(transition?.loops.flatMap(({ items }) => items));
      return item && [`for ${name} in ${item.array}`, `Its type is ${typeName(item.type)}.`];
    }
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
      return (
        view && [
          `view ${name}(${parameterText(view)}) ${typeName(view.result)} = ${showExpression(view.value)}`,
          view.description,
        ]
      );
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
      return (
        constant && [
          `const ${name} ${typeName(constant.value.type)} = ${showExpression(constant.definition)}`,
          constant.description,
        ]
      );
    }
    case "param": {
      const param = named(net.params);
      return param && [`param ${name} ${typeName(param.type)}`, param.description];
    }
    case "outside":
      return [`outside ${name}`, named(net.outsiders)?.description ?? ""];
    case "scenario":
      return [`scenario ${name}`, named(net.scenarios)?.description ?? ""];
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

const parameterText = ({ parameters }: Pick<Transition, "parameters">) =>
  parameters.map(({ name, type }) => `${name} ${typeName(type)}`).join(", ");

const fieldText = ({ name, type, indexed }: { name: string; type: Type; indexed?: boolean }) =>
  `${name}: ${typeName(type)}${indexed ? " indexed" : ""}`;

function aboutTransition({ parameters, access }: Transition): string[] {
  const takes = parameterText({ parameters });
  return [
    takes && `Takes ${takes}.`,
    access.length > 0 ? `The caller must be ${access.map(showAccessRule).join(", and ")}.` : "Anyone may fire it.",
  ];
}
