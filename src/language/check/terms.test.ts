import { describe, expect, test } from "vitest";
import { netOf, schema } from "../../../test/support/nets";
import { check } from "./check";

const DECLARED =
  "register W ether  register N uint256  register M map[uint256]uint256  outside F { view p(a uint8) int256 }";

/** Each diagnostic as its severity, the text that it points at, and its message. */
function findings(body) {
  const text = schema(`${DECLARED}\n${body}`);
  return check(text).diagnostics.map(
    ({ severity, span, message }) => `${severity} at ${text.slice(span.start, span.end)}: ${message}`,
  );
}

const says = (body, expected) => expect(findings(body)).toEqual([expect.stringContaining(expected)]);
const isQuiet = (body) => expect(findings(body)).toEqual([]);

describe("terms", () => {
  test.each([
    "const B uint256 = A * 2  const A uint8 = 3  register P uint8 capacity B",
    "const H bytes32 = keccak256('a')  const S bytes4 = 0x01ffc9a7",
    "struct G { a: uint8 }  const C G = G(1)  param P G = G(C.a)  require(P.a > 0, 'too low')",
    "param BOSS address observable  fn(t) requires BOSS {}",
    "param K uint8  param L uint32 = 1 days  initial_state { N: now + L  M: { K: L > 1 ? 2 : 3 } }",
  ])("accepts %s", isQuiet);

  test.each([
    ["const A uint8 = 256", "error at 256: The value of A must be uint8"],
    ["const A uint8 = B  const B uint8 = A", "is defined by itself"],
    ["const A uint256 = now", "error at now: The const A is made of literals and constants"],
    ["param P uint8  const A uint8 = P", "error at P: The const A is made of literals and constants"],
    ["const A uint256 = 1 - 2", "The const A has no value"],
    ["const A uint8 observable = 1", "error at observable: A const has no getter"],
    ["const A uint8", "Expected = and a value"],
    ["const N uint8 = 1", "error at N: N is declared twice"],
    ["param A uint8[]", "A param cannot be an array"],
    ["param A uint8  param B uint8 = A", "The example of B can use constants, caller and now, but not A"],
    ["param A uint8  fn(t) { var A uint8 }", "The parameter A has the name of a const or param"],
    ["param A uint8  register P uint8 capacity A", "A capacity is made of literals and constants"],
    ["require(N > 0)", "error at N: A require outside any fn can use constants, params, caller and now, but not N"],
    ["initial_state { N: M[1] }", "but not M[1]"],
    ["view v() uint8 = 1  initial_state { N: v() }", "v is a view, and none can be called before"],
    ["initial_state { N: GOAL }", "must be a literal, a const, a param or caller, not GOAL"],
    ["const A uint8 = 1  initial_state { M: { A: 1  1: 2 } }", "M[1] is given two initial values"],
  ])("refuses %s", says);

  test("only the contract's own accounts reach the constructor", () => {
    const net = netOf(
      schema('param P address = "pat"  fn(t) requires P { require(caller != "al") }  scenario s { bo: t() }'),
    );
    expect([net.accounts, net.guests]).toEqual([["al"], ["pat", "bo"]]);
  });
});

describe("spellings", () => {
  test.each([
    ["uint256", "30 days", 2_592_000n],
    ["uint256", "1.5 ether", 15n * 10n ** 17n],
    ["uint256", "2 ** 3 ** 2", 512n],
    ["int256", "-2 ** 2", 4n],
    ["uint256", "true ? 1 hours : 2", 3_600n],
    ["int8", "type(int8).min", -128n],
    ["uint256", "1 /* + 2 */ + 4", 5n],
    ["uint256", "mulDiv(2 ** 255, 6, 4)", 3n * 2n ** 254n],
    ["uint256", "mulDivUp(1, 1, 3) + sqrt(15)", 4n],
    ["string", "string.concat('n', toString(12))", "n12"],
    ["bytes", "abi.encodePacked(uint16(1), bytes('a'))", "0x000161"],
    ["bytes2", "'a'", "0x6100"],
  ])("the %s %s is %s", (type, value, expected) =>
    expect(netOf(schema(`const C ${type} = ${value}`)).constants[0].value.value).toBe(expected),
  );

  test.each([
    ["0.5 wei", "0.5 wei is not a whole number"],
    ["2 ** N", "error at N: An exponent is a constant"],
    ["2 ** 256", "An exponent is a constant, up to 255"],
    ["10 ** 78", "does not fit in 256 bits"],
    ["true ** 2", "Only an integer has powers"],
    ["type(address).max", "type gives only the limits of an integer type"],
    ["uint8(256)", "256 does not fit"],
    ["uint8(true)", "Only an integer can be converted to uint8"],
    ["uint8(1, 2)", "uint8(x) takes one number"],
    ["sqrt(-1)", "-1 does not fit"],
    ["mulDiv(1, 2)", "mulDiv(a, b, c) takes 3 values, not 2"],
    ["string.concat('a', 1)", "Each part of string.concat must be string"],
    ["keccak256(N)", "For other values, write keccak256(abi.encode(N))"],
    ["abi.encode(1.5)", "has decimal numbers"],
    ["abi.encodePacked(toString(1), toString(2))", "is a second value of variable length"],
    ["address(N)", "address(…) takes this, or one number"],
    ["[1, 2]", "An array is written out only in a scenario"],
    ["old(N)", "In a fn, every expression already sees the state before"],
    ["F.q()", "F has no view q"],
    ["F.p()", "F.p(a) takes 1 value, not 0"],
    ["G.p()", "Another contract is declared with outside"],
  ])("refuses the value %s", (value, expected) => says(`fn(t) { return ${value} }`, expected));

  test.each([
    ["const S bytes4 = 0x01", "This has 2 hex digits, and a bytes4 has 8"],
    ["const S bytes1 = 'ab'", "longer than the 1 bytes"],
    ["fn(t) { require(true, '?') }", "named after the words of this text, and it has none"],
    ["fn(t) { require(true, Panic) }", "Solidity keeps the name Panic"],
    ["fn(t) { require(true, Late(1)) }", "An error has only a name"],
    [
      "const R bytes32 = 0  fn(t) { var l bytes32  var p bytes32[]  require(merkleRoot(l, p) == R) }",
      "warning at l: This leaf could be an inner node",
    ],
    ["fn(t) { var p bytes32[]  return merkleRoot(keccak256(abi.encode(caller, N)), p) }", "could be an inner node"],
  ])("objects to %s", says);

  test.each([
    "fn(t) { var p bytes32[]  return merkleRoot(keccak256(abi.encodePacked(caller, N)), p) }",
    "fn(t) { var v uint8  var r bytes32  return recover(eip712Digest(eip712Domain('a', '1'), r), v, r, r) }",
    "fn(t) { require(contractOwner() != address(this) && block.chainid == 1) }",
    "outside mi { view p() bool }  fn(t) { return min(1, 2) }",
  ])("accepts %s", isQuiet);

  test("a comment that is not closed is reported where it starts", () => {
    expect(findings("/* so")).toContain("error at /*: This comment is not closed. Expected */.");
  });

  test.each([
    ["Late", "Late"],
    ["'NOT yet open'", "NotYetOpen"],
    ["'2 late'", "Error2Late"],
  ])("the error %s is called %s, in each clause", (written, name) => {
    const { steps } = netOf(schema(`fn(t) { require(now > 1 && now < 5, ${written}) }`)).transitions[0];
    expect(steps.map(({ error }) => error)).toEqual([name, name]);
  });
});

describe("money and other contracts", () => {
  test.each([
    "fn(t) { W[caller] -|msg.value|> t  t -|msg.value + held(W)|> N }  receive t",
    "fn(a) { W[caller] -|1|> a }  fn(b) extends a { b -|msg.value|> N }",
    "register ART erc721  fn(t) { var id uint256  ART[caller] -|id|> t }  constraint c: held(ART) >= 0",
    "struct R { a: int8  b: bool }  outside G { view r() R }  fn(t) { require(G.r().a > F.p(1)) }",
    "fn(t) { var to address  var ids uint8[]  notify to onGot(caller, ids) }",
  ])("accepts %s", isQuiet);

  test.each([
    ["fn(t) { t -|msg.value|> N }", "error at msg.value: t takes no ether"],
    ["fn(t) { var xs uint8[]  for x in xs { W[caller] -|msg.value|> t } }", "cannot stand in a for"],
    ["view v() uint256 = msg.value", "it has a value only in a fn"],
    ["constraint c: msg.value == 0", "it has a value only in a fn"],
    ["initial_state { N: msg.value }", "it has a value only in a fn"],
    ["fn(t) {}  receive t", "t takes no ether"],
    ["fn(t) { var n uint8  W[caller] -|n|> t }  receive t", "t has parameters"],
    ["fn(t) { W[caller] -|1|> t }  receive t  receive t", "receive is given twice"],
    ["receive gone", "gone is not a fn"],
    ["fn(t) { return held(N) }", "held takes a register of type ether, erc20 or erc721"],
    ["register A map[uint8]erc721", "erc721 can only be the whole type of a register"],
    ["outside G { view a() uint8[] }", "It gives no array"],
    ["outside G { view größe() uint8 }", "cannot be another contract's function"],
    ["outside G { view a() bool  view a() bool }", "a is declared twice"],
    ["outside G { transfer() }", "since an outside contract is only read"],
    ["outside N { }", "N is declared twice"],
    ["constraint c: F.p(1) > 0", "reads another contract, which can answer anything"],
    ["fn(t) { notify N on() }", "Whom to notify must be address"],
    ["fn(t) { notify caller a()  notify caller b() }", "t has two notifys"],
    ["fn(t) { var xs address[]  for x in xs { notify x on() } }", "Move this notify out of the for"],
  ])("refuses %s", says);
});

describe("functions and views", () => {
  test.each([
    "fn(b) as a extends a requires clerk { var m uint8  require(m > k) }  fn(a) { var n uint8  let k = n }",
    "view v(id uint256) uint256 { require(M[id] > 0, Gone)  let a = M[id]  return a }",
    "view v(a uint256[], b uint8[]) uint256[] { return [for x, y in a, b: M[x] + y] }",
    "ownership off  packing off  fn(mint) requires anyone {}",
    "ownership twoStep  fn(t) requires owner {}",
    "constraint c: all a uint256, b uint256: a == b || M[a] + M[b] >= old(M[a])",
  ])("accepts %s", isQuiet);

  test.each([
    ["fn(b) extends gone {}", "gone is not a fn"],
    ["fn(a) extends b {}  fn(b) extends a {}", "extends itself"],
    ["fn(a) { var n uint8 }  fn(b) extends a { let n = 1 }", "a already uses the name n, and b extends it"],
    ["fn(mint) {}  fn(b) extends mint { var owner address }", "mint already uses the name owner"],
    ["fn(a) { require(m > 0) }  fn(b) extends a { var m uint8 }", "m is not declared"],
    ["fn(a) { var n uint8 }  fn(b) as a { var m uint8 }", "a and b are both a(uint8) in the ABI"],
    ["view v() uint8 { let a = 1 }", "v needs a return at its end"],
    ["view v() uint8 { v -|1|> N  return 1 }", "A view changes nothing"],
    ["view v(xs uint8[]) uint8 = [for x in xs: x]", "This makes an array, but v gives uint8"],
    ["fn(t) { var xs uint8[]  return [for x in xs: x] }", "stands only as all that a view returns"],
    ["ownership maybe", "Expected on, off or twoStep"],
    [
      "ownership off  fn(mint) {}",
      "mint is for the owner, by requires or by its name, but the schema has ownership off",
    ],
    ["ownership off  fn(a) as mint {}", "a is for the owner"],
    ["ownership off  fn(t) requires clerk {}", "Only an owner can grant the role clerk"],
    ["ownership off  fn(t) { return epoch }", "Only an owner can advance the epoch"],
    ["ownership off  view v() address = contractOwner()", "contractOwner() is the owner"],
    ["constraint c: old(old(N)) > 0", "not inside another old"],
    ["constraint c: all a float64: true", "which no key is"],
  ])("refuses %s", says);

  test("a fn has all of its base first, the owner-only default too", () => {
    const text =
      "register N uint8  fn(mint) { var a uint8  mint -|a|> N  return 1 }  fn(b) extends mint { var c uint8  N -|c|> b  return 2 }";
    const { parameters, access, arcs, result } = netOf(schema(text)).transitions[1];
    expect([
      parameters.map(({ name }) => name),
      access[0].anyOf[0].kind,
      arcs.map(({ kind }) => kind),
      result.value,
    ]).toEqual([["a", "c"], "owner", ["input", "output"], 2n]);
  });
});

describe("scenarios", () => {
  const NET =
    "param P uint8  fn(pay) { W[caller] -|msg.value|> pay }  fn(give) requires clerk { var to address  var ns uint8[] }";

  test.each([
    "scenario s(P: 1) { al: pay() pays 1 ether  'bo b': give(cy, [1, 2]) fails(No)  wait 2 days  expect held(W) > P }",
    "scenario s { owner: grantRole('clerk', al)  owner: transferOwnership(al)  expect contractOwner() == al }",
    "scenario s { F.p(1) = -7  wait: pay()  fails: pay()  pays: pay() }",
  ])("accepts %s", (body) => isQuiet(`${NET}  ${body}`));

  test.each([
    ["scenario s(Q: 1) {}", "Q is not a param"],
    ["scenario s(P: 1, P: 2) {}", "P is given twice"],
    ["scenario s {}  scenario s {}", "s is declared twice"],
    ["scenario s { pay() }", "A step is a call with its caller"],
    ["scenario s {\n al:\n expect true }", "error at :: Expected a call after :"],
    ["scenario s { al: gone() }", "gone is not a fn"],
    ["scenario s { al: pay(1) }", "pay() takes 0 values, not 1"],
    ["scenario s { al: give(al, []) pays 1 }", "give takes no ether"],
    ["scenario s { owner: grantRole('clark', al) }", "This is not the name of a role. Did you mean clerk?"],
    ["scenario s { al: acceptOwnership() }", "acceptOwnership is not a fn"],
    ["scenario s { expect N }", "What follows expect must be bool"],
    ["scenario s { F.p(1) = true }", "The answer of F.p must be int256"],
    ["scenario s { string.concat() = 'a' }", "Only the answer of an outside view can be set"],
  ])("refuses %s", (body, expected) => says(`${NET}  ${body}`, expected));
});
