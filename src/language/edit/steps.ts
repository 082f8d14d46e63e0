// A fn's `let`s, loops and result.
import type { ArcAddress } from "../outline";
import { parseExpression, parseLoopHeader } from "../syntax/expressions";
import { lex } from "../syntax/lex";
import { nodesOf, ofKind, statementsOf, textOf } from "../syntax/tree";
import { declaredParameters } from "./arc-text";
import { linesOf } from "./copy";
import { insertItem, removeItems, replace } from "./items";
import { freeName, wordsIn } from "./names";
import { EditSession, validated } from "./session";
import { addParameter, addStatement } from "./statements";

/** `definition` is `NAME = VALUE`. */
export function addLet(session: EditSession, transition: string, definition: string): void {
  const text = validated(definition.replace(/^\s*let\s+(?!=)/, ""), (cursor) => {
    cursor.name("a name, as in fee = amount / 100");
    cursor.expect("=", "= and a value");
    parseExpression(cursor);
  });
  const syntax = session.get("transition", transition);
  const name = lex(text)[0]?.text ?? "";
  // A guard that already uses the name has to come after it.
  const user = ofKind(syntax.body, "guard").find(({ span }) => wordsIn(textOf(session.file, span)).has(name));
  if (!user || !syntax.body) return session.apply(addStatement(session.file, syntax, "let", `let ${text}`));
  session.apply(
    insertItem(session.file, syntax.body, syntax.body.items[syntax.body.items.indexOf(user) - 1], [`let ${text}`]),
  );
}

export function setLet(session: EditSession, address: ArcAddress, value: string): void {
  const [{ name, value: old, span }, text] = [session.statement("let", address), validated(value, parseExpression)];
  session.apply([old ? replace(old.span, text) : replace({ start: name.span.end, end: span.end }, ` = ${text}`)]);
}

/** An empty value removes the result. */
export function setResult(session: EditSession, transition: string, value: string): void {
  const syntax = session.get("transition", transition);
  const [old] = ofKind(syntax.body, "return");
  if (value.trim() === "") return session.apply(removeItems(session.file, old ? [old] : []));
  const text = validated(value, parseExpression);
  session.apply(old ? [replace(old.value.span, text)] : addStatement(session.file, syntax, "return", `return ${text}`));
}

/** Walks the fn's array parameters, and declares one if it has none. */
export function addLoop(session: EditSession, transition: string): void {
  const taken = wordsIn(session.file.text);
  const arrays = [...declaredParameters(session, transition)].flatMap(([name, type]) =>
    type.endsWith("]") ? name : [],
  );
  if (arrays.length === 0) {
    arrays.push(freeName("amounts", taken));
    session.apply(addParameter(session.file, session.get("transition", transition), `var ${arrays[0]} uint256[]`));
  }
  const syntax = session.get("transition", transition);
  const inUse = new Set([
    ...wordsIn(textOf(session.file, syntax.span)),
    ...nodesOf(session.file).map(({ name }) => name.text),
  ]);
  const items = arrays.map((array) => {
    const item = freeName(/.s$/.test(array) ? array.slice(0, -1) : "item", inUse);
    inUse.add(item);
    return item;
  });
  session.apply(addStatement(session.file, syntax, "loop", `for ${items.join(", ")} in ${arrays.join(", ")} {`, "}"));
}

/** `header` is what follows `for`. */
export function setLoop(session: EditSession, address: ArcAddress, header: string): void {
  session.apply([replace(session.statement("loop", address).header, `for ${validated(header, parseLoopHeader)}`)]);
}

/** Moves a statement into one of its fn's loops, or with no `loop` out of the one that it is in. */
export function moveStatement(
  session: EditSession,
  kind: "guard" | "let" | "emission" | "arc",
  address: ArcAddress,
  loop: number | undefined,
): void {
  const { transition } = address;
  const statement = session.statement(kind, address);
  const lines = linesOf(session.file, statement);
  session.apply(removeItems(session.file, [statement]));
  const syntax = session.get("transition", transition);
  const holder = loop === undefined ? syntax : session.statement("loop", { transition, index: loop });
  const edits = addStatement(session.file, holder, kind, ...lines);
  const index = statementsOf(syntax, "arc").filter(({ span }) => span.start < (edits[0]?.start ?? 0)).length;
  session.apply(edits);
  if (kind === "arc") session.effects = { arcs: [{ transition, index }] };
}
