import { hasEpoch, type Transition } from "../../net/net";
import { type Code, natspec, routine } from "../print/code";
import type { ContractBuilder } from "./builder";
import { atom, type Fragment } from "./fragments";
import { ORDINAL_AT } from "./layout";
import { wordName } from "./storage";
import { carrying } from "./words";

export const BAD_EPOCH_STEP = "EpochStepOutOfRange";

const ORDINAL = { kind: "integer", signed: false, bits: 48 } as const;

/** The word of the marking that also has the epoch and the sequence. Without one, they share a slot with the owner. */
function sharedWord({ net, names, storage: { layout } }: ContractBuilder): string | undefined {
  return net.sequencing && layout.words[0] ? wordName(layout, names, layout.words[0]) : undefined;
}

const shiftOf = (ordinal: keyof typeof ORDINAL_AT, builder: ContractBuilder) =>
  builder.once(
    "constants",
    `${ordinal.toUpperCase()}_SHIFT`,
    (name) => `uint256 private constant ${name} = ${ORDINAL_AT[ordinal]};`,
    `shift of the ${ordinal}`,
  );

export const epochOf = (builder: ContractBuilder, word = sharedWord(builder)): Fragment =>
  atom(word ? `uint48(${word} >> ${shiftOf("epoch", builder)})` : builder.names.extra("_epoch"), ORDINAL);

export function addOrdering(builder: ContractBuilder): void {
  const { net, names } = builder;
  if (net.sequencing) {
    builder.add("events", [
      natspec("notice", "Orders the firings. `transition` is the selector of the function that fired."),
      "event Fired(uint256 epoch, uint256 sequence, bytes4 indexed transition);",
    ]);
  }
  const own = sharedWord(builder)
    ? []
    : [...(hasEpoch(net) ? ["_epoch"] : []), ...(net.sequencing ? ["_sequence"] : [])];
  const remark = own.includes("_epoch") ? natspec("dev", "Packed into one storage slot with the owner.") : [];
  builder.add("bookkeeping", [remark, own.map((name) => `uint48 private ${names.extra(name)};`)]);
  if (hasEpoch(net)) addEpoch(builder);
}

function addEpoch(builder: ContractBuilder): void {
  const { net, names } = builder;
  const [epoch, word, by] = [epochOf(builder).text, sharedWord(builder), names.locals().claim("by")];
  const advance = word
    ? `${word} = uint${ORDINAL_AT.epoch}(${word}) | ((${epoch} + ${by}) << ${shiftOf("epoch", builder)}); // The sequence starts again.`
    : [`${epoch} += uint48(${by});`, net.sequencing ? `${names.extra("_sequence")} = 0;` : []];
  builder.add(
    "administration",
    routine("function currentEpoch", [], ["external view", "returns (uint256)"], `return ${epoch};`),
    routine(
      "function advanceEpoch",
      [`uint256 ${by}`],
      ["external onlyOwner"],
      [`if (${by} == 0 || ${by} > type(uint48).max - ${epoch}) revert ${builder.error(BAD_EPOCH_STEP)}();`, advance],
    ),
  );
}

/** The statement that ends each firing. `firstWord` is what the firing makes of the shared word, if it has not stored that. */
export function recordFiring(
  transition: Transition,
  builder: ContractBuilder,
  firstWord?: { text: string; isUnchecked: boolean },
): Code {
  const { net, names } = builder;
  if (!net.sequencing) return [];
  const word = sharedWord(builder);
  // Plain ether comes with no selector.
  const [wanted, selector] =
    transition === net.receive
      ? ["_recordReceipt", `bytes4(keccak256("${names.of(transition)}()"))`]
      : ["_recordFiring", "msg.sig"];
  const name = builder.once("private", wanted, (own) => {
    const marking = word && builder.locals().claim("marking");
    const emit = (sequence: string) =>
      `emit Fired(${hasEpoch(net) ? epochOf(builder, marking).text : 0}, ${sequence}, ${selector});`;
    if (!marking) return routine(`function ${own}`, [], ["private"], emit(`${names.extra("_sequence")}++`));
    const shift = shiftOf("sequence", builder);
    return [
      natspec(
        "dev",
        "Stores the marking with the next sequence number. That has the highest bits, so it reverts rather than wraps.",
      ),
      routine(
        `function ${own}`,
        [`uint256 ${marking}`],
        ["private"],
        [`${word} = ${marking} + (1 << ${shift});`, emit(`${marking} >> ${shift}`)],
      ),
    ];
  });
  return carrying(`${name}(${firstWord?.text ?? word ?? ""});`, firstWord?.isUnchecked ?? false);
}
