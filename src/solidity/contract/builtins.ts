// The built-in functions. One that Solidity lacks becomes a private function, added on first use.
import { DOMAIN_TYPE } from "../../net/builtins";
import { type ExpressionOf, PRECEDENCE } from "../../net/expression";
import { HIGHEST_S } from "../../net/signatures";
import { block, comment, list, natspec, paragraphs, routine } from "../print/code";
import { stringLiteral } from "../print/escape";
import type { Members } from "../print/members";
import { convert, OUT_OF_RANGE } from "./arithmetic";
import { atom, cast, type Fragment, widened, within } from "./fragments";

export const BAD_SIGNATURE = "InvalidSignature";

/** `self` gives the contract's address. */
export function builtInCall(
  { name, type, operands: written }: ExpressionOf<"builtIn">,
  operands: Fragment[],
  members: Members,
  self: () => string,
): Fragment {
  const [first = atom("", type), second = first] = operands;
  const call = (callee: string, given = operands) =>
    atom(`${callee}(${given.map(({ text }) => text).join(", ")})`, type);
  switch (name) {
    case "**":
      return {
        text: `${within(widened(first), PRECEDENCE.atom)} ** ${second.text}`,
        precedence: PRECEDENCE["**"],
        type,
      };
    case "cast":
      return type.kind === "integer" ? convert(first, type, members) : first;
    case "keccak256":
    case "sha256":
      return call(name, first.type.kind === "string" && first.literal === undefined ? [call("bytes")] : operands);
    case "bytes":
    case "string.concat":
      return call(name);
    case "abi.encode":
    case "abi.encodePacked":
      return call(
        name,
        operands.map((operand, index) => exactly(operand, written[index]?.type)),
      );
    case "eip712Digest":
      return atom(`keccak256(abi.encodePacked(hex"1901", ${first.text}, ${second.text}))`, type);
    case "eip712Domain":
      return call(domain(members, self));
    default:
      return call({ mulDiv, mulDivUp, sqrt, toString: digits, merkleRoot, recover }[name](members));
  }
}

/** An encoding or a signature goes by the type that solc sees, and a bare number has none. */
const exactly = (fragment: Fragment, type = fragment.type) =>
  type.kind === "integer" ? cast(fragment, type) : fragment;

const numbers = (...names: string[]) => names.map((name) => `uint256 ${name}`);

const mulDiv = (members: Members) =>
  members.once("private", "_mulDiv", (name) => {
    const { a, b, divisor, low, high, wrapped, rest, twos, inverse, i } = members
      .locals()
      .claimEach("a", "b", "divisor", "low", "high", "wrapped", "rest", "twos", "inverse", "i");
    const product = [
      comment("The product has 512 bits. Its remainders by 2^256 and by 2^256 - 1 give both halves."),
      `uint256 ${low} = ${a} * ${b};`,
      `uint256 ${wrapped} = mulmod(${a}, ${b}, type(uint256).max);`,
      `uint256 ${high} = ${wrapped} - ${low} - (${wrapped} < ${low} ? 1 : 0);`,
      `if (${high} == 0 || ${divisor} == 0) return ${low} / ${divisor};`,
      `if (${high} >= ${divisor}) revert ${members.error(OUT_OF_RANGE)}();`,
    ];
    const exact = [
      comment("Without its remainder the product divides exactly, first by the divisor's factors of two."),
      `uint256 ${rest} = mulmod(${a}, ${b}, ${divisor});`,
      `if (${rest} > ${low}) ${high}--;`,
      `uint256 ${twos} = ${divisor} & (0 - ${divisor});`,
      `${low} = (${low} - ${rest}) / ${twos} + ${high} * ((0 - ${twos}) / ${twos} + 1);`,
      `${divisor} /= ${twos};`,
    ];
    const odd = [
      comment("An odd number is its own inverse to 3 bits, and each of Newton's steps doubles those."),
      `uint256 ${inverse} = ${divisor};`,
      block(`for (uint256 ${i} = 0; ${i} < 7; ${i}++)`, `${inverse} *= 2 - ${divisor} * ${inverse};`),
      `return ${low} * ${inverse};`,
    ];
    return [
      natspec("dev", "a * b / divisor, rounded down. All of it computes modulo 2^256 on purpose."),
      routine(
        `function ${name}`,
        numbers(a, b, divisor),
        ["private pure returns (uint256)"],
        block("unchecked", paragraphs([product, exact, odd])),
      ),
    ];
  });

const mulDivUp = (members: Members) =>
  members.once("private", "_mulDivUp", (name) => {
    const { a, b, divisor } = members.locals().claimEach("a", "b", "divisor");
    const all = [a, b, divisor].join(", ");
    const body = `return ${mulDiv(members)}(${all}) + (mulmod(${all}) > 0 ? 1 : 0);`;
    return routine(`function ${name}`, numbers(a, b, divisor), ["private pure returns (uint256)"], body);
  });

const sqrt = (members: Members) =>
  members.once("private", "_sqrt", (name) => {
    const { square, root, rest, next } = members.locals().claimEach("square", "root", "rest", "next");
    const body = [
      `if (${square} == 0) return 0;`,
      `${root} = 1;`,
      block(`for (uint256 ${rest} = ${square}; ${rest} > 0; ${rest} >>= 16)`, `${root} <<= 8;`),
      block("while (true)", [
        `uint256 ${next} = (${root} + ${square} / ${root}) / 2;`,
        `if (${next} >= ${root}) break;`,
        `${root} = ${next};`,
      ]),
    ];
    return [
      natspec("dev", "Newton's method from above, which falls until it reaches the root, rounded down."),
      routine(`function ${name}`, numbers(square), [`private pure returns (uint256 ${root})`], body),
    ];
  });

const digits = (members: Members) =>
  members.once("private", "_toString", (name) => {
    const { number, text } = members.locals().claimEach("number", "text");
    const body = [
      `if (${number} == 0) return "0";`,
      block(
        `for (; ${number} > 0; ${number} /= 10)`,
        `${text} = string(abi.encodePacked(uint8(48 + ${number} % 10), ${text}));`,
      ),
    ];
    return routine(`function ${name}`, numbers(number), [`private pure returns (string memory ${text})`], body);
  });

const merkleRoot = (members: Members) =>
  members.once("private", "_merkleRoot", (name) => {
    const { node, proof, other, i } = members.locals().claimEach("node", "proof", "other", "i");
    const round = [
      `bytes32 ${other} = ${proof}[${i}];`,
      `${node} = keccak256(${node} < ${other} ? abi.encode(${node}, ${other}) : abi.encode(${other}, ${node}));`,
    ];
    return routine(
      `function ${name}`,
      [`bytes32 ${node}`, `bytes32[] memory ${proof}`],
      ["private pure returns (bytes32)"],
      [block(`for (uint256 ${i} = 0; ${i} < ${proof}.length; ${i}++)`, round), `return ${node};`],
    );
  });

const recover = (members: Members) =>
  members.once("private", "_recover", (name) => {
    const { digest, v, r, s, signer } = members.locals().claimEach("digest", "v", "r", "s", "signer");
    const refuse = `revert ${members.error(BAD_SIGNATURE)}();`;
    const parameters = [`bytes32 ${digest}`, `uint8 ${v}`, `bytes32 ${r}`, `bytes32 ${s}`];
    return [
      natspec("dev", "Each signature has a twin with a high s, which anybody can make from it. That one is refused."),
      routine(
        `function ${name}`,
        parameters,
        [`private pure returns (address ${signer})`],
        [
          block(`if (uint256(${s}) > 0x${HIGHEST_S.toString(16)})`, refuse),
          `${signer} = ecrecover(${digest}, ${v}, ${r}, ${s});`,
          `if (${signer} == address(0)) ${refuse}`,
        ],
      ),
    ];
  });

const domain = (members: Members, self: () => string) =>
  members.once("private", "_eip712Domain", (own) => {
    const { name, version, kind } = members.locals().claimEach("name", "version", "kind");
    const fields = [kind, `keccak256(bytes(${name}))`, `keccak256(bytes(${version}))`, "block.chainid", self()];
    return [
      natspec("dev", "Computed at each use, so that no signature counts on both sides of a fork."),
      routine(
        `function ${own}`,
        [`string memory ${name}`, `string memory ${version}`],
        ["private view returns (bytes32)"],
        [
          `bytes32 ${kind} = keccak256(${stringLiteral(DOMAIN_TYPE)});`,
          list("return keccak256(abi.encode", fields, ");"),
        ],
      ),
    ];
  });
