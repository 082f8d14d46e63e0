// Stand-ins for those whom a contract with money has to trust least.
import { block, type Code, natspec, paragraphs, routine } from "../print/code";

export const MOCK_TOKEN = "MockToken";

export type Habit = "AnswersNothing" | "AnswersFalse" | "Reverts" | "TakesAFee" | "CallsBack";

const CALL_BACK = ['(bool fired,) = tests.call(abi.encodeWithSignature("callBackIn()"));', "require(fired);"];

export function mockToken(name: string): Code {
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
