import { arcId } from "../arc-id";
import type { Checked } from "../check/check";
import type { ArcAddress } from "../outline";
import type { Statement } from "../syntax/tree";
import { connect, reconnect, reverse, setArcField, setArcKind, setKey, setWeight } from "./arcs";
import * as arranging from "./arranging";
import type { Change } from "./change";
import * as definitions from "./definitions";
import { addEmission, addEvent, addField, removeEvent, removeField, setEmissionField, setField } from "./events";
import { dropBends } from "./facts";
import * as groups from "./groups";
import * as header from "./header";
import { addTokens, moveInitial, setInitial } from "./initial";
import { removeItems } from "./items";
import { setMeta } from "./meta";
import { addNode, connectSpots, deleteParts, startIfBlank } from "./nodes";
import * as outside from "./outside";
import { paste } from "./paste";
import * as properties from "./properties";
import { EditRefusal } from "./refusal";
import { rename } from "./rename";
import * as scenarios from "./scenarios";
import { keepArguments } from "./scenario-upkeep";
import { EditSession, type Effects } from "./session";
import * as steps from "./steps";
import * as terms from "./terms";

/** An arc that gets other ends has no use for its bend points. */
const straightened =
  <Rest extends unknown[]>(command: (session: EditSession, address: ArcAddress, ...rest: Rest) => void) =>
  (session: EditSession, address: ArcAddress, ...rest: Rest) => {
    dropBends(session, (arc) => arcId(arc) === arcId(address));
    command(session, address, ...rest);
  };

const COMMANDS = {
  addNode,
  deleteParts,
  paste,
  rename,
  connect,
  connectSpots,
  reconnect: straightened(reconnect),
  reverse: straightened(reverse),
  setKey,
  setWeight,
  setArcKind,
  setArcField,
  setMeta,
  addTokens,
  setInitial,
  moveInitial,
  addEmission,
  addEvent,
  addField,
  removeEvent,
  removeField,
  setEmissionField,
  setField,
  removeStatement: (session: EditSession, kind: Statement["kind"], address: ArcAddress) =>
    session.apply(removeItems(session.file, [session.statement(kind, address)])),
  ...arranging,
  ...groups,
  ...properties,
  ...definitions,
  ...header,
  ...outside,
  ...terms,
  ...scenarios,
  ...steps,
};

type Commands = typeof COMMANDS;

/** A command's name and its arguments. It names things, not offsets, so it can be run again on a newer text. */
export type Command = {
  [Name in keyof Commands]: Commands[Name] extends (session: EditSession, ...rest: infer Rest) => unknown
    ? [Name, ...Rest]
    : never;
}[keyof Commands];

export type Outcome = ({ change: Change } & Effects) | { refusal: string };

/** Turns commands into one change of the text. It never adds a syntax error: it refuses instead. */
export function runCommands(checked: Checked, commands: Command[]): Outcome {
  const session = new EditSession(checked);
  try {
    startIfBlank(session);
    for (const [name, ...rest] of commands) {
      // The type of `Command` has already matched each name with its arguments.
      (COMMANDS[name] as (session: EditSession, ...rest: unknown[]) => unknown)(session, ...rest);
    }
    keepArguments(checked, session);
  } catch (thrown) {
    if (thrown instanceof EditRefusal) return { refusal: thrown.message };
    throw thrown;
  }
  const [before, after] = [checked.file.diagnostics, session.file.diagnostics];
  if (after.length <= before.length) return { change: session.change, ...session.effects };
  return { refusal: before.length > 0 ? "Fix the syntax errors in the text first." : (after[0]?.message ?? "") };
}
