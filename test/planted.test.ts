// One fault at a time in four nets that hold money. `BTW_FAULTS=100 npx vitest run planted` plants them all.
import { expect, test } from "vitest";
import { findDangers } from "../src/analysis/dangers/search";
import { judgeQuickly } from "../src/analysis/verdicts/analyze";
import { Dice } from "./support/dice";
import { sample } from "./support/examples";
import { faultsIn } from "./support/faults";
import { netOf } from "./support/nets";

/** The faults that give no danger and no violation, by the reason. The reasons are model-labelled. */
const UNREPORTED = {
  "harmless: the call moves nothing, or only the caller's own money, or the same as before": [
    "auction settle: no TOP > 0",
    "auction withdraw: no due > 0",
    "escrow deposit: no amount > 0",
    "escrow refund: no HELD > 0",
    "escrow refund: no refund -|set 0|> FUNDED",
    "escrow refund: no refund -|set 0|> LOCKED",
    "escrow refund: caller as the key of refund -|HELD|> WALLET[BUYER]",
    "vault addYield: no requires owner",
    "vault deposit: no shares > 0",
    "vesting grant: no total > 0",
    "vesting grant: no requires owner",
    "vesting claim: no due > 0",
    "vesting claim: GRANTS[id].holder as the key of claim -|due|> WALLET[caller]",
  ],
  "harmless: no money can come in": ["auction start: no start -|set now + length|> END"],
  "missed: money is lost in honest use, with no stranger, and solvency still holds": [
    "auction bid: no bid -|TOP|> OWED[LEADER]",
    "auction bid: no bid -|amount|> TOP",
    "auction bid: no bid -|caller|> LEADER",
    'auction settle: no settle -|TOP|> OWED["seller"]',
    "auction withdraw: no withdraw -|due|> WALLET[caller]",
    "escrow deposit: no deposit -|amount|> HELD",
    "escrow release: no release -|HELD|> WALLET[SELLER]",
    "escrow refund: no refund -|HELD|> WALLET[BUYER]",
    "vault redeem: no redeem -|assets|> ASSET[caller]",
    "vault addYield: no addYield -|assets|> ASSETS",
    "vesting grant: no grant -|terms|> GRANTS[NEXT]",
    "vesting grant: no grant -|1|> NEXT",
    "vesting grant: no holder != address(0)",
    "vesting claim: no claim -|due|> WALLET[caller]",
  ],
  "missed: it favours the owner or a named party, who are taken to be honest": [
    "auction start: no READY -|1|> start",
    "escrow deposit: no deposit -|1|> FUNDED",
    "escrow lock: no lock -|1|> LOCKED",
    "escrow lock: no lock -|set due|> DEADLINE",
    "escrow release: no LOCKED -|1|> release",
    "escrow release: caller as the key of release -|HELD|> WALLET[SELLER]",
    "escrow release: BUYER as the key of release -|HELD|> WALLET[SELLER]",
    "escrow refund: no now >= DEADLINE",
    "vault deposit: no shares >= leastShares",
  ],
  "missed: a stranger can bend the rules, but gains no money and locks none in": [
    "auction start: no requires owner",
    "auction bid: no now < END",
    "auction bid: no amount > TOP",
    "auction bid: caller as the key of bid -|TOP|> OWED[LEADER]",
    "auction settle: no now >= END",
    "escrow deposit: no requires BUYER",
    "escrow lock: no requires SELLER",
    "escrow release: no requires BUYER",
    "escrow refund: no requires BUYER",
  ],
};

const unreported = Object.values(UNREPORTED).flat();

const faults = ["auction", "escrow", "vault", "vesting"].flatMap((name) =>
  faultsIn(sample(name)).map((fault) => ({ ...fault, name: `${name} ${fault.name}` })),
);

const dice = new Dice(Number(process.env.BTW_SEED ?? 1));
const shuffled = faults.map((fault) => ({ fault, rank: dice.below(1e6) })).sort((a, b) => a.rank - b.rank);
const planted = shuffled.slice(0, Number(process.env.BTW_FAULTS ?? 30)).map(({ fault }) => [fault.name, fault.text]);

test("each fault that has a reason is one that is planted", () => {
  expect(faults.map(({ name }) => name)).toEqual(expect.arrayContaining(unreported));
});

test.each(planted)("%s is reported, unless it has a reason", (name, text) => {
  const net = netOf(text);
  const isReported =
    findDangers(net).found.length > 0 || judgeQuickly(net).some(({ verdict }) => verdict === "violated");
  expect(isReported).toBe(!unreported.includes(name));
});
