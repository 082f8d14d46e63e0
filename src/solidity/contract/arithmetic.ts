// Private functions for the arithmetic that Solidity does not check by itself. Each is added on first use.
import { includes, type IntegerType, isSigned, typeName, workingType } from "../../net/types";
import { routine } from "../print/code";
import type { Members } from "../print/members";
import { pascalCase } from "../print/namespace";
import { atom, cast, type Fragment, isAssignable } from "./fragments";

export const OUT_OF_RANGE = "ValueOutOfRange";

/** The fragment as a value of `type`; reverts if it does not fit. */
export function convert(fragment: Fragment, type: IntegerType, members: Members): Fragment {
  if (isAssignable(fragment, type)) return fragment.literal === undefined ? fragment : { ...fragment, type };
  if (fragment.type.kind === "integer" && includes(type, fragment.type)) return cast(fragment, type);
  const changesSign = isSigned(fragment.type) !== type.signed;
  const step = changesSign ? workingType(type) : type;
  const result = atom(`${checkedCast(workingType(fragment.type), step, members)}(${fragment.text})`, step);
  return convert(result, type, members);
}

function checkedCast(from: IntegerType, to: IntegerType, members: Members): string {
  const target = typeName(to);
  return members.once("private", `_to${pascalCase(target)}`, (name) => {
    const value = members.locals().claim("value");
    const tooLow = to.signed ? `${value} < type(${target}).min` : `${value} < 0`;
    const tooHigh =
      from.signed === to.signed ? `${value} > type(${target}).max` : `${value} > uint256(type(${target}).max)`;
    const faults = [...(from.signed ? [tooLow] : []), ...(from.signed && !to.signed ? [] : [tooHigh])];
    return routine(
      `function ${name}`,
      [`${typeName(from)} ${value}`],
      ["private pure", `returns (${target})`],
      [`if (${faults.join(" || ")}) revert ${members.error(OUT_OF_RANGE)}();`, `return ${target}(${value});`],
    );
  });
}

export function extreme(kind: "min" | "max", left: Fragment, right: Fragment, members: Members): Fragment {
  const type = workingType(left.type, right.type);
  const name = members.once("private", `_${kind}${type.signed ? "Signed" : ""}`, (name) => {
    const locals = members.locals();
    const [a, b] = [locals.claim("a"), locals.claim("b")];
    const parameters = [a, b].map((parameter) => `${typeName(type)} ${parameter}`);
    return routine(
      `function ${name}`,
      parameters,
      ["private pure", `returns (${typeName(type)})`],
      [`return ${a} ${kind === "min" ? "<" : ">"} ${b} ? ${a} : ${b};`],
    );
  });
  return atom(`${name}(${left.text}, ${right.text})`, type);
}
