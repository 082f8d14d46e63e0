// Stand-ins for those whom a contract with money has to trust least.
import type { OutsideContract, Place } from "../../net/net";
import { block, type Code, natspec, paragraphs, routine } from "../print/code";

/** What the stand-in for a token or an outside contract is called, and its source. */
export function standInOf(other: Place | OutsideContract): [string, (name: string) => Code] {
  if ("views" in other) return ["MockContract", mockContract];
  return other.money === "erc721" ? ["MockCollection", mockCollection] : ["MockToken", mockToken];
}

export type Habit = "AnswersNothing" | "AnswersFalse" | "Reverts" | "TakesAFee" | "CallsBack" | "DoesNothing";

const CALL_BACK = ['(bool fired,) = tests.call(abi.encodeWithSignature("callBackIn()"));', "require(fired);"];

function mockToken(name: string): Code {
  const members = [
    "enum Habit { Usual, AnswersNothing, AnswersFalse, Reverts, TakesAFee, CallsBack }",
    [
      "mapping(address => uint256) public balanceOf;",
      "mapping(address => mapping(address => uint256)) public allowance;",
      "address private immutable tests = msg.sender;",
      "Habit private habit;",
    ],
    routine("function behave", ["Habit value"], ["external"], "habit = value;"),
    routine(
      "function fund",
      ["address to", "address spender", "uint256 amount"],
      ["external"],
      ["balanceOf[to] += amount;", "allowance[to][spender] += amount;"],
    ),
    routine(
      "function transfer",
      ["address to", "uint256 amount"],
      ["external returns (bool)"],
      "return move(msg.sender, to, amount);",
    ),
    routine(
      "function transferFrom",
      ["address from", "address to", "uint256 amount"],
      ["external returns (bool)"],
      ["allowance[from][msg.sender] -= amount;", "return move(from, to, amount);"],
    ),
    routine(
      "function move",
      ["address from", "address to", "uint256 amount"],
      ["private returns (bool)"],
      [
        "require(habit != Habit.Reverts);",
        "if (habit == Habit.AnswersFalse) return false;",
        "balanceOf[from] -= amount;",
        "balanceOf[to] += habit == Habit.TakesAFee ? amount - 1 : amount;",
        block("if (habit == Habit.CallsBack)", CALL_BACK),
        block("if (habit == Habit.AnswersNothing)", block('assembly ("memory-safe")', "return(0, 0)")),
        "return true;",
      ],
    ),
  ];
  return [
    natspec("dev", "A token that can be given the bad habits of real ones."),
    block(`contract ${name}`, paragraphs(members)),
  ];
}

function mockCollection(name: string): Code {
  const transfer = ["address from", "address to", "uint256 id"];
  const members = [
    "enum Habit { Usual, DoesNothing, Reverts, CallsBack }",
    [
      "mapping(address => uint256) public balanceOf;",
      "mapping(uint256 => address) public ownerOf;",
      "address private immutable tests = msg.sender;",
      "Habit private habit;",
    ],
    routine("function behave", ["Habit value"], ["external"], "habit = value;"),
    routine(
      "function fund",
      ["address to", "address spender", "uint256 id"],
      ["external"],
      "if (ownerOf[id] != spender) move(to, id);",
    ),
    routine(
      "function transferFrom",
      transfer,
      ["public"],
      [
        "require(habit != Habit.Reverts && ownerOf[id] == from);",
        "if (habit != Habit.DoesNothing) move(to, id);",
        block("if (habit == Habit.CallsBack)", CALL_BACK),
      ],
    ),
    routine("function safeTransferFrom", transfer, ["external"], "transferFrom(from, to, id);"),
    routine(
      "function move",
      ["address to", "uint256 id"],
      ["private"],
      ["if (ownerOf[id] != address(0)) balanceOf[ownerOf[id]]--;", "balanceOf[to]++;", "ownerOf[id] = to;"],
    ),
  ];
  return [
    natspec("dev", "A collection in which everybody has approved everybody."),
    block(`contract ${name}`, paragraphs(members)),
  ];
}

function mockContract(name: string): Code {
  const question = ["string memory signature", "bytes memory operands"];
  const asked = "bytes.concat(bytes4(keccak256(bytes(signature))), operands)";
  const members = [
    ["mapping(bytes => bytes) private answers;", "bool private isDown;"],
    [
      natspec("dev", "With no operands, it is the answer to any."),
      routine("function setAnswer", [...question, "bytes memory answer"], ["external"], `answers[${asked}] = answer;`),
    ],
    routine("function breakDown", [], ["external"], "isDown = true;"),
    routine("function answerTo", question, ["external view returns (bytes memory)"], `return lookUp(${asked});`),
    routine(
      "fallback",
      ["bytes calldata question"],
      ["external returns (bytes memory)"],
      ["require(!isDown);", "return lookUp(question);"],
    ),
    routine(
      "function lookUp",
      ["bytes memory question"],
      ["private view returns (bytes memory answer)"],
      [
        "answer = answers[question];",
        "if (answer.length == 0) answer = answers[bytes.concat(bytes4(question))];",
        "if (answer.length == 0) answer = new bytes(2048);",
      ],
    ),
  ];
  return [
    natspec("dev", "Answers what it has been told to, and zeros to all else."),
    block(`contract ${name}`, paragraphs(members)),
  ];
}

export const listener = (name: string): Code => [
  natspec("dev", "Takes any call and any ether, notes the call, and answers as it was made to."),
  block(
    `contract ${name}`,
    paragraphs([
      ["bytes4 private immutable answer;", "bytes public heard;"],
      routine("constructor", ["bytes4 selector"], [], "answer = selector;"),
      routine("receive", [], ["external payable"], []),
      routine(
        "fallback",
        ["bytes calldata question"],
        ["external returns (bytes memory)"],
        ["heard = question;", "return abi.encode(answer);"],
      ),
    ]),
  ),
];

export const refuser = (name: string): Code => [
  natspec("dev", "Has no way to receive ether."),
  block(`contract ${name}`, []),
];

export const meddler = (name: string): Code => [
  natspec("dev", "When it is sent ether, has the tests call back into the contract."),
  block(
    `contract ${name}`,
    paragraphs([
      "address private immutable tests = msg.sender;",
      routine("receive", [], ["external payable"], CALL_BACK),
    ]),
  ),
];
