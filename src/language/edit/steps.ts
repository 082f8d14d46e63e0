// The guards and `let`s of a fn or a view, and a fn's loops, result and `notify`.
import { lineEndOf } from "../lines";
import type { ArcAddress } from "../outline";
import { parseExpression, parseLoopHeader } from "../syntax/expressions";
import { lex } from "../syntax/lex";
import { parseCheck, parseNotice } from "../syntax/statements";
import { insideOf, ofKind, statementsOf, textOf } from "../syntax/tree";
import { linesOf } from "./copy";
import { declaredParameters, namesTakenIn } from "./family";
import { indentAt, indentUnit, insertItem, removeItems, replace } from "./items";
import { freeName, wordsIn } from "./names";
import { EditSession, validated } from "./session";
import { addParameter, addStatement } from "./statements";

/** `check` is the condition, and the name of its error after a comma. With no index, adds a guard. */
export function setGuard(session: EditSession, transition: string, index: number | undefined, check: string): void {
  const text = validated(check, parseCheck);
  if (index !== undefined)
    return session.apply([replace(insideOf(session.statement("guard", { transition, index })), text)]);
  const syntax = withBody(session, transition);
  session.apply(addStatement(session.file, syntax, "guard", `require(${text})`));
}

/** A view that is only a value gets braces, so that steps can go before it. */
function withBody(session: EditSession, name: string) {
  const [{ file }, syntax] = [session, session.routine(name)];
  if (syntax.kind === "transition" || !syntax.value) return syntax;
  const { type, value, span } = syntax;
  const newLine = lineEndOf(file.text) + indentAt(file, span.start);
  const comments = file.comments.filter(({ start }) => type.span.end <= start && start < value.span.start);
  const lines = [...comments.map((comment) => textOf(file, comment)), `return ${textOf(file, value.span)}`];
  const inside = lines.map((line) => newLine + indentUnit(file) + line).join("");
  session.apply([replace({ start: type.span.end, end: span.end }, ` {${inside}${newLine}}`)]);
  return session.routine(name);
}

/** `definition` is `NAME = VALUE`. */
export function addLet(session: EditSession, transition: string, definition: string): void {
  const text = validated(definition.replace(/^\s*let\s+(?!=)/, ""), (cursor) => {
    cursor.name("a name, as in fee = amount / 100");
    cursor.expect("=", "= and a value");
    parseExpression(cursor);
  });
  const syntax = withBody(session, transition);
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

/** `notice` is what follows `notify`. An empty one removes it. */
export function setNotice(session: EditSession, transition: string, notice: string): void {
  const syntax = session.get("transition", transition);
  const [old] = ofKind(syntax.body, "notify");
  if (notice.trim() === "") return session.apply(removeItems(session.file, old ? [old] : []));
  const text = `notify ${validated(notice.replace(/^\s*notify\s+/, ""), parseNotice)}`;
  session.apply(old ? [replace(old.span, text)] : addStatement(session.file, syntax, "notify", text));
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
  const inUse = new Set([...wordsIn(textOf(session.file, syntax.span)), ...namesTakenIn(session, transition)]);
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
