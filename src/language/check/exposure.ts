// Finds the arcs through which anybody can take from somebody else's cell.
import { expanded } from "../../net/expand";
import { cellUnder, type Expression, partsOf, unconverted } from "../../net/expression";
import { type Arc, bodiesOf, type Body, conditionOf, guardsOf, type Transition } from "../../net/net";
import { showExpression } from "../../net/show";

/** The parameters that the checks tie to the caller, with `caller` itself among them. */
type Tied = ReadonlySet<string>;

const CALLER = "caller";
/** Stands in the set when the caller is a particular account: then nothing is open to anybody. */
const PRIVILEGED = " privileged";

export function exposedArcs(transition: Transition): { arc: Arc; key: ChosenName }[] {
  return bodiesOf(transition).flatMap((body) => {
    const tied = tiedToCaller(transition, [...new Set([transition, body])]);
    if (tied.has(PRIVILEGED)) return [];
    return body.arcs.flatMap((arc) => {
      const keys = arc.keys.map(expanded);
      // A set arc asks nothing of its cell, so its keys vouch only for that arc.
      if (arc.kind === "set" ? together(keys, tied).length > 0 : arc.kind !== "input") return [];
      const key = chosenAccounts(keys).find((name) => !tied.has(name.text));
      return key ? [{ arc, key }] : [];
    });
  });
}

/** Whether only particular accounts can fire it. */
export const isPrivileged = (transition: Transition) => tiedToCaller(transition, [transition]).has(PRIVILEGED);

/** Something whose value the caller chooses: a parameter, a part of one, or an item. */
interface ChosenName {
  text: string;
  isParameter: boolean;
}

const isChosen = (part: Expression): boolean =>
  part.kind === "parameter" ||
  part.kind === "item" ||
  (part.kind === "field" && isChosen(part.operand)) ||
  (part.kind === "element" && isChosen(part.left));

const chosenAccounts = (keys: Expression[]): ChosenName[] =>
  partsOf(keys)
    .filter((part) => part.type.kind === "address" && isChosen(part))
    .map((part) => ({ text: showExpression(part), isParameter: part.kind === "parameter" }));

function tiedToCaller(transition: Transition, bodies: Body[]): Tied {
  const tied = new Set([CALLER]);
  for (const { anyOf } of transition.access) {
    const chosen = anyOf.flatMap((party) =>
      party.kind === "address" && party.address.kind === "parameter" ? [party.name] : [],
    );
    // With `a or b` the caller is one of the two, and could take from the other.
    if (chosen.length <= 1) tied.add(chosen[0] ?? PRIVILEGED);
  }
  const demands = bodies.flatMap((body) => body.arcs).filter(({ kind }) => kind === "input" || kind === "read");
  const conditions = [...bodies.flatMap(guardsOf), ...demands.map(conditionOf)].map(expanded);
  // Each way through an || is followed on by itself: one may tie an id, and another the owner that the id leads to.
  const onward: Onward = (names) => [...closure(new Set([...tied, ...names]), conditions, (same) => same)];
  return closure(tied, conditions, onward);
}

/** Gives some names together with all that follows from their being tied. */
type Onward = (names: string[]) => string[];

function closure(tied: Set<string>, conditions: Expression[], onward: Onward): Tied {
  for (let size = 0; size < tied.size;) {
    size = tied.size;
    for (const name of conditions.flatMap((condition) => tiedBy(condition, true, tied, onward))) tied.add(name);
  }
  return tied;
}

/** The names that are tied to the caller whenever `condition` comes out as `holds`. */
function tiedBy(condition: Expression, holds: boolean, tied: Tied, onward: Onward): string[] {
  const inner = (part: Expression, outcome = holds) => tiedBy(part, outcome, tied, onward);
  switch (condition.kind) {
    case "not":
      return inner(condition.operand, !holds);
    case "logic": {
      const [left, right] = [inner(condition.left), inner(condition.right)];
      return (condition.operator === "&&") === holds ? [...left, ...right] : common(onward(left), onward(right));
    }
    case "conditional":
      return common(onward(inner(condition.left)), onward(inner(condition.right)));
    case "comparison": {
      const { left, right, operator } = condition;
      const byCells = partsOf([left, right]).flatMap((part) => (part.kind === "cell" ? together(part.keys, tied) : []));
      const equatesAccounts = left.type.kind === "address" && operator === (holds ? "==" : "!=");
      return equatesAccounts ? [...byCells, ...tiedByEquality(left, right, tied)] : byCells;
    }
    case "cell":
    case "field":
      return holds ? together(cellUnder(condition)?.keys ?? [], tied) : [];
    case "hasRole":
      return holds ? [PRIVILEGED] : [];
    default:
      return [];
  }
}

function tiedByEquality(left: Expression, right: Expression, tied: Tied): string[] {
  const names = [left, right].flatMap((side) => namesIn([side]));
  const namesOneAccount = names.length === 1 && (left.kind === "caller" || right.kind === "caller");
  return namesOneAccount ? [PRIVILEGED] : names.some((name) => tied.has(name)) ? names : [];
}

/** What two ways of passing a check both tie. A way for a particular account is no way for anybody. */
function common(left: string[], right: string[]): string[] {
  if (left.includes(PRIVILEGED)) return right;
  return right.includes(PRIVILEGED) ? left : left.filter((name) => right.includes(name));
}

/** Keys of one cell belong together: if one of them is tied to the caller, all are. */
function together(keys: Expression[], tied: Tied): string[] {
  const names = namesIn(keys);
  const anchors = keys.filter((key) => key.type.kind === "address");
  return namesIn(anchors).some((name) => tied.has(name)) ? names : [];
}

function namesIn(expressions: Expression[]): string[] {
  return expressions.map(unconverted).flatMap((expression) => {
    const cell = cellUnder(expression);
    if (cell) return namesIn(cell.keys);
    return expression.kind === "caller" || isChosen(expression) ? [showExpression(expression)] : [];
  });
}
