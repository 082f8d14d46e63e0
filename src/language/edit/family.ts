// What a fn shares with those that it extends, and with those that extend it.
import { heirsOf, lineagesAmong } from "../lineage";
import { localNamesIn, ofKind, statementsOf, textOf, type TransitionSyntax } from "../syntax/tree";
import type { EditSession } from "./session";

/** The fn, after those that it extends. */
const lineageOf = (session: EditSession, transition: string): TransitionSyntax[] =>
  lineagesAmong(ofKind(session.schema.body, "transition"))(session.get("transition", transition));

export const heirsIn = (session: EditSession, transition: string): TransitionSyntax[] =>
  heirsOf(session.get("transition", transition), ofKind(session.schema.body, "transition"));

/** The type of each parameter, as written. Those of a base come first. */
export const declaredParameters = (session: EditSession, transition: string) =>
  new Map(
    lineageOf(session, transition)
      .flatMap((syntax) => statementsOf(syntax, "parameter"))
      .map(({ name, type }) => {
        const written = type ? textOf(session.file, type.span) : "";
        return [name.text, written === "amount" ? "uint256" : written];
      }),
  );

const GLOBAL = ["place", "transition", "const", "param"] as const;

/** The names that a new parameter or item of the fn must not have. */
export function namesTakenIn(session: EditSession, transition: string): Set<string> {
  const local = [...lineageOf(session, transition), ...heirsIn(session, transition)].flatMap((syntax) => [
    ...statementsOf(syntax, "parameter").map(({ name }) => name),
    ...localNamesIn(syntax),
    ...(syntax.requires?.parts.flat() ?? []),
  ]);
  const global = GLOBAL.flatMap((kind) => ofKind(session.schema.body, kind).map(({ name }) => name));
  return new Set([...local, ...global].map(({ text }) => text));
}
