// Damaged files and links: none may throw or hang, and what passes the checker must compile.
import { expect, test } from "vitest";
import { NO_PLACEMENT } from "../src/drawing/placement";
import { fromFragment, toFragment } from "../src/formats/link";
import { openBytes } from "../src/formats/open";
import { isError } from "../src/net/diagnostic";
import { compileContract, contractOf } from "../src/workers/api/building";
import { editing } from "../src/workers/api/editing";
import { read } from "../src/workers/api/reading";
import { solc } from "./support/solc";
import { Dice } from "./support/dice";
import { example, EXAMPLE_NAMES, ORDER_MODEL } from "./support/examples";
import { exported, LOLA_NET, PETRINAUT_NET, TINA_NET } from "./support/formats";
import { randomNet } from "./support/random-net";

const ROUNDS = Number(process.env.BTW_FUZZ ?? 400);
const SEED = Number(process.env.BTW_SEED ?? 1);

const SCRAPS = [
  ..."{ } ( ) [ ] < > , : . ' \" # \\ - ! ? & = / -| |> || 0 -1 1e400 0.5 0x null true [] {} é 💥 \0 \r \u2028 */".split(
    " ",
  ),
  ..."caller now epoch owner for in let return read set inhibit map string bool int8 bytes ether erc20 float64 meta".split(
    " ",
  ),
  ...["__proto__", "constructor", "this", "2".repeat(80), "&#0;", "&x;", "<![CDATA[", "<!DOCTYPE x>", "(".repeat(300)],
];

/** Most changes put a word where another was, so that many files stay valid and reach the later stages. */
function damaged(dice, text) {
  const tokens = text.replace(/^\s*#(?! @).*$/gm, "").match(/[\p{L}\w]+|\s+|[^]/gu);
  const words = tokens.flatMap((token, index) => (/\w/.test(token) ? index : []));
  dice.some(1, 2, () => {
    const [at, word] = [dice.below(tokens.length), dice.pick(words)];
    const isAlike = (index) => /^[A-Z]/.test(tokens[index]) === /^[A-Z]/.test(tokens[word]);
    dice.pick([
      () => (tokens[word] = tokens[dice.pick(words.filter(isAlike))]),
      () => (tokens[word] = dice.pick(SCRAPS)),
      () => (tokens[at] += dice.pick(SCRAPS)),
      () => tokens.fill("", at, at + dice.below(12)),
      () => (tokens[at] += tokens.slice(word, word + dice.below(40)).join("")),
      () => {
        const [old, scrap] = [tokens[word], dice.pick(SCRAPS)];
        tokens.forEach((token, index) => token === old && (tokens[index] = scrap));
      },
    ])();
  });
  return tokens.join("");
}

/** Swaps one value for another of any kind, and leaves the JSON well formed. */
function misshapen(dice, text) {
  const slots = [];
  const json = JSON.parse(text, function (key, value) {
    if (key) slots.push([this, key]);
    return value;
  });
  const [[holder, key], [other, otherKey]] = [dice.pick(slots), dice.pick(slots)];
  holder[key] = dice.pick([
    null,
    undefined,
    -1,
    1e300,
    0.5,
    true,
    [],
    [[]],
    [null],
    {},
    dice.pick(SCRAPS),
    structuredClone(other[otherKey]),
  ]);
  return JSON.stringify(json);
}

/** Returns whether the file was a net. Only some are compiled, since solc takes most of the time. */
async function survives(content, compiles) {
  const { written, diagnostics } = openBytes(Buffer.from(content));
  if (!written) {
    expect(diagnostics.some(isError)).toBe(true);
    return false;
  }
  const { text } = written;
  const { problems } = await read(text, NO_PLACEMENT);
  editing.format(text);
  editing.complete(text, text.length >> 1);
  if (problems.some(isError) || text.trim() === "") return false;
  if (contractOf(text).contract && compiles) expect(compileContract(solc, text).problems).toEqual([]);
  return true;
}

const NETS = EXAMPLE_NAMES.map(example);
const inFormat = (format) => NETS.map((text) => exported(text, format).file);
const asJson = (samples) => (dice) => dice.pick([damaged, misshapen])(dice, dice.pick(samples));
const PNML = inFormat("pnml");

test.each([
  [".btw", (dice) => damaged(dice, dice.chance(60) ? dice.pick(NETS) : randomNet(dice))],
  ["a JSON model", asJson([...inFormat("json"), ...NETS.map(() => ORDER_MODEL)])],
  ["PNML", (dice) => damaged(dice, dice.pick(PNML))],
  ["pflow", asJson(inFormat("pflow"))],
  ["Petrinaut's JSON", asJson([PETRINAUT_NET])],
  ["a Tina net", (dice) => damaged(dice, TINA_NET)],
  ["a LoLA net", (dice) => damaged(dice, LOLA_NET)],
  ["a compiled schema", asJson(inFormat("schema"))],
])("%s, damaged", async (_, make) => {
  let valid = 0;
  for (let seed = SEED; seed < SEED + ROUNDS; seed++) {
    const content = make(new Dice(seed));
    try {
      if (await survives(content, valid % Number(process.env.BTW_COMPILE_EVERY ?? 12) === 0)) valid++;
    } catch (error) {
      throw new Error(`Seed ${seed}:\n${content}`, { cause: error });
    }
  }
  expect(valid).toBeGreaterThan(ROUNDS / 50);
});

test("a damaged link gives a text or a reason", () => {
  const [dice, fragment] = [new Dice(SEED), toFragment(example("counter"))];
  for (let round = 0; round < 5 * ROUNDS; round++) {
    const at = dice.below(fragment.length);
    const tail = dice.chance(20) ? "" : fragment.slice(at + dice.below(3));
    const answer = fromFragment(fragment.slice(0, at) + dice.pick([..."Aaz09_-.%é", ""]) + tail);
    expect(answer.text ?? answer.problem).toEqual(expect.any(String));
  }
});
