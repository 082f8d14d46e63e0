// The only code that moves money. Each function is added on first use.
import type { Place } from "../../net/net";
import { purseOf } from "../../net/state";
import { block, type Code, natspec, routine } from "../print/code";
import { pascalCase } from "../print/namespace";
import type { ContractBuilder } from "./builder";

export const MONEY_ERRORS = {
  locked: "OutsideCallUnderWay",
  notSent: "EtherNotSent",
  noCode: "TokenHasNoCode",
  refused: "TokenTransferFailed",
  short: "WrongTokenAmount",
  notReceived: "TokenNotReceived",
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

export function tokenType({ interfaces }: ContractBuilder, money: Place["money"] = "erc20"): string {
  const [wanted, functions] = money === "erc721" ? ["IERC721", ERC721] : ["IERC20", ERC20];
  return interfaces.once("private", wanted, (name) => block(`interface ${name}`, functions));
}

const ERC20 = [
  "function balanceOf(address account) external view returns (uint256);",
  "function transfer(address to, uint256 amount) external returns (bool);",
  "function transferFrom(address from, address to, uint256 amount) external returns (bool);",
];

const ERC721 = [
  "function balanceOf(address account) external view returns (uint256);",
  "function ownerOf(uint256 id) external view returns (address);",
  "function transferFrom(address from, address to, uint256 id) external;",
  "function safeTransferFrom(address from, address to, uint256 id) external;",
];

/** Of a collection, `amount` is a token's id. */
export function send(place: Place, to: string, amount: string, builder: ContractBuilder): Code {
  return place.money === "ether"
    ? `${sendEther(builder)}(${to}, ${amount});`
    : `${(place.money === "erc721" ? sendItem : sendTokens)(builder)}(${builder.names.of(place)}, ${to}, ${amount});`;
}

export const pull = (place: Place, amount: string, builder: ContractBuilder): Code =>
  `${(place.money === "erc721" ? pullItem : pullTokens)(builder)}(${builder.names.of(place)}, ${amount});`;

export function held(place: Place, builder: ContractBuilder): string {
  const isEther = place.money === "ether";
  const declare = (name: string) => [
    natspec(
      "dev",
      `What the contract held before this call.${builder.callsOut ? " While money moves, that is not known." : ""}`,
    ),
    routine(
      `function ${name}`,
      [],
      ["private view", ...(builder.callsOut ? [lockModifier(builder)] : []), "returns (uint256)"],
      isEther
        ? "return address(this).balance - msg.value;"
        : [
            requireCode(builder.names.of(place), builder),
            `return ${builder.names.of(place)}.balanceOf(address(this));`,
          ],
    ),
  ];
  return `${builder.once("private", `_held${isEther ? "Ether" : pascalCase(place.name)}`, declare, `held ${purseOf(place)}`)}()`;
}

const sendItem = (builder: ContractBuilder) =>
  builder.once("private", "_sendItem", (name) => {
    const { collection, to, id } = builder.locals().claimEach("collection", "to", "id");
    return routine(
      `function ${name}`,
      [`${tokenType(builder, "erc721")} ${collection}`, `address ${to}`, `uint256 ${id}`],
      [`private ${lockingModifier(builder)}`],
      `${collection}.safeTransferFrom(address(this), ${to}, ${id});`,
    );
  });

const pullItem = (builder: ContractBuilder) =>
  builder.once("private", "_pullItem", (name) => {
    const { collection, id } = builder.locals().claimEach("collection", "id");
    const refuseIf = (operator: string) =>
      `if (${collection}.ownerOf(${id}) ${operator} address(this)) revert ${builder.error(MONEY_ERRORS.notReceived)}();`;
    return [
      natspec("dev", "The token must change hands now, or one that is here already could be paid in twice."),
      routine(
        `function ${name}`,
        [`${tokenType(builder, "erc721")} ${collection}`, `uint256 ${id}`],
        [`private ${lockingModifier(builder)}`],
        [refuseIf("=="), `${collection}.transferFrom(msg.sender, address(this), ${id});`, refuseIf("!=")],
      ),
    ];
  });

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
