// What a deployed contract has and no other format does: its terms, its dealings with other contracts, and its scenarios.
import { folded } from "../language/check/constants";
import { brief } from "../language/check/convert";
import type { Span } from "../net/diagnostic";
import { expanded, partsThroughViews } from "../net/expand";
import { type Expression, partsOf } from "../net/expression";
import { allRootsOf, bodiesOf, guardsOf, type Net, type Place, type Transition } from "../net/net";

export interface Loss {
  code: string;
  span: Span;
  what: string;
  /** What other tools have instead. */
  there: string;
}

const LEFT_OUT = "It is left out.";

const loss = (code: string, span: Span, what: string, there = LEFT_OUT): Loss => ({ code, span, what, there });

const WRITTEN_OUT: Expression["kind"][] = ["literal", "account", "caller", "construct"];

/** Whether an entry of `initial_state` is known before deployment, but for who the accounts are. */
export const isWrittenOut = ({ keys, value }: Place["initial"][number]) =>
  partsOf([...keys, value]).every(({ kind }) => WRITTEN_OUT.includes(kind));

/** For a format with data, in which a guard can read a place that no arc changes. A bare name would pass for the caller's choice. */
export function withParamsAsPlaces(net: Net): Net {
  const places = net.params.map(({ name, description, span, type, observable, example }): Place => {
    const initial = example ? [{ keys: [], value: constantOf(example) }] : [];
    return { name, description, span, keys: [], cell: type, observable, initial };
  });
  return places.length > 0 ? { ...net, places: [...net.places, ...places] } : net;
}

const constantOf = (example: Expression) => folded(expanded(example)) ?? example;

/** `hasData` says that the format has guards and values, and so gets `withParamsAsPlaces`. */
export function lossesOfTerms(net: Net, hasData: boolean): Loss[] {
  const { span, ownership, receive } = net;
  const forParam = hasData ? "It becomes a place that holds its example." : LEFT_OUT;
  return [
    ...net.constants.map((one) =>
      loss("const", one.span, `the name of the const ${one.name}`, "Its value is written out."),
    ),
    ...net.params.map((one) => loss("param", one.span, `the param ${one.name}`, forParam)),
    ...net.requirements.map((one) => loss("requirement", one.span, `the check ${brief(one)} at deployment`)),
    ...net.places.flatMap(lossesOfInitial),
    ...net.outsiders.map((one) => loss("outside", one.span, `the outside contract ${one.name}`)),
    ...net.scenarios.map((one) => loss("scenario", one.span, `the scenario ${one.name}`)),
    ...(ownership === "on" ? [] : [loss("setting", span, `ownership ${ownership}`)]),
    ...(net.packing ? [] : [loss("setting", span, "packing off")]),
    ...(receive ? [loss("receive", receive.span, `that plain ether fires ${receive.name}`)] : []),
    ...net.transitions.flatMap(lossesOfHeader),
    ...(hasData ? net.transitions.flatMap(lossesOfExpressions) : []),
  ];
}

const lossesOfInitial = ({ name, initial }: Place) =>
  initial
    .filter((entry) => !isWrittenOut(entry))
    .map(({ value }) =>
      loss("initial", value.span, `an initial value of ${name} that deployment decides`, "That cell starts empty."),
    );

function lossesOfHeader({ name, span, abiName, base, notice }: Transition): Loss[] {
  return [
    ...(abiName ? [loss("abi-name", span, `that ${name} is called as ${abiName}`)] : []),
    ...(base
      ? [loss("extends", span, `that ${name} extends ${base.name}`, "It gets a copy of all that it has from there.")]
      : []),
    ...(notice ? [loss("notify", notice.span, `the notify of ${name}`)] : []),
  ];
}

const ON_CHAIN: Expression["kind"][] = ["builtIn", "outside", "self", "chainId", "owner", "held"];

function lossesOfExpressions(transition: Transition): Loss[] {
  const { name, sent } = transition;
  const parts = partsThroughViews(allRootsOf(transition));
  const [onChain, check] = [
    parts.find(({ kind }) => ON_CHAIN.includes(kind)),
    parts.find(({ kind }) => kind === "check"),
  ];
  const named = bodiesOf(transition)
    .flatMap(guardsOf)
    .find(({ error }) => error);
  const unknown = "It is written as it is, but cannot be computed.";
  return [
    ...(sent ? [loss("built-in", sent.span, `the meaning of ${sent.name} in ${name}`, unknown)] : []),
    ...(onChain ? [loss("built-in", onChain.span, `the meaning of ${brief(onChain)} in ${name}`, unknown)] : []),
    ...(check
      ? [loss("view-check", check.span, `the checks in the views that ${name} uses`, "It can fire even if they fail.")]
      : []),
    ...(named ? [loss("error-name", named.span, `the names of the errors of ${name}`, "They are left out.")] : []),
  ];
}
