import { natspec, routine } from "../print/code";
import type { ContractBuilder } from "./builder";
import { NOT_OWNER } from "./errors";

export const ZERO_ADDRESS_ERROR = "ZeroAddress";

export const NOT_PENDING_OWNER = "CallerNotPendingOwner";

export function addOwnership(builder: ContractBuilder): void {
  if (builder.net.ownership === "off") return;
  const isTwoStep = builder.net.ownership === "twoStep";
  const newOwner = builder.names.locals().claim("newOwner");
  const handOver = (to: string) => [`emit OwnershipTransferred(msg.sender, ${to});`, `contractOwner = ${to};`];
  const propose = [`emit OwnershipTransferStarted(msg.sender, ${newOwner});`, `pendingOwner = ${newOwner};`];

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
      [
        `if (${newOwner} == address(0)) revert ${builder.error(ZERO_ADDRESS_ERROR)}();`,
        isTwoStep ? propose : handOver(newOwner),
      ],
    ),
    [
      natspec("notice", "Leaves the contract with no owner, for good."),
      routine(
        "function renounceOwnership",
        [],
        ["external onlyOwner"],
        [handOver("address(0)"), isTwoStep ? "delete pendingOwner;" : []],
      ),
    ],
  );
  if (isTwoStep) addSecondStep(builder);
}

function addSecondStep(builder: ContractBuilder): void {
  builder.add("events", "event OwnershipTransferStarted(address indexed previousOwner, address indexed newOwner);");
  builder.add("places", "address public pendingOwner;");
  builder.add(
    "administration",
    routine(
      "function acceptOwnership",
      [],
      ["external"],
      [
        `if (msg.sender != pendingOwner) revert ${builder.error(NOT_PENDING_OWNER)}();`,
        "emit OwnershipTransferred(contractOwner, msg.sender);",
        "contractOwner = msg.sender;",
        "delete pendingOwner;",
      ],
    ),
    routine("function owner", [], ["external view", "returns (address)"], "return contractOwner;"),
  );
}
