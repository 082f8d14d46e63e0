import { PRECEDENCE, SENT } from "../../net/expression";
import { paymentArc } from "../../net/fire";
import { addressesIn, type Arc, arcsOf, type Loop, type Place, type Transition } from "../../net/net";
import { showExpression } from "../../net/show";
import { purseOf } from "../../net/state";
import { UINT256 } from "../../net/types";
import { block, type Code, natspec, traced } from "../print/code";
import { pascalCase } from "../print/namespace";
import type { Checks } from "./checks";
import { recipientError, WRONG_PAYMENT } from "./errors";
import { type Fragment, within } from "./fragments";
import type { Frame } from "./frame";
import { pull, send } from "./money";

/** The rounds of a `for`: how many there are, and the variable that counts them. */
interface Rounds {
  count: string;
  index: string;
}

export const eachRound = ({ count, index }: Rounds, body: Code) =>
  block(`for (uint256 ${index} = 0; ${index} < ${count}; ${index}++)`, body);

/** The money of one function. Arcs only note what is due: it moves at the end, when no state is left to change. */
export class Settlement {
  /** Declares a running total wherever more than one arc or round takes the same money. */
  readonly totals: Code[] = [];
  private readonly owed = new Map<string, { place: Place; amount: string; isTotal: boolean }>();
  private readonly itemPulls: Code[] = [];
  private readonly sends: Code[] = [];
  private readonly deferred = new Map<Arc, string>();

  constructor(
    private readonly transition: Transition,
    private readonly frame: Frame,
    private readonly checks: Checks,
  ) {
    const takers = arcsOf(transition).filter(
      ({ kind, place }) => kind === "input" && place.money && place.money !== "erc721",
    );
    for (const arc of takers) {
      const { place } = arc;
      const isAlone =
        transition.arcs.includes(arc) &&
        takers.every((other) => other === arc || purseOf(other.place) !== purseOf(place));
      if (isAlone || this.owed.has(purseOf(place))) continue;
      const [declaration, total] = frame.declare(UINT256, "0", `owed${pascalCase(place.name)}`);
      this.totals.push(declaration);
      this.owed.set(purseOf(place), { place, amount: total.text, isTotal: true });
    }
  }

  /** Declares the lists in which the rounds note what they send, and the tokens of a collection that they take. */
  enterLoop(loop: Loop, rounds: Rounds): Code {
    const { frame } = this;
    const senders = loop.arcs.filter(({ kind, place }) => kind === "output" && place.money);
    const lists = senders.map((arc) => ({ arc, name: frame.reserve("payouts") }));
    const sends = lists.map(({ arc, name }) => {
      const entry = `${name}[${rounds.index}]`;
      this.deferred.set(arc, entry);
      return traced(arc.span, send(arc.place, `${entry}.to`, `${entry}.amount`, frame.builder));
    });
    if (sends.length > 0) this.sends.push(eachRound(rounds, sends));
    const takers = loop.arcs.filter(({ kind, place }) => kind === "input" && place.money === "erc721");
    return [
      lists.map(({ name }) => `${this.payoutType()}[] memory ${name} = new ${this.payoutType()}[](${rounds.count});`),
      takers.map((arc) => this.deferPulls(arc, rounds)),
    ];
  }

  private deferPulls(arc: Arc, rounds: Rounds): Code {
    const name = this.frame.reserve("pulled");
    const entry = `${name}[${rounds.index}]`;
    this.deferred.set(arc, entry);
    this.itemPulls.push(eachRound(rounds, traced(arc.span, pull(arc.place, entry, this.frame.builder))));
    return `uint256[] memory ${name} = new uint256[](${rounds.count});`;
  }

  add(arc: Arc, [account]: Fragment[], weight: Fragment): Code {
    if (arc.kind === "input" || !account)
      return arc.place.money === "erc721" ? this.takeItem(arc, weight) : this.take(arc.place, weight);
    const to = within(account, PRECEDENCE.atom);
    const isNoAccount = { text: `${to} == address(0) || ${to} == address(this)` };
    // The contract never calls itself, so the caller is always an account.
    const check = this.paysCaller(arc)
      ? []
      : this.checks.revertIf(isNoAccount, { kind: "recipient", check: arc }, recipientError(arc));
    const entry = this.deferred.get(arc);
    if (entry) return [check, `${entry} = ${this.payoutType()}(${to}, ${weight.text});`];
    this.sends.push(traced(arc.span, send(arc.place, to, weight.text, this.frame.builder)));
    return check;
  }

  checkPayment(): Code {
    const arc = paymentArc(this.transition);
    const amount = arc && this.owed.get(purseOf(arc.place))?.amount;
    return arc && amount !== SENT
      ? this.checks.revertIf({ text: `msg.value != ${amount}` }, { kind: "payment", check: arc }, WRONG_PAYMENT)
      : [];
  }

  /** Tokens come in first, so that a firing can pass on what it takes. */
  calls(): Code {
    const tokens = [...this.owed.values()].filter(({ place }) => place.money === "erc20");
    return [tokens.map(({ place, amount }) => pull(place, amount, this.frame.builder)), this.itemPulls, this.sends];
  }

  private paysCaller(arc: Arc): boolean {
    const { access, arcs } = this.transition;
    const surelyCaller = arcs.includes(arc) ? addressesIn(access.filter(({ anyOf }) => anyOf.length === 1)) : [];
    return arc.keys.every(
      (key) => key.kind === "caller" || surelyCaller.some((party) => showExpression(party) === showExpression(key)),
    );
  }

  private takeItem(arc: Arc, id: Fragment): Code {
    const entry = this.deferred.get(arc);
    if (entry) return `${entry} = ${id.text};`;
    this.itemPulls.push(traced(arc.span, pull(arc.place, id.text, this.frame.builder)));
    return [];
  }

  private take(place: Place, weight: Fragment): Code {
    const owed = this.owed.get(purseOf(place));
    if (owed?.isTotal) return `${owed.amount} += ${weight.text};`;
    this.owed.set(purseOf(place), { place, amount: weight.text, isTotal: false });
    return [];
  }

  private payoutType(): string {
    return this.frame.builder.once("structs", "Payout", (name) => [
      natspec("dev", "What a round of a loop sends. It waits until all the rounds are done."),
      block(`struct ${name}`, ["address to;", "uint256 amount;"]),
    ]);
  }
}
