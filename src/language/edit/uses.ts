import { type Identity, sameIdentity } from "../check/findings";
import { Lines } from "../lines";
import { refuse } from "./refusal";
import type { EditSession } from "./session";

export function refuseIfUsed({ checked, file }: EditSession, wanted: Identity): void {
  const use = checked.references.find(({ identity, declares }) => !declares && sameIdentity(identity, wanted));
  const line = use && new Lines(file.text).locate(use.span.start).line;
  if (line) refuse(`${wanted.name} is still used, on line ${line}. Change that first.`);
}
