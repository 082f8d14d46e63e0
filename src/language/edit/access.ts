import { isOwnerOnlyByName } from "../check/access";
import type { EditSession } from "./session";
import { setRequires } from "./statements";

/** A few names are owner-only by default, so a change to or from one writes out what held before. */
export function keepAccess(session: EditSession, transition: string, wasOwnerOnly: boolean): void {
  const syntax = session.get("transition", transition);
  if (!syntax.requires && isOwnerOnlyByName(syntax) !== wasOwnerOnly)
    session.apply(setRequires(syntax, wasOwnerOnly ? "owner" : "anyone"));
}
