import { expect, test } from "vitest";
import { EVERYDAY } from "./support/everyday";
import { example, EXAMPLE_NAMES } from "./support/examples";
import { netOf, schema } from "./support/nets";
import { Interpreter } from "../src/analysis/runs/run";
import { extentOf } from "../src/analysis/dangers/danger";
import { findDangers } from "../src/analysis/dangers/search";
import { applyEdits } from "../src/language/edit/change";
import { dangerWarnings } from "../src/warnings/dangers";
import { review } from "../src/warnings/review";

function changed(name, old, instead) {
  expect(EVERYDAY[name]).toContain(old);
  return netOf(schema(EVERYDAY[name].replaceAll(old, instead)));
}

test.each(Object.keys(EVERYDAY))("a correct %s is quiet, and all of it is reached", (name) => {
  const { found, unreached } = findDangers(netOf(schema(EVERYDAY[name])));
  expect([found.map(({ message }) => message), unreached]).toEqual([[], []]);
});

test.each(EXAMPLE_NAMES)("the example %s has no open danger", (name) => {
  expect(findDangers(netOf(example(name))).found.filter(({ accepted }) => !accepted)).toEqual([]);
});

test.each([
  ["bank", "BAL[caller] -|n|> withdraw", "", "theft", "withdraw"],
  ["bank", "BAL[caller] -|n|> withdraw", "BAL[caller] -|read n|> withdraw", "theft", "withdraw"],
  ["bank", "W[caller] -|n|> deposit", "W[caller] -|n / 2|> deposit", "theft", "deposit"],
  ["bank", "BAL[caller] -|n|> send", "", "theft", "send"],
  ["bank", "send -|n|> BAL[to]", "send -|set n|> BAL[to]", "overwrite", "send"],
  [
    "bank",
    "BAL[caller] -|n|> send  send -|n|> BAL[to]",
    "send -|set BAL[caller] - n|> BAL[caller]  send -|set BAL[to] + n|> BAL[to]",
    "theft",
    "send",
  ],
  ["bank", "requires owner { var on bool  pause -|set on|>", "{ pause -|true|>", "freeze", "pause"],
  ["token", "ALLOW[caller][who] }", "ALLOW[who][caller] }", "overwrite", "approve"],
  ["token", "ALLOW[from][caller] -|n|> pull", "ALLOW[caller][from] -|n|> pull", "overwrite", "approve|pull"],
  ["token", "requires from", "", "overwrite", "burn"],
  ["auction", "REFUND[caller] -|REFUND[caller]|> reclaim", "", "theft", "reclaim"],
  ["auction", "W[SELLER]", "W[caller]", "theft", "close"],
  ["crowdfund", "refund -|set 0|> GAVE[caller]", "", "theft", "refund"],
  ["staking", "fn(award) requires owner", "fn(award)", "theft", "award"],
  [
    "vault",
    "fn(redeem)",
    "fn(donate) { var n uint256  require(TOTAL > 0)  T[caller] -|n|> donate  donate -|n|> ASSETS }  fn(redeem)",
    "theft",
    "deposit",
  ],
  ["swap", "RY * n / (RX + n)", "RY * n / RX", "theft", "sellX|sellY"],
  ["market", "require(PRICE[id] > 0)", "", "overwrite", "buy"],
  ["market", "require(OWNERS[id] == caller)", "", "overwrite", "offer"],
  ["names", "require(HOLDER[name] == address(0))", "", "overwrite", "claim"],
  ["multisig", "fn(addSigner) requires owner", "fn(addSigner)", "takeover", "addSigner"],
  ["timelock", "requires who", "", "freeze", "extend"],
  ["shop", "requires PAYEE", "", "takeover", "setPayee"],
  ["splitter", "W[B]", "W[caller]", "theft", "split"],
  ["loan", "2 * DEBT[caller] + n <=", "n <=", "theft", "free|borrow"],
  ["wallet", "fn(nominate) requires ADMIN", "fn(nominate)", "takeover", "nominate"],
  ["wallet", "fn(succeed) requires NEXT", "fn(succeed)", "takeover", "succeed"],
  ["bounty", "require(JOBS[id].poster == caller)", "", "theft", "cancel"],
  ["bounty", "JOBS[NEXT]  post -|1|> NEXT", "JOBS[NEXT]", "overwrite|freeze", "post"],
  ["sale", "fn(setPrice) requires owner", "fn(setPrice)", "theft", "setPrice"],
  [
    "bank",
    "fn(send)",
    "fn(many) { var ns uint256[]  let had = BAL[caller]  many -|set 0|> BAL[caller]  for n in ns { require(n <= had)  many -|n|> W[caller] } }  fn(send)",
    "theft",
    "many",
  ],
  [
    "bank",
    "withdraw -|n|> W[caller] }",
    "withdraw -|n|> W[caller]  Q -|inhibit 5|> withdraw }  register Q uint256  fn(ping) { ping -|1|> Q }",
    "freeze",
    "ping",
  ],
  [
    "bank",
    "withdraw -|n|> W[caller] }",
    "withdraw -|n - n / 100|> W[caller]  withdraw -|n / 100|> W[TO] }  register TO address  initial_state { TO: caller }  fn(setTo) { var a address  setTo -|a|> TO }",
    "takeover",
    "setTo",
  ],
  ["batch", "require(OPERATOR[a][caller])", "", "overwrite", "gather"],
])("%s, with %s as '%s', has a %s in %s", (name, old, instead, kinds, transitions) => {
  const net = changed(name, old, instead);
  const { found } = findDangers(net);
  expect(found.map(({ kind, transition }) => `${kind} ${transition}`)).toContainEqual(
    expect.stringMatching(`^(${kinds}) (${transitions})$`),
  );
  for (const { steps } of found) expect(new Interpreter(net).replay(steps).obstacle).toBeUndefined();
});

test("a danger is a short run in plain words, and @accept keeps it with its reason", () => {
  const sweep = "fn(sweep) { var n uint256  sweep -|n|> W[caller] }";
  const [open, accepted] = [sweep, `# @accept A faucet.\n${sweep}`].map((text) =>
    findDangers(netOf(schema(`${EVERYDAY.bank}\n${text}`))),
  );
  expect(open.found).toMatchObject([
    {
      transition: "sweep",
      accepted: undefined,
      rightfulCaller: "owner",
      lines: ["alice: deposit(5)", "mallory: sweep(5)"],
    },
  ]);
  expect(open.found[0].message).toContain(
    "After alice calls deposit(5), mallory calls sweep(5) and leaves with 5 wei that she never paid.",
  );
  expect(accepted.found).toMatchObject([{ transition: "sweep", accepted: "A faucet." }]);
});

test("finding none says how far the search went", () => {
  const rare = "fn(rare) { var n uint256  require(n * n % 1000003 == 777777)  rare -|1|> BAL[caller] }";
  expect(extentOf(findDangers(netOf(schema(`${EVERYDAY.bank}\n${rare}`))))).toMatch(
    /^none found in [\d,]+ runs. The search never fired rare.$/,
  );
});

const dangersIn = (text) => {
  const { net, file } = review(text);
  return dangerWarnings(findDangers(net).found, file);
};

test.each([
  ["bank", "fn(sweep) { var n uint256  sweep -|n|> W[caller] }", ["Add requires owner"]],
  ["bank", "# Takes.\n# @accept\nfn(take) { var from address  BAL[from] -|1|> take }", ["Add requires from"]],
  ["bank", "fn(credit) { credit -|1|> BAL[caller] }", []],
  ["token", "fn(allow) { var o address  var n uint256  allow -|set n|> ALLOW[o][caller] }", []],
])("each fix of the danger in a %s with %s ends the warning", (name, body, restrictions) => {
  const text = schema(`${EVERYDAY[name]}\n${body}`);
  const [{ fixes }, ...others] = dangersIn(text);
  expect([fixes.map(({ title }) => title), others]).toEqual([[...restrictions, "Accept it as meant"], []]);
  for (const { edits } of fixes) expect(dangersIn(applyEdits(text, edits))).toEqual([]);
});
