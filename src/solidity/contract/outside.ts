// The contracts that are only read.
import type { ExpressionOf } from "../../net/expression";
import type { OutsideContract } from "../../net/net";
import type { Type } from "../../net/types";
import { block, list, traced } from "../print/code";
import { pascalCase } from "../print/namespace";
import { TypeWriter } from "../print/types";
import type { ContractBuilder } from "./builder";
import type { ContractNames } from "./names";

export const externalFunction = (name: string, operands: { type: Type }[], tail: string, { names }: ContractBuilder) =>
  list(
    `function ${name}`,
    operands.map(({ type }) => outsideTypes(names).located(type, "calldata")),
    ` ${tail};`,
  );

/** An interface stands outside the contract that declares the structs. */
const outsideTypes = (names: ContractNames) => new TypeWriter((struct) => `${names.contract}.${names.of(struct)}`);

export function outsideType(contract: OutsideContract, builder: ContractBuilder): string {
  const functions = contract.views.map(({ name, parameters, result }) =>
    externalFunction(
      name,
      parameters,
      `external view returns (${outsideTypes(builder.names).located(result, "memory")})`,
      builder,
    ),
  );
  const declare = (name: string) => traced(contract.span, block(`interface ${name}`, functions));
  return builder.interfaces.once("private", `I${pascalCase(contract.name)}`, declare, `outside ${contract.name}`);
}

export function outsideRead(
  { view }: ExpressionOf<"outside">,
  operands: string[],
  { net, names }: ContractBuilder,
): string {
  const [contract] = net.outsiders.filter(({ views }) => views.includes(view)).map((one) => names.of(one));
  return `${contract}.${view.name}(${operands.join(", ")})`;
}
