import { isGame } from "../analysis/ode/ranking";
import { bestCall } from "../analysis/runs/choose";
import { Describer, type StepDescription } from "../analysis/runs/describe";
import type { Interpreter, Step } from "../analysis/runs/run";
import type { World } from "../analysis/search/world";
import { isAmong, properEndsOf } from "../analysis/space/workflow";
import type { DiagramNode } from "../drawing/diagram";
import { brokenConstraints } from "../net/constraints";
import { groupBy } from "../net/groups";
import type { Net, Place } from "../net/net";
import { type Cell, heldIn, type State } from "../net/state";
import { emptyValue, typeName } from "../net/types";

/** What a player sees at one point of a run. */
export interface PlayView {
  /** The whole run, as far as it goes on this net. */
  steps: (StepDescription & { broken: string[] })[];
  /** Why it goes no further, if it has more steps. */
  stoppedBy?: string;
  /** How many steps have been taken. */
  position: number;
  /** How each node differs from its drawing. */
  nodes: Map<string, Pick<DiagramNode, "content" | "light">>;
  /** Each place that is not empty, with a line for each cell. */
  marking: { place: string; cells: { keys: string; value: string }[] }[];
  params: { name: string; type: string; text: string }[];
  /** Whether the first step only gives the `param`s other values. */
  isRedeployed: boolean;
  scenarios: string[];
  constraints: { name: string; holds: boolean }[];
  /** No call of any transition could fire. */
  isDeadlock: boolean;
  hasEndedProperly: boolean;
  /** Whether its moves can be ranked. */
  isGame: boolean;
}

export function viewOf(interpreter: Interpreter, steps: Step[], wanted: number): PlayView {
  const { net } = interpreter;
  const describer = new Describer(interpreter);
  const { taken, obstacle } = interpreter.replay(steps);
  const position = Math.min(wanted, taken.length);
  const world = taken[position - 1]?.after ?? interpreter.start;
  const brokenIn = ({ state, now }: World) => brokenConstraints(net, state, now).map(({ name }) => name);
  const cells = groupBy(world.state.marking.values(), ({ place }) => place);
  const calls = net.transitions.map((transition) => bestCall(interpreter, world, transition));
  const broken = brokenIn(world);
  return {
    steps: taken.map((step) => ({ ...describer.step(step), broken: brokenIn(step.after) })),
    stoppedBy: obstacle && [obstacle.reason, ...(obstacle.trial ? describer.refusals(obstacle.trial) : [])].join(" "),
    position,
    nodes: new Map<string, Pick<DiagramNode, "content" | "light">>([
      ...contentsOf(net, world.state, describer),
      ...calls.map(({ trial: { call, result, gifts } }) => {
        const light = call.now > world.now || gifts.length > 0 ? "later" : "ready";
        return [call.transition.name, { light: result.fired ? light : undefined }] as const;
      }),
    ]),
    marking: markingOf(net, world.state, describer),
    params: net.params.map(({ name, type }) => {
      const value = (taken[0]?.after ?? world).state.params.get(name) ?? "";
      return {
        name,
        type: typeName(type),
        text: type.kind === "string" ? String(value) : describer.value(value, type),
      };
    }),
    isRedeployed: taken[0]?.step.deployment !== undefined,
    scenarios: net.scenarios.map(({ name }) => name),
    constraints: net.constraints.map(({ name }) => ({ name, holds: !broken.includes(name) })),
    isDeadlock: calls.length > 0 && calls.every(({ score }) => score.hopeless),
    hasEndedProperly: isAmong(
      properEndsOf(net),
      net.places.map((place) => Number(cells.get(place)?.[0]?.value ?? 0)),
    ),
    isGame: isGame(net),
  };
}

export function contentsOf({ places }: Net, { marking }: State, describer: Describer) {
  const cells = groupBy(marking.values(), ({ place }) => place);
  return places.map((place) => [place.name, { content: contentOf(place, cells.get(place) ?? [], describer) }] as const);
}

export function markingOf({ places }: Net, state: State, describer: Describer): PlayView["marking"] {
  const cells = groupBy(state.marking.values(), ({ place }) => place);
  const linesOf = (place: Place) =>
    place.money
      ? [{ keys: "", value: `the contract holds ${heldIn(state, place)}` }]
      : (cells.get(place) ?? []).map((cell) => ({
          keys: describer.keys(cell),
          value: describer.value(cell.value, place.cell),
        }));
  return places
    .map((place) => ({ place: place.name, cells: linesOf(place) }))
    .filter((entry) => entry.cells.length > 0);
}

function contentOf(place: Place, cells: Cell[], describer: Describer): DiagramNode["content"] {
  if (place.money) return place.money === "ether" ? "Ξ" : place.money === "erc721" ? "№" : "¤";
  if (place.keys.length > 0) return cells.length > 0 ? `{${cells.length}}` : undefined;
  const value = cells[0]?.value ?? emptyValue(place.cell);
  if (typeof value === "bigint") return value;
  return cells.length === 0
    ? undefined
    : place.cell.kind === "string"
      ? String(value)
      : describer.value(value, place.cell);
}
