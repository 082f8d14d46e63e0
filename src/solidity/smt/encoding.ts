// A contract for solc's SMTChecker. It can do all that the net can, and perhaps more: the owner's and the roles'
// checks are left out, and a round of a loop is a function of its own. So what is proved of it is true of the net.
import { type Expression, partsOf } from "../../net/expression";
import {
  addressesIn,
  type Arc,
  arcsOf,
  deploymentRoots,
  expressionsIn,
  type Net,
  type Param,
  type Place,
  type Transition,
} from "../../net/net";
import { purseOf } from "../../net/state";
import { UINT256 } from "../../net/types";
import { block, type Code, paragraphs, sourceFile } from "../print/code";
import { CALLER_KEY, EncodedRoutine, type Input } from "./routine";
import { Storage, type Total } from "./storage";
import { NoEncoding } from "./terms";

/** What a function of the encoding stands for. */
export type Meaning = { inputs: Input[] } & (
  | { kind: "firing"; transition: Transition }
  | { kind: "gift"; place: Place }
  | { kind: "now" | "epoch" | "start" | "round" }
);

export interface Encoding {
  source: string;
  /**
   * The model with no firings, and with an assertion that must fail where the claim would be asserted. If it does not,
   * the model cannot be deployed or checked, and everything would hold of it.
   */
  probe: string;
  /** By the function's name. */
  meanings: Map<string, Meaning>;
}

export const AMOUNT_KEY = " amount";
export const paramKey = ({ name }: Param) => ` param ${name}`;

/** With `mostFirings`, the claim is asserted only of runs with no more firings than that. Throws `NoEncoding`. */
export function encode(net: Net, claim: Expression, mostFirings?: number): Encoding {
  const parts = [
    ...partsOf([claim, ...net.views.map(({ value }) => value)]),
    ...net.transitions.flatMap(expressionsIn),
  ];
  const purses = new Map(parts.flatMap((part) => (part.kind === "held" ? [[purseOf(part.place), part.place]] : [])));
  const followsMoney = purses.size > 0;
  if (
    followsMoney &&
    net.transitions.some(
      (transition) => transition.loops.length > 0 && arcsOf(transition).some(({ place }) => place.money),
    )
  )
    throw new NoEncoding("a transition with a loop moves money");

  const storage = new Storage(parts.flatMap(totalsFor));
  const meanings = new Map<string, Meaning>();
  const functions: Code[] = [];
  const add = (meaning: Without<Meaning, "inputs">, write: (routine: EncodedRoutine) => void) => {
    const [name, routine] = [`f${meanings.size}`, new EncodedRoutine(storage)];
    write(routine);
    meanings.set(name, { ...meaning, inputs: routine.inputs });
    functions.push(routine.print(`function ${name}`, ["public"]));
  };
  const raise = (routine: EncodedRoutine, name: string) =>
    routine.writer.code.push(`${name} += ${routine.input(AMOUNT_KEY, UINT256).join()};`);

  for (const transition of net.transitions) {
    add({ kind: "firing", transition }, (routine) => {
      if (mostFirings !== undefined) routine.require(`${storage.variable("firings")}++ < ${mostFirings}`);
      checkAccess(transition, routine);
      routine.fire(transition, followsMoney, transition.sent && transition.loops.length === 0);
    });
    for (const loop of transition.loops) add({ kind: "round" }, (routine) => routine.fire(loop, false));
  }
  for (const place of net.places.filter((one) => one.money && followsMoney))
    add({ kind: "gift", place }, (routine) => raise(routine, routine.purse(place)));
  for (const kind of (["now", "epoch"] as const).filter((clock) => parts.some((part) => part.kind === clock)))
    add({ kind }, (routine) => raise(routine, storage.variable(kind)));

  const check = new EncodedRoutine(storage, true);
  const holds = check.writer.one(claim);
  const start = deployment(net, storage);
  meanings.set("constructor", { kind: "start", inputs: start.inputs });
  const computing = check.writer.code;
  const model = (others: Code[], asserted: string) => {
    check.writer.code = [computing, `assert(${asserted});`];
    const members = [
      storage.declarations(),
      start.print("constructor", []),
      ...others,
      check.print("function check", ["public view"]),
    ];
    return sourceFile([block("contract Model", paragraphs(members))]).text;
  };
  return { source: model(functions, holds), probe: model([], "false"), meanings };
}

type Without<Union, Key extends string> = Union extends unknown ? Omit<Union, Key> : never;

function totalsFor(part: Expression): Total[] {
  if (part.kind !== "aggregate") return [];
  const { operator, fields } = part;
  const isExtreme = operator === "minOf" || operator === "maxOf";
  return part.places
    .filter(({ keys }) => keys.length > 0)
    .map((place) =>
      isExtreme
        ? { kind: "count", place, fields: [] }
        : { kind: operator === "count" ? "count" : "sum", place, fields },
    );
}

function checkAccess({ access }: Transition, routine: EncodedRoutine): void {
  for (const rule of access.filter(({ anyOf }) => anyOf.every(({ kind }) => kind === "address"))) {
    const caller = routine.account(CALLER_KEY);
    routine.require(
      addressesIn([rule])
        .map((address) => `${caller} == ${routine.writer.one(address)}`)
        .join(" || "),
    );
  }
}

/** The initial entries act as output arcs, so that they add up, and the totals follow them. */
function deployment(net: Net, storage: Storage): EncodedRoutine {
  const routine = new EncodedRoutine(storage);
  const { code } = routine.writer;
  for (const name of net.accounts)
    code.push(`${storage.variable(`account ${name}`)} = ${routine.account(` account ${name}`)};`);
  for (const param of net.params) {
    const given = routine.input(paramKey(param), param.type);
    code.push(storage.param(param).map((name, index) => `${name} = ${given[index]};`));
  }
  if (partsOf(deploymentRoots(net)).some(({ kind }) => kind === "now"))
    code.push(`${storage.variable("now")} = ${routine.input(" now", UINT256).join()};`);
  for (const condition of net.requirements) routine.require(routine.writer.one(condition));
  for (const { name, type } of storage.witnesses)
    code.push(`${name} = ${routine.input(` witness ${name}`, type).join()};`);
  const arcs = net.places.flatMap((place) =>
    place.initial.map(({ keys, value }): Arc => ({
      kind: "output",
      place,
      keys,
      fields: [],
      type: place.cell,
      weight: value,
      span: value.span,
    })),
  );
  routine.fill(arcs);
  return routine;
}
