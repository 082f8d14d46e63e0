// An attack in plain words.
import { ADDRESS, highest, isEmptyValue, UINT256 } from "../../net/types";
import { counted } from "../../net/words";
import type { Describer } from "../runs/describe";
import type { Taken } from "../runs/run";
import type { Attack, Harm, Money } from "./attack";
import type { Change } from "./effects";

const HEADLINES = {
  theft: "Money is open to anyone.",
  overwrite: "What others hold is open to anyone.",
  takeover: "A place of trust is open to anyone.",
  freeze: "Money can be locked in by anyone.",
};

const MOST_HONEST_STEPS = 3;

const sum = ({ place, amount }: Money) => `${amount} ${place.money === "ether" ? "wei" : `of ${place.name}`}`;

const joined = (parts: string[]) =>
  parts.length > 1
    ? `${parts.slice(0, -1).join(", ")}${parts.length > 2 ? "," : ""} and ${parts.at(-1)}`
    : parts.join();

export function storyOf(harm: Harm, before: Taken[], attack: Attack, describer: Describer): string {
  const deeds = withoutRepeats(deedsOf(attack.taken, describer)).join(", then ");
  return shortened(
    `${HEADLINES[harm.kind]} ${opening(before, describer)}, ${deeds}${ending(harm, attack, describer)}.`,
  );
}

/** The run has the values in full. */
const shortened = (story: string) =>
  story
    .replaceAll(String(highest(UINT256)), "2^256 - 1")
    .replace(/\b(0x[\da-f]{6})[\da-f]{58}\b/g, "$1…")
    .replace(/\b([1-9])(0{9,})\b/g, (_, first: string, zeros: string) => `${first}e${zeros.length}`);

function opening(before: Taken[], describer: Describer): string {
  const deeds = deedsOf(before.slice(before.length > MOST_HONEST_STEPS ? -1 : 0), describer);
  if (before.length > MOST_HONEST_STEPS)
    return `After ${counted(before.length, "honest step")}, in the last of which ${joined(deeds)}`;
  return before.length > 0 ? `After ${joined(deeds)}` : "Right after deployment";
}

function deedsOf(taken: Taken[], describer: Describer): string[] {
  let last = "";
  return taken.flatMap((one) => {
    const giver = one.step.giver ? describer.value(one.step.giver, ADDRESS) : "an outsider";
    const { title, caller = giver } = describer.step(one);
    const wait = one.step.now - one.before.now;
    const deeds = [
      ...one.gifts.map((gift) => [giver, `sends ${sum(gift)} straight to the contract`]),
      ...(wait > 0n ? [[caller, `waits ${duration(wait)}`]] : []),
      ...(one.trial ? [[caller, `calls ${title}`]] : []),
    ];
    return deeds.map(([who = "", deed]) => `${who === last ? "" : `${(last = who)} `}${deed}`);
  });
}

function withoutRepeats(deeds: string[]): string[] {
  const series: { deed: string; times: number }[] = [];
  for (const deed of deeds) {
    const last = series.at(-1);
    if (last && ` ${last.deed}`.endsWith(` ${deed}`)) last.times++;
    else series.push({ deed, times: 1 });
  }
  return series.map(({ deed, times }) => (times === 1 ? deed : `${deed} ${times === 2 ? "twice" : `${times} times`}`));
}

function duration(seconds: bigint): string {
  const day = 86_400n;
  if (seconds % (365n * day) === 0n) return counted(seconds / (365n * day), "year");
  return seconds % day === 0n ? counted(seconds / day, "day") : counted(seconds, "second");
}

function ending(harm: Harm, { stranger, taken }: Attack, describer: Describer): string {
  const name = (account: string) => describer.value(account, ADDRESS);
  const cell = (change: Change) => change.place.name + describer.keys(change) + change.suffix;
  const she = taken.at(-1)?.step.firing?.caller === stranger ? " and" : `, and ${name(stranger)}`;
  switch (harm.kind) {
    case "theft": {
      const { gain, victim } = harm;
      const loss =
        victim &&
        `. Of the ${sum(victim.paid)} that ${name(victim.account)} paid, a way was found to get back only ${victim.left}`;
      return `${she} leaves with ${sum(gain)} that she never paid${loss ?? ""}`;
    }
    case "overwrite": {
      const { change, holder } = harm;
      const [from, to] = [change.before, change.value].map((value) => describer.value(value, change.type));
      return `, which changes ${cell(change)} from ${from} to ${to}, though ${name(holder)} never agreed and gets nothing for it`;
    }
    case "takeover": {
      const { change, trustedBy, gain } = harm;
      const former =
        change.type.kind === "address" && !isEmptyValue(change.before, ADDRESS)
          ? ` in place of ${name(String(change.before))}`
          : "";
      const seat = `${change.type.kind === "address" ? `becomes ${cell(change)}` : `gets into ${change.place.name}`}${former} for free`;
      return `${she} ${gain ? `leaves with ${sum(gain)}, since she ${seat}` : `${seat}, which lets her call ${trustedBy?.name}`}`;
    }
    case "freeze": {
      const way = [...new Set(harm.exit.flatMap(({ firing }) => firing?.transition ?? []))];
      return `. Before that, ${joined(way)} could take out ${sum(harm.frozen)}. Now the money stays, and no other way out was found`;
    }
  }
}
