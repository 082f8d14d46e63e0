import { natspec, routine } from "../print/code";
import type { ContractBuilder } from "./builder";
import { NOT_OWNER } from "./errors";

export const ZERO_ADDRESS_ERROR = "ZeroAddress";

export function addOwnership(builder: ContractBuilder): void {
  const newOwner = builder.names.locals().claim("newOwner");
  const handOver = (to: string) => [`emit OwnershipTransferred(msg.sender, ${to});`, `contractOwner = ${to};`];

  builder.add("bookkeeping", "address public contractOwner;");
  builder.add("events", "event OwnershipTransferred(address indexed previousOwner, address indexed newOwner);");
  builder.add(
    "modifiers",
    routine(
      "modifier onlyOwner",
      [],
      [],
      [`if (msg.sender != contractOwner) revert ${builder.error(NOT_OWNER)}();`, "_;"],
    ),
  );
  builder.setUp.push("contractOwner = msg.sender;", "emit OwnershipTransferred(address(0), msg.sender);");
  builder.add(
    "administration",
    routine(
      "function transferOwnership",
      [`address ${newOwner}`],
      ["external onlyOwner"],
      [`if (${newOwner} == address(0)) revert ${builder.error(ZERO_ADDRESS_ERROR)}();`, handOver(newOwner)],
    ),
    [
      natspec("notice", "Leaves the contract with no owner, for good."),
      routine("function renounceOwnership", [], ["external onlyOwner"], handOver("address(0)")),
    ],
  );
}
