import { hasEpoch, type Transition } from "../../net/net";
import { type Code, natspec, routine } from "../print/code";
import type { ContractBuilder } from "./builder";
import { atom, type Fragment } from "./fragments";

export const BAD_EPOCH_STEP = "EpochStepOutOfRange";

export const epochOf = (builder: ContractBuilder): Fragment =>
  atom(builder.names.extra("_epoch"), { kind: "integer", signed: false, bits: 48 });

export function addOrdering(builder: ContractBuilder): void {
  const { net, names } = builder;
  const sequence = net.sequencing ? [names.extra("_sequence")] : [];
  if (net.sequencing) {
    builder.add("events", [
      natspec("notice", "Orders the firings. `transition` is the selector of the function that fired."),
      "event Fired(uint256 epoch, uint256 sequence, bytes4 indexed transition);",
    ]);
  }
  if (!hasEpoch(net))
    return builder.add(
      "bookkeeping",
      sequence.map((name) => `uint48 private ${name};`),
    );
  const epoch = epochOf(builder).text;
  const by = names.locals().claim("by");

  builder.add("bookkeeping", [
    natspec("dev", `Packed into one storage slot with the owner.`),
    [epoch, ...sequence].map((name) => `uint48 private ${name};`),
  ]);
  builder.add(
    "administration",
    routine("function currentEpoch", [], ["external view", "returns (uint256)"], `return ${epoch};`),
    routine(
      "function advanceEpoch",
      [`uint256 ${by}`],
      ["external onlyOwner"],
      [
        `if (${by} == 0 || ${by} > type(uint48).max - ${epoch}) revert ${builder.error(BAD_EPOCH_STEP)}();`,
        `${epoch} += uint48(${by});`,
        sequence.map((name) => `${name} = 0;`),
      ],
    ),
  );
}

/** The statement that ends each firing. */
export function recordFiring(transition: Transition, builder: ContractBuilder): Code {
  if (!builder.net.sequencing) return [];
  const { net, names } = builder;
  const emit = (selector: string) =>
    `emit Fired(${hasEpoch(net) ? epochOf(builder).text : 0}, ${names.extra("_sequence")}++, ${selector});`;
  // Plain ether comes with no selector.
  if (transition === net.receive) return emit(`bytes4(keccak256("${names.of(transition)}()"))`);
  return `${builder.once("private", "_recordFiring", (name) => routine(`function ${name}`, [], ["private"], emit("msg.sig")))}();`;
}
