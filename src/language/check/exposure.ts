// Finds the arcs through which anybody can take from somebody else's cell.
import { type Expression, partsOf, unconverted } from "../../net/expression";
import { type Arc, conditionOf, type Transition } from "../../net/net";

/** The parameters that the checks tie to the caller, with `caller` itself among them. */
type Tied = ReadonlySet<string>;

const CALLER = "caller";
/** Stands in the set when the caller is a particular account: then nothing is open to anybody. */
const PRIVILEGED = " privileged";

export function exposedArcs(transition: Transition): { arc: Arc; key: string }[] {
  const inputs = transition.arcs.filter((arc) => arc.kind === "input");
  const tied = tiedToCaller(transition, inputs);
  if (tied.has(PRIVILEGED)) return [];
  return inputs.flatMap((arc) => {
    const key = partsOf(arc.keys).find(
      (part) => part.kind === "parameter" && part.type.kind === "address" && !tied.has(part.name),
    );
    return key?.kind === "parameter" ? [{ arc, key: key.name }] : [];
  });
}

function tiedToCaller(transition: Transition, inputs: Arc[]): Tied {
  const tied = new Set([CALLER]);
  for (const { anyOf } of transition.access) {
    const chosen = anyOf.flatMap((party) =>
      party.kind === "address" && party.address.kind === "parameter" ? [party.name] : [],
    );
    // With `a or b` the caller is one of the two, and could take from the other.
    if (chosen.length <= 1) tied.add(chosen[0] ?? PRIVILEGED);
  }
  for (let size = 0; size < tied.size;) {
    size = tied.size;
    const byGuards = transition.guards.flatMap((guard) => tiedBy(guard, true, tied));
    const byArcs = inputs.flatMap((arc) => tiedBy(conditionOf(arc), true, tied));
    for (const name of [...byGuards, ...byArcs]) tied.add(name);
  }
  return tied;
}

/** The names that are tied to the caller whenever `condition` comes out as `holds`. */
function tiedBy(condition: Expression, holds: boolean, tied: Tied): string[] {
  switch (condition.kind) {
    case "not":
      return tiedBy(condition.operand, !holds, tied);
    case "logic": {
      const [left, right] = [tiedBy(condition.left, holds, tied), tiedBy(condition.right, holds, tied)];
      return (condition.operator === "&&") === holds ? [...left, ...right] : common(left, right);
    }
    case "conditional":
      return common(tiedBy(condition.left, holds, tied), tiedBy(condition.right, holds, tied));
    case "comparison": {
      const { left, right, operator } = condition;
      const byCells = partsOf([left, right]).flatMap((part) => (part.kind === "cell" ? together(part.keys, tied) : []));
      const equatesAccounts = left.type.kind === "address" && operator === (holds ? "==" : "!=");
      return equatesAccounts ? [...byCells, ...tiedByEquality(left, right, tied)] : byCells;
    }
    case "cell":
      return holds ? together(condition.keys, tied) : [];
    default:
      return [];
  }
}

function tiedByEquality(left: Expression, right: Expression, tied: Tied): string[] {
  const names = [left, right].flatMap((side) => namesIn(side.kind === "cell" ? side.keys : [side]));
  const isPrivileged = names.length === 1 && (left.kind === "caller" || right.kind === "caller");
  return isPrivileged ? [PRIVILEGED] : names.some((name) => tied.has(name)) ? names : [];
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
    if (expression.kind === "cell") return namesIn(expression.keys);
    return expression.kind === "caller" ? [CALLER] : expression.kind === "parameter" ? [expression.name] : [];
  });
}
