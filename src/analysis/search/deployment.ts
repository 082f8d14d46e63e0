// The deployment that Play, the tests and the searches start from. No proof rests on it.
import { evaluate, EvaluationFault, orFault } from "../../net/evaluate";
import { type Expression, literalOf, mapOperands } from "../../net/expression";
import { type Arc, guardsOf, type Net, type Param, type Transition } from "../../net/net";
import { constructorEnvironment, initialState, RefusedDeployment } from "../../net/state";
import {
  emptyValue,
  highest,
  integerOf,
  isOfType,
  type Leaf,
  leavesOf,
  lowest,
  type Type,
  type Value,
  withPart,
  ZERO_ADDRESS,
} from "../../net/types";
import { type Actors, actorsFor, standInFor, START_TIME } from "./actors";
import { firstChoice, sampleOf } from "./choices";
import { failsAt, firesAtAll, type Goal } from "./goals";
import { callsInScenarios, hashIn, locksOf } from "./locks";
import { Solver } from "./solver";
import { tryOut, type World } from "./world";

type Params = ReadonlyMap<string, Value>;

/** Throws a `RefusedDeployment`. */
function deployed(net: Net, { deployer, accounts }: Actors, params: Params): World {
  return { state: initialState(net, { deployer, accounts, params, now: START_TIME }), now: START_TIME, depth: 0 };
}

export function deployedOrRefused(net: Net, actors: Actors, params: Params): World | RefusedDeployment {
  try {
    return deployed(net, actors, params);
  } catch (thrown) {
    if (thrown instanceof RefusedDeployment) return thrown;
    throw thrown;
  }
}

/** The values that the text gives. One that has none is left out. */
export function valuesOf(
  written: Iterable<readonly [string, Expression | undefined]>,
  { deployer, everyone }: Actors,
): Params {
  const environment = constructorEnvironment({ deployer, accounts: everyone, now: START_TIME });
  return new Map(
    [...written].flatMap(([name, expression]) => {
      const value = expression && orFault(() => evaluate(expression, environment));
      return value === undefined || value instanceof EvaluationFault ? [] : [[name, value] as const];
    }),
  );
}

export const examplesOf = ({ params }: Net, actors: Actors) =>
  valuesOf(
    params.map(({ name, example }) => [name, example]),
    actors,
  );

const starts = new WeakMap<Net, World>();

/** With the examples, and with values of our own where there is none or the constructor refuses them. Throws a `RefusedDeployment`. */
export function startOf(net: Net): World {
  const deploy = (actors: Actors) => withLocksSet(net, actors, deployed(net, actors, acceptedParams(net, actors)));
  const start = starts.get(net) ?? deploy(actorsFor(net));
  starts.set(net, start);
  return start;
}

function acceptedParams(net: Net, actors: Actors): Params {
  if (net.params.length === 0) return new Map();
  const given = new Map([
    ...net.scenarios.toReversed().flatMap(({ params }) => [...valuesOf(params, actors)]),
    ...examplesOf(net, actors),
  ]);
  const first = new Map(
    net.params.map((param) => [param.name, given.get(param.name) ?? guessFor(param, param.type, actors)]),
  );
  const isAccepted = (params: Params) => !(deployedOrRefused(net, actors, params) instanceof RefusedDeployment);
  if (isAccepted(first)) return first;
  const tries = [net.params.filter(({ example }) => !example), net.params].map((free) => {
    const { approach } = asTransition(net, actors, first, free);
    return approach((trial) => ({ ...firesAtAll(trial), flaws: 0 })).trial.call.arguments;
  });
  return tries.find(isAccepted) ?? first;
}

function guessFor(param: Param, type: Type, actors: Actors): Value {
  if (type.kind === "struct") return type.fields.map((field) => guessFor(param, field.type, actors));
  if (type.kind === "address") return actors.everyone.get(standInFor(param)) ?? actors.deployer;
  return type.kind === "integer" ? 100n : sampleOf(type, 0, param.name);
}

/** The constructor is searched as if it were a transition, with the free `param`s as its parameters. */
function asTransition(net: Net, actors: Actors, params: Params, free: Param[]) {
  const opened = (part: Expression): Expression => {
    if (part.kind === "now") return literalOf(START_TIME, part.type, part.span);
    if (part.kind === "caller") return literalOf(actors.deployer, part.type, part.span);
    return part.kind === "param" && free.some(({ name }) => name === part.name)
      ? { ...part, kind: "parameter" }
      : mapOperands(part, opened);
  };
  const arcs = net.places.flatMap((place) =>
    place.initial.map(({ keys, value }): Arc => {
      const checksCapacity = place.capacity !== undefined;
      return {
        kind: "set",
        place,
        keys: keys.map(opened),
        fields: [],
        type: place.cell,
        weight: opened(value),
        checksCapacity,
        span: value.span,
      };
    }),
  );
  const { name, description, span } = net;
  const constructor: Transition = {
    name,
    description,
    span,
    parameters: free,
    access: [],
    steps: net.requirements.map(opened),
    arcs,
    emissions: [],
    loops: [],
  };
  const world = deployed({ ...net, requirements: [], places: [] }, actors, params);
  const first = { ...firstChoice(world, constructor, actors), arguments: params };
  return {
    checks: guardsOf(constructor),
    approach: (goal: Goal) => new Solver(net, undefined, actors).approach(world, constructor, goal, first),
  };
}

export function paramsRefusedBy(net: Net, actors: Actors, requirement: Expression): Params | undefined {
  const { checks, approach } = asTransition(net, actors, startOf(net).state.params, net.params);
  const { trial, score } = approach(
    failsAt({ kind: "guard", check: checks[net.requirements.indexOf(requirement)] ?? requirement }),
  );
  return score.missing === 0 ? trial.call.arguments : undefined;
}

/** A `param` that a hash must meet becomes the hash of a secret that we know, unless a scenario knows that of its example. */
function withLocksSet(net: Net, actors: Actors, start: World): World {
  return locksOf(net).reduce((world, lock) => {
    const { holder, opener } = lock;
    if (typeof holder !== "string") return world;
    const solver = new Solver(net, undefined, actors);
    const wanted = world.state.params.get(holder);
    const first = firstChoice(world, opener, actors);
    const isKnown = callsInScenarios(net, actors, world, opener).some(
      ({ caller, given }) =>
        hashIn(
          lock,
          tryOut(net, world, opener, { ...first, caller, arguments: new Map([...first.arguments, ...given]) }),
        ) === wanted,
    );
    const hash = isKnown ? undefined : hashIn(lock, solver.opening(lock, world));
    const other =
      hash === undefined ? world : deployedOrRefused(net, actors, new Map(world.state.params).set(holder, hash));
    return other instanceof RefusedDeployment ? world : other;
  }, start);
}

const MOST_OTHERS = 24;

/** Deployments that differ from the usual one in one `param`, or in all the numbers at once. */
export function otherStarts(net: Net, actors: Actors, numbers: bigint[]): World[] {
  const { params } = startOf(net).state;
  const othersFor = ({ type, value }: Leaf): Value[] => {
    if (type.kind === "address") return [actors.deployer, ...actors.users.slice(0, 1), ...actors.parties, ZERO_ADDRESS];
    if (type.kind !== "integer") return [type.kind === "bool" ? !value : emptyValue(type)];
    return [
      1n,
      0n,
      highest(type),
      2n * integerOf(value),
      lowest(type),
      ...numbers.flatMap((number) => [number, number + 1n, number - 1n]),
    ];
  };
  const byLeaf = net.params.flatMap(({ name, type }) => {
    const whole = params.get(name) ?? emptyValue(type);
    return leavesOf(whole, type).map((leaf) =>
      [...new Set(othersFor(leaf))]
        .filter((value) => value !== leaf.value && isOfType(value, leaf.type))
        .map((value) => new Map(params).set(name, withPart(whole, leaf.path, value))),
    );
  });
  const allAlike = [1n, 2n].map(
    (number) => new Map([...params].map(([name, value]) => [name, typeof value === "bigint" ? number : value])),
  );
  const inTurn = byLeaf.flatMap((list) => list.map((one, rank) => ({ one, rank }))).sort((a, b) => a.rank - b.rank);
  return [...(net.params.length > 1 ? allAlike : []), ...inTurn.map(({ one }) => one)]
    .map((other) => deployedOrRefused(net, actors, other))
    .flatMap((world) => (world instanceof RefusedDeployment ? [] : { ...world, isOtherDeployment: true }))
    .slice(0, MOST_OTHERS);
}

/** A net that is not has an error among its warnings. */
export function isDeployable(net: Net): boolean {
  try {
    return Boolean(startOf(net));
  } catch (thrown) {
    if (thrown instanceof RefusedDeployment) return false;
    throw thrown;
  }
}
