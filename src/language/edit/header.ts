// How a fn is called: its name in the ABI, what it extends, and whether plain ether fires it.
import { isOwnerOnlyByName } from "../check/access";
import { ofKind, type TransitionSyntax } from "../syntax/tree";
import { keepAccess } from "./access";
import { addDeclaration } from "./declarations";
import { heirsIn } from "./family";
import { removeItems, replace } from "./items";
import { validName } from "./names";
import { refuse } from "./refusal";
import type { EditSession } from "./session";

/** With an empty name, the fn goes by its own. */
export function setAbiName(session: EditSession, transition: string, typed: string): void {
  const [before, name] = [session.get("transition", transition), typed.trim()];
  rewrite(session, before, name === transition ? "" : name && validName(name), before.base?.text);
  keepAccess(session, transition, isOwnerOnlyByName(before));
}

/** With an empty `base`, the fn stands alone. */
export function setBase(session: EditSession, transition: string, base: string): void {
  const syntax = session.get("transition", transition);
  if (base === transition || heirsIn(session, transition).some(({ name }) => name.text === base))
    refuse(`${transition} cannot extend ${base}, since it would then extend itself.`);
  rewrite(session, syntax, syntax.abiName?.text, base && session.get("transition", base).name.text);
}

function rewrite(session: EditSession, { name, header }: TransitionSyntax, abiName = "", base = ""): void {
  const text = `)${abiName && ` as ${abiName}`}${base && ` extends ${base}`}`;
  session.apply([replace({ start: name.span.end, end: header.end }, text)]);
}

/** Plain ether fires one fn, so any other loses it. */
export function setReceive(session: EditSession, transition: string, on: boolean): void {
  const { file } = session;
  const [old] = ofKind(session.schema.body, "receive");
  const name = session.get("transition", transition).name.text;
  if (!on) return session.apply(removeItems(file, old?.transition.text === name ? [old] : []));
  session.apply(old ? [replace(old.transition.span, name)] : addDeclaration(file, "receive", [`receive ${name}`]));
  if (old && old.transition.text !== name) session.tell(`Plain ether no longer fires ${old.transition.text}.`);
}
