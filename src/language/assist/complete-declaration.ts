// What can be written on the line of a declaration.
import type { Transition } from "../../net/net";
import { TYPES } from "../../net/types";
import { inView } from "./complete-body";
import { type Completion, type Names } from "./completion";
import { type Context } from "./context";
import { CONSTRAINT_WORDS } from "./value-words";
import {
  claimValuesAt,
  deploymentValuesAt,
  keywords,
  parameterItems,
  placeItem,
  termItems,
  types,
  variableItem,
} from "./values";
import { DECLARATION_WORDS, MODIFIERS, MONEY_WORDS, OWNERSHIP_WORDS, PARTY_WORDS } from "./vocabulary";

const roles = ({ roles: all }: Names) =>
  all.map(({ name }): Completion => ({ label: name, kind: "role", help: "", detail: "role" }));

export function inSchema(context: Context, names: Names): Completion[] {
  const { line } = context;
  const last = line.at(-1);
  switch (line[0]) {
    case undefined:
      return keywords(DECLARATION_WORDS);
    case "register":
      return inRegister(line, names);
    case "view":
      return line.includes("=") ? inView(context, names, line[1] ?? "") : inSignature(line, names);
    case "const":
    case "param":
      return inTerm(context, names);
    case "require":
      return deploymentValuesAt(context, names);
    case "constraint":
      return inConstraint(context, names);
    case "scenario":
      if (context.open.length === 0) return [];
      return last === "(" || last === "," ? givenParams(line, names) : deploymentValuesAt(context, names, true);
    case "receive":
      return line.length === 1
        ? transitionItems(names.transitions.filter(({ parameters }) => parameters.length === 0))
        : [];
    case "ownership":
      return line.length === 1 ? keywords(OWNERSHIP_WORDS) : [];
    case "role":
      if (line.length === 2) return keywords([MODIFIERS.inherits]);
      return last === "inherits" || last === "," ? roles(names).filter(({ label }) => label !== line[1]) : [];
    case "fn":
      return line.includes(")") ? inHeader(line, names) : [];
    default:
      return [];
  }
}

export const inSignature = (line: string[], names: Names) =>
  line.at(-1) === ")" || ["(", ","].includes(line.at(-2) ?? "") ? types(names) : [];

function inTerm(context: Context, names: Names): Completion[] {
  const { line } = context;
  if (line.includes("="))
    return deploymentValuesAt(context, { ...names, params: [] }, line[0] === "const").filter(
      ({ label }) => label !== line[1],
    );
  return line.length === 2
    ? types(names)
    : line.length === 3 && line[0] === "param"
      ? keywords([MODIFIERS.observable])
      : [];
}

const givenParams = (line: string[], names: Names) =>
  termItems({ ...names, constants: [] }).flatMap((item) =>
    line.includes(item.label) ? [] : { ...item, snippet: `${item.label}: $0` },
  );

/** The variables of `all` are read from the line, since a constraint that is being typed has none in the net. */
function inConstraint(context: Context, names: Names): Completion[] {
  const { line } = context;
  const { all, old } = CONSTRAINT_WORDS;
  if (line[2] !== ":") return [];
  if (line[3] !== "all") return claimValuesAt(context, names, [], line.length === 3 ? [all, old] : [old]);
  const end = line.indexOf(":", 3);
  if (end < 0) return line.length % 3 === 2 ? types({ ...names, structs: [] }) : [];
  const variables = line.slice(4, end).flatMap((name, index, words) => {
    const type = index % 3 === 0 && TYPES.get(words[index + 1] ?? "");
    return type ? variableItem("parameter", name, type) : [];
  });
  return claimValuesAt(context, names, variables, [old]);
}

function inRegister(line: string[], names: Names): Completion[] {
  const last = line.at(-1) ?? "";
  if (line.length === 1) return [];
  if (last === "capacity") return termItems({ ...names, params: [] }).filter(({ type }) => type?.kind === "integer");
  if (last === "[" || last === ",") return types({ ...names, structs: [] });
  if (last === "]") return types(names);
  if (line.length === 2) return types(names).toSpliced(3, 0, ...keywords([MODIFIERS.map, ...MONEY_WORDS]));
  return keywords([MODIFIERS.observable, MODIFIERS.capacity].filter(({ label }) => !line.includes(label)));
}

function inHeader(line: string[], names: Names): Completion[] {
  const [last = "", own] = [line.at(-1), line[2]];
  if (last === "as") return [];
  if (last === "extends") return transitionItems(names.transitions.filter(({ name }) => name !== own));
  if (!line.includes("requires")) {
    const { requires, as, extends: base } = MODIFIERS;
    return keywords(
      line.includes("extends") ? [requires] : line.includes("as") ? [requires, base] : [requires, base, as],
    );
  }
  if (!["requires", "or", ","].includes(last)) return keywords([MODIFIERS.or]);
  const accounts = [
    ...parameterItems(names.transitions.find(({ name }) => name === own)),
    ...names.places.filter(({ keys }) => keys.length === 0).map(placeItem),
    ...termItems(names),
  ];
  return [...accounts.filter(({ type }) => type?.kind === "address"), ...keywords(PARTY_WORDS), ...roles(names)];
}

const transitionItems = (transitions: Transition[]) =>
  transitions.map(({ name, description }): Completion => ({ label: name, kind: "transition", help: description }));
