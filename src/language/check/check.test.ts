import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { example, EXAMPLE_NAMES } from "../../../test/support/examples";
import { netOf, schema } from "../../../test/support/nets";
import { applyEdits } from "../edit/change";
import { outlineOf } from "../outline";
import { check } from "./check";

const MAPS =
  "register BALANCES map[address]uint256  register ALLOWANCES map[address, address]uint256  register N uint8";

/** Each diagnostic as its severity, the text that it points at, and its message. */
function findings(body) {
  const text = schema(`${MAPS}\n${body}`);
  return check(text).diagnostics.map(
    ({ severity, span, message }) => `${severity} at ${text.slice(span.start, span.end)}: ${message}`,
  );
}

test.each([
  ["fn(t) { BALANCE[caller] -|1|> t }", "error at BALANCE: BALANCE is not declared. Did you mean BALANCES?"],
  ["fn(t) { var amount uint256  t -|amuont|> N }", "error at amuont: amuont is not declared. Did you mean amount?"],
  ["fn(t) { t -|size|> N }", "warning at size: size is not declared, so it becomes a parameter"],
  ["fn(t) requires who { t -|1|> BALANCES[who] }", "error at who: who is not declared, and requires names it too"],
  ["fn(t) { require(size > 0) }", "error at size: size is not declared"],
  ["fn(t) { t -|block.timestamp|> N }", "error at block.timestamp: block.timestamp is not declared. Did you mean now?"],
  ["fn(t) { require(N > 1 and N < 5) }", "error at and: Write && for and."],
  ["fn(t) {\n if (N > 1) { require(N < 5) } }", "error at if: There is no if."],
  ["fn(t) {\n N += 1 }", "error at N: Only arcs change a register"],
  ["fn(t) {\n emit Sent }", "error at emit: An event is emitted with @event"],
  ["fn(t) payable { }", "error at payable: There is no payable."],
  ["fn(t) { var a: uint8 }", "error at :: A parameter is written var a TYPE"],
  ["fn t(a uint8) { }", "error at t: A transition is written fn(name)"],
  ["register M uint8 public", "error at public: Write observable"],
  ["fn(t) { var N uint256 }", "error at N: The parameter N has the name of a register"],
  ["fn(t) { var caller address }", "error at caller: caller is built in"],
  ["fn(t) { t -|1|> BALANCES }", "error at BALANCES: BALANCES is map[address]uint256 and takes 1 key"],
  ["fn(t) { t -|1|> BALANCES[1] }", "error at 1: The key of BALANCES must be address"],
  ["fn(t) { N -|1|> other }", "error at other: This arc is inside fn(t)"],
  ["fn(t) { require(N) }", "error at N: A require condition must be bool"],
  ["fn(t) { require(N = 1) }", "error at =: Unexpected = here. Write =="],
  ["fn(t) { N -|1 t }", "error at -|: This -| is not closed"],
  ["fn(t) { t -|1 - 2|> N }", "warning at 1 - 2: 1 - 2 always reverts"],
  ["fn(t) { var to address  var from address }", "warning at from: t takes to before from"],
  ["fn(mintMore) {}", "warning at mintMore: mintMore has no requires"],
  ["event E { size: uint256 }  fn(t) { @event E }", "warning at E: Nothing fills the field size"],
  ["role a inherits b  role b inherits a", "error at a: b inherits from itself"],
  ["register X uint257", "error at uint257: uint257 is not a type. Did you mean uint256?"],
  ["fn(t) { t -|read 1|> N }", "error at read: An arc with read runs from a register to the fn"],
  ["fn(t) { N -|set 1|> t }", "error at set: An arc with set runs from the fn to a register"],
  ["register F bool capacity 1", "error at capacity 1: F holds a value of type bool"],
  ["register C uint8 capacity 2  initial_state { C: 3 }", "error at 3: C starts with more than its capacity of 2"],
  ["fn(t) { require(a > 0)  let a = 1 }", "error at a: a has no value here"],
  ["fn(t) { var xs uint8[]  for x in xs { let y = x }  t -|y|> N }", "error at y: y has no value here"],
  ["fn(t) { let N = 1 }", "error at N: The let N has the name of a register"],
  ["fn(t) { var x uint8  for y in x {} }", "error at x: x is uint8, and a for needs an array parameter"],
  ["fn(t) { var xs uint8[]  for a, b in xs {} }", "A for needs one name for each array"],
  ["fn(t) { var xs uint8[]  for x in xs { return x } }", "error at return x: A fn returns once"],
  ["fn(t) { return 1  return 2 }", "error at return 2: t has two returns"],
  ["register L uint8[]", "error at uint8[]: A register cannot hold an array"],
  [
    "struct G { total: uint8 }  register X G  fn(t) { t -|1|> X.totl }",
    "error at totl: G has no field totl. Did you mean total?",
  ],
  ["struct G { total: uint8 }  fn(t) { return G(1, 2) }", "G(total) takes 1 value, not 2"],
  ["struct G { inner: G }", "error at G: G would hold itself"],
  ["view a() uint8 = b()  view b() uint8 = a()", "error at a(): b calls itself, through a"],
  ["view price() uint8 = 1  fn(t) { t -|price|> N }", "error at price: price is a view, so it needs parentheses"],
  ["constraint c: sum('BALNCES') > 0", "No register is called BALNCES, or starts with that. Did you mean BALANCES?"],
  ["constraint c: BALANCES[caller] > 0", "error at caller: caller depends on who calls"],
  ["register W ether  fn(t) { require(W[caller] > 0) }", "error at W[caller]: W is outside the contract"],
  ["register W erc20  fn(t) { var a address  W[a] -|1|> t }", "error at a: Only the caller can pay in"],
  ["register W ether  fn(t) { t -|set 1|> W[caller] }", "an arc can only take from it or send to it"],
  ["fn(t) { t -|1.5|> N }", "error at 1.5: 1.5 is not a whole number"],
  ["register N bool", "error at N: N is declared twice"],
  ["initial_state { N: 256 }", "error at 256: The initial value of N must be uint8"],
  ['initial_state { BALANCES: { "0x12": 1 } }', 'error at "0x12": 0x12 is not an address'],
])("%s", (body, expected) => expect(findings(body)).toEqual([expect.stringContaining(expected)]));

test.each([
  "fn(t) requires from { var from address  BALANCES[from] -|1|> t }",
  "fn(t) requires admin { var from address  BALANCES[from] -|1|> t }",
  "fn(t) { var from address  require(from == caller)  BALANCES[from] -|1|> t }",
  "fn(t) { var from address  ALLOWANCES[from][caller] -|1|> t  BALANCES[from] -|1|> t }",
  "fn(t) { var version uint8  var role uint8  var now bool  require(now)  t -|version + role|> N }",
  "register Größe.ä uint256  initial_state { Größe.ä: 1_000e18 }",
])("is quiet on %s", (body) => expect(findings(body)).toEqual([]));

test.each(EXAMPLE_NAMES)("is quiet on the example %s", (name) => expect(check(example(name)).diagnostics).toEqual([]));

test("reports every error of a file at once", () => {
  expect(findings("register X uint\nfn(a) {\n  require(N >\n  Y -|1|> a\n}\nfn(b) { @event Gone }")).toHaveLength(4);
});

test.each([
  "fn(t) { BALANCE[caller] -|1|> t }",
  "fn(t) { t -|size|> N }",
  "fn(t) { t -|1|> FRESH }",
  "fn(mintMore) {}",
])("the quick fix of %s leaves no problem", (body) => {
  const text = schema(`${MAPS}\n${body}`);
  expect(check(applyEdits(text, check(text).diagnostics[0].fixes[0].edits)).diagnostics).toEqual([]);
});

test("implied parameters follow the declared ones, and accounts come in order of first use", () => {
  const net = netOf(
    schema(
      `${MAPS} initial_state { BALANCES: { "0xBob": 1  "al": 2 } } fn(t) { t -|n|> BALANCES[who]  var first bool  require(caller != "bob") }`,
    ),
  );
  expect(net.transitions[0].parameters.map(({ name }) => name)).toEqual(["first", "n", "who"]);
  expect(net.accounts).toEqual(["bob", "al"]);
});

test.each([
  [`${"(".repeat(201)}1${")".repeat(201)}`, "limit of 200"],
  [Array(1_002).fill("1").join("+"), "limit of 1000 operators"],
])("an expression past a limit names it", (expression, words) => {
  expect(findings(`fn(t) { t -|${expression}|> N }`)).toEqual([expect.stringContaining(words)]);
});

test("a text past a limit names it", () => {
  expect(check("#".repeat(11 * 2 ** 20)).diagnostics[0].message).toContain("10 MB");
  expect(
    check(schema(Array.from({ length: 20_001 }, (_, index) => `fn(t${index}) {}`).join("\n"))).diagnostics[0].message,
  ).toContain("20,000 nodes");
});

describe.each(EXAMPLE_NAMES)("a damaged %s", (name) => {
  const text = example(name);

  test("is read without an exception", () => {
    const junk = fc.array(fc.constantFrom(..."{}()[]\"'#@:,.?-|>\n 1a", "fn", "-|", "|>", "register "), {
      maxLength: 5,
    });
    fc.assert(
      fc.property(fc.nat(text.length), fc.nat(40), junk, (start, length, inserted) => {
        const damaged = text.slice(0, start) + inserted.join("") + text.slice(start + length);
        const checked = check(damaged);
        outlineOf(checked);
        return checked.diagnostics.every(({ span }) => span.start <= span.end && span.end <= damaged.length);
      }),
      { seed: 1, numRuns: 300 },
    );
  });

  test("keeps all its nodes while a statement is half typed", () => {
    const count = (version) => outlineOf(check(version)).nodes.length;
    const lines = text.split("\n");
    for (const [index, line] of lines.entries()) {
      for (let end = 5; /^ {4}\S/.test(line) && !/[{}]/.test(line) && end < line.length; end += 2) {
        expect(count(lines.with(index, line.slice(0, end)).join("\n")), line.slice(0, end)).toBe(count(text));
      }
    }
  });
});

test("views that would take for ever are refused at once", () => {
  const views = Array.from({ length: 60 }, (_, index) => `view v${index + 1}() uint256 = v${index}() + v${index}()`);
  expect(findings(`view v0() uint256 = 1 ${views.join(" ")}`)[0]).toContain("over the limit of 100,000 operations");
});

test("a long chain of lets is no trouble", () => {
  const lets = Array.from({ length: 3_000 }, (_, index) => `let a${index + 1} = a${index} + a${index}`);
  expect(findings(`fn(t) { let a0 = N ${lets.join(" ")}  t -|a3000|> N }`)).toEqual([]);
});
