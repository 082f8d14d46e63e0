import { isPrivileged } from "../language/check/exposure";
import { addDeclaration } from "../language/edit/declarations";
import { indentUnit } from "../language/edit/items";
import { freeName, wordsIn } from "../language/edit/names";
import { setRequires } from "../language/edit/statements";
import type { SourceFile } from "../language/syntax/tree";
import type { Diagnostic } from "../net/diagnostic";
import { dependsOn, expanded } from "../net/expand";
import { partsOf, type Expression } from "../net/expression";
import {
  arcsOf,
  bodiesOf,
  fixedWeight,
  guardsOf,
  leavesPlace,
  type Arc,
  type Net,
  type Place,
  type Transition,
} from "../net/net";
import { showCell } from "../net/show";
import { purseOf } from "../net/state";
import { isCount } from "../net/types";
import { declarationsOf } from "./unused";

export function moneyHazards(net: Net, file: SourceFile): Diagnostic[] {
  if (!net.places.some(({ money }) => money)) return [];
  return [...trappedMoney(net, file), ...freeCredit(net, file)];
}

const isSend = ({ kind, place }: Arc) => kind === "output" && place.money !== undefined;

function trappedMoney(net: Net, file: SourceFile): Diagnostic[] {
  const arcs = net.transitions.flatMap(arcsOf);
  const leaving = new Set(arcs.filter(isSend).map(({ place }) => purseOf(place)));
  const trapped = arcs.filter(({ kind, place }) => kind === "input" && place.money && !leaving.has(purseOf(place)));
  return [...new Set(trapped.map(({ place }) => place))].map(({ name, span }) => {
    const words = wordsIn(file.text);
    const [withdraw, indent] = [freeName("withdraw", words), indentUnit(file)];
    const amount = net.places.some((place) => place.name === "amount") ? freeName("amount", words) : "amount";
    const lines = [
      `fn(${withdraw}) requires owner {`,
      `${indent}var ${amount} uint256`,
      `${indent}${withdraw} -|${amount}|> ${name}[caller]`,
      "}",
    ];
    return {
      severity: "warning",
      code: "money-trapped",
      message: `Money can come in from ${name}, but no arc sends any back, so it would stay in the contract for ever.`,
      span,
      fixes: [{ title: "Let the owner withdraw it", edits: addDeclaration(file, "transition", lines) }],
    };
  });
}

/** What the caller chooses in an expression. */
const choicesIn = (expression: Expression) =>
  partsOf([expanded(expression)]).flatMap((part) =>
    part.kind === "parameter" || part.kind === "item" ? part.name : [],
  );

const reads = (expression: Expression, place?: Place) =>
  dependsOn(expression, (part) => part.kind === "cell" && (!place || part.place === place));

/** The maps of accounts whose cells are turned into money, each with a transition that does it. */
function redeemers(net: Net): Map<Place, Transition> {
  const found = net.transitions.flatMap((transition) => {
    const arcs = arcsOf(transition);
    const sends = arcs.filter(isSend).map(({ weight }) => weight);
    const isRedeemed = ({ kind, place, weight }: Arc) =>
      sends.some(
        (sent) =>
          reads(sent, place) ||
          (kind === "input" &&
            (!dependsOn(sent, ({ kind: part }) => part === "cell") ||
              choicesIn(sent).some((name) => choicesIn(weight).includes(name)))),
      );
    const isOfAccounts = ({ place, type }: Arc) =>
      !place.money && isCount(type) && place.keys.some(({ kind }) => kind === "address");
    return arcs.filter((arc) => isOfAccounts(arc) && isRedeemed(arc)).map(({ place }) => [place, transition] as const);
  });
  return new Map(found);
}

/** Whether nothing that the caller gives up, and nothing in the state, limits what the arc credits. */
function isFree(credit: Arc, transition: Transition): boolean {
  const costs = arcsOf(transition)
    .filter(({ kind }) => kind === "input" || kind === "read")
    .map(({ weight }) => weight);
  const limits = bodiesOf(transition)
    .flatMap(guardsOf)
    .filter((guard) => reads(guard));
  const chosen = choicesIn(credit.weight);
  if (reads(credit.weight) && chosen.length === 0) return false;
  if (chosen.length === 0) return costs.length + limits.length === 0 && fixedWeight(credit) !== 0n;
  const ties = bodiesOf(transition).flatMap(guardsOf).map(choicesIn);
  const bound = new Set([...costs, ...limits].flatMap(choicesIn));
  return !chosen.some(
    (name) => bound.has(name) || ties.some((names) => names.includes(name) && names.some((other) => bound.has(other))),
  );
}

function freeCredit(net: Net, file: SourceFile): Diagnostic[] {
  const [redeemable, declarations] = [redeemers(net), declarationsOf(file, "transition")];
  return net.transitions.flatMap((transition) =>
    arcsOf(transition).flatMap((arc): Diagnostic[] => {
      const [redeemer, syntax] = [redeemable.get(arc.place), declarations.get(transition.name)];
      const isOwn = () =>
        arc.keys.some((key) => key.type.kind === "address" && (key.kind === "caller" || choicesIn(key).length > 0));
      if (
        !redeemer ||
        !syntax ||
        leavesPlace(arc.kind) ||
        !isOwn() ||
        isPrivileged(transition) ||
        !isFree(arc, transition)
      )
        return [];
      const message =
        `Anyone can call ${transition.name} to credit ${showCell(arc.place, arc.keys)} without paying for it, ` +
        `and ${redeemer.name} pays that out as money. Take the money in, or add requires owner.`;
      return [
        {
          severity: "warning",
          code: "free-credit",
          message,
          span: arc.span,
          fixes: [{ title: "Add requires owner", edits: setRequires(syntax, "owner") }],
        },
      ];
    }),
  );
}
