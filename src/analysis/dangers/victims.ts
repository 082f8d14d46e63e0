// The honest payments that the stranger can get in ahead of.
import { arcsOf, leavesPlace } from "../../net/net";
import { type Interpreter, type Step, stepOf, type Taken } from "../runs/run";
import { accountsIn, newcomer } from "../search/actors";
import type { Trial, World } from "../search/world";
import { type Attack, balancesOf, followedBy } from "./attack";
import { HER_AMOUNT, takenOf } from "./attacker";
import type { Calls } from "./calls";
import { pursesPaidBy } from "./exits";
import { type Harms, PATIENCE } from "./harms";

/** Half as much again as she pays, so that one share is at stake where shares are rounded down. */
const AMOUNT = (3n * HER_AMOUNT) / 2n;

export class Victims {
  private readonly paymentsByWorld = new WeakMap<World, Trial[]>();
  private readonly refunds = new WeakMap<Trial, Step[]>();

  constructor(
    private readonly interpreter: Interpreter,
    private readonly calls: Calls,
    private readonly harms: Harms,
  ) {}

  /** She has gone first, and now a newcomer pays in. Only where her steps make a difference to that newcomer. */
  after(prelude: Attack): Attack[] {
    const hasSeat = this.harms.isNamedForFree(prelude);
    return this.payments(hasSeat ? prelude.end : prelude.base).flatMap((payment) => {
      const [taken] = this.harms.exits.retrace(prelude.end, [stepOf(payment)]).taken;
      return taken && (hasSeat || this.isDisturbed(payment, taken)) ? followedBy(prelude, taken) : [];
    });
  }

  /** One careful call of each transition that takes money. */
  private payments(world: World): Trial[] {
    const { net, actors } = this.interpreter;
    const address = newcomer(actors, world.state.marking);
    const others = accountsIn(world.state.marking).filter((account) => account !== actors.stranger);
    const caller = { address, accounts: [address, ...others], amount: AMOUNT };
    const found =
      this.paymentsByWorld.get(world) ??
      net.transitions
        .filter((transition) => arcsOf(transition).some(({ kind, place }) => place.money && leavesPlace(kind)))
        .flatMap((transition) => {
          const paying = this.calls
            .moves(world, transition, caller)
            .filter(({ trial }) => pursesPaidBy(trial).length > 0);
          const move = paying.find(({ size }) => size === "usual") ?? paying[0];
          return move ? this.calls.tightened(move.trial) : [];
        });
    this.paymentsByWorld.set(world, found);
    return found;
  }

  /** Whether the payer's usual way to get the money back no longer does. */
  private isDisturbed(usual: Trial, { after }: Taken): boolean {
    const { exits } = this.harms;
    const { caller } = usual.call;
    const alone = takenOf(usual).after;
    const steps =
      this.refunds.get(usual) ??
      exits.find(alone, { caller, purses: pursesPaidBy(usual), patience: PATIENCE.brief }).steps;
    this.refunds.set(usual, steps);
    const refundIn = (world: World) =>
      balancesOf(exits.retrace(world, steps).taken, caller).reduce((sum, { amount }) => sum + amount, 0n);
    return refundIn(after) < refundIn(alone);
  }
}
