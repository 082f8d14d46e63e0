// The only code that calls out of the contract. Each function is added on first use.
import type { Place } from "../../net/net";
import { block, type Code, natspec, routine } from "../print/code";
import { ContractBuilder } from "./builder";

export const MONEY_ERRORS = {
  locked: "OutsideCallUnderWay",
  notSent: "EtherNotSent",
  noCode: "TokenHasNoCode",
  refused: "TokenTransferFailed",
  short: "WrongTokenAmount",
};

const lock = (builder: ContractBuilder) =>
  builder.once("bookkeeping", "_callingOut", (name) => `bool private transient ${name};`);

/** For every transition. */
export const lockModifier = (builder: ContractBuilder) =>
  builder.once("modifiers", "notWhileCallingOut", (name) => [
    natspec("dev", "Keeps a recipient or a token from firing a transition in the middle of another."),
    routine(
      `modifier ${name}`,
      [],
      [],
      [`if (${lock(builder)}) revert ${builder.error(MONEY_ERRORS.locked)}();`, "_;"],
    ),
  ]);

/** For every function that calls out. */
const lockingModifier = (builder: ContractBuilder) =>
  builder.once("modifiers", "callsOut", (name) =>
    routine(`modifier ${name}`, [], [], [`${lock(builder)} = true;`, "_;", `${lock(builder)} = false;`]),
  );

export const tokenType = (builder: ContractBuilder) => builder.names.extra("IERC20");

export function tokenInterface(builder: ContractBuilder): Code {
  if (builder.names.tokens.size === 0) return [];
  return block(`interface ${tokenType(builder)}`, [
    "function balanceOf(address account) external view returns (uint256);",
    "function transfer(address to, uint256 amount) external returns (bool);",
    "function transferFrom(address from, address to, uint256 amount) external returns (bool);",
  ]);
}

export function send(place: Place, to: string, amount: string, builder: ContractBuilder): Code {
  return place.money === "ether"
    ? `${sendEther(builder)}(${to}, ${amount});`
    : `${sendTokens(builder)}(${builder.names.of(place)}, ${to}, ${amount});`;
}

export const pull = (place: Place, amount: string, builder: ContractBuilder): Code =>
  `${pullTokens(builder)}(${builder.names.of(place)}, ${amount});`;

const sendEther = (builder: ContractBuilder) =>
  builder.once("private", "_sendEther", (name) => {
    const { to, amount, sent } = builder.locals().claimEach("to", "amount", "sent");
    return routine(
      `function ${name}`,
      [`address ${to}`, `uint256 ${amount}`],
      [`private ${lockingModifier(builder)}`],
      [
        `(bool ${sent},) = ${to}.call{value: ${amount}}("");`,
        `if (!${sent}) revert ${builder.error(MONEY_ERRORS.notSent)}();`,
      ],
    );
  });

/** A call to an address with no code would seem to succeed. */
const requireCode = (token: string, builder: ContractBuilder) =>
  `if (address(${token}).code.length == 0) revert ${builder.error(MONEY_ERRORS.noCode)}();`;

const sendTokens = (builder: ContractBuilder) =>
  builder.once("private", "_sendTokens", (name) => {
    const { token, to, amount } = builder.locals().claimEach("token", "to", "amount");
    const parameters = [`${tokenType(builder)} ${token}`, `address ${to}`, `uint256 ${amount}`];
    return routine(
      `function ${name}`,
      parameters,
      [`private ${lockingModifier(builder)}`],
      [
        requireCode(token, builder),
        `${callToken(builder)}(${token}, abi.encodeCall(${token}.transfer, (${to}, ${amount})));`,
      ],
    );
  });

const pullTokens = (builder: ContractBuilder) =>
  builder.once("private", "_pullTokens", (name) => {
    const { token, amount, expected } = builder.locals().claimEach("token", "amount", "expected");
    const balance = `${token}.balanceOf(address(this))`;
    return [
      natspec("dev", "A token that takes a fee is refused, since the contract would count more than it holds."),
      routine(
        `function ${name}`,
        [`${tokenType(builder)} ${token}`, `uint256 ${amount}`],
        [`private ${lockingModifier(builder)}`],
        [
          requireCode(token, builder),
          `uint256 ${expected} = ${balance} + ${amount};`,
          `${callToken(builder)}(${token}, abi.encodeCall(${token}.transferFrom, (msg.sender, address(this), ${amount})));`,
          `if (${balance} != ${expected}) revert ${builder.error(MONEY_ERRORS.short)}();`,
        ],
      ),
    ];
  });

const callToken = (builder: ContractBuilder) =>
  builder.once("private", "_callToken", (name) => {
    const { token, data, succeeded, answer } = builder.locals().claimEach("token", "data", "succeeded", "answer");
    return [
      natspec("dev", "Some tokens answer nothing, and some answer false instead of reverting."),
      routine(
        `function ${name}`,
        [`${tokenType(builder)} ${token}`, `bytes memory ${data}`],
        ["private"],
        [
          `(bool ${succeeded}, bytes memory ${answer}) = address(${token}).call(${data});`,
          `if (!${succeeded} || (${answer}.length > 0 && !abi.decode(${answer}, (bool)))) revert ${builder.error(MONEY_ERRORS.refused)}();`,
        ],
      ),
    ];
  });
