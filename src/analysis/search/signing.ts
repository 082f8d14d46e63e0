// Fills in the `v`, `r` and `s` of a call, so that a search has only the signer to choose.
import { expanded, partsThroughViews } from "../../net/expand";
import { argumentUnder, type Expression, isRecovery, operandsOf, partsOf, unconverted } from "../../net/expression";
import { type Call, fire } from "../../net/fire";
import { allRootsOf, type Net, type Transition } from "../../net/net";
import type { TestKey } from "../../net/signatures";
import type { State } from "../../net/state";
import { itemsOf, type Value, withPart } from "../../net/types";

export interface Signing {
  /** In the order in which the call checks signatures. */
  signers: string[];
  keys: ReadonlyMap<string, TestKey>;
}

/** A `recover` as the interpreter meets it, and with its operands in terms of the call's arguments, once for each use. */
interface Recovery {
  digest?: Expression;
  uses: Expression[][];
}

const known = new WeakMap<Transition, Recovery[]>();

function recoveriesIn(transition: Transition): Recovery[] {
  const find = () => {
    const roots = allRootsOf(transition);
    const spelled = [...new Set(partsOf(roots.map(expanded)).filter(isRecovery))];
    return [...new Set(partsThroughViews(roots).filter(isRecovery))].map((written) => ({
      digest: operandsOf(written)[0],
      uses: spelled.filter(({ span }) => span === written.span).map((use) => operandsOf(use).slice(1).map(unconverted)),
    }));
  };
  const found = known.get(transition) ?? find();
  known.set(transition, found);
  return found;
}

/** The parameters that are nothing but parts of signatures. */
export const signatureParameters = (transition: Transition) =>
  new Set(
    recoveriesIn(transition)
      .flatMap(({ uses }) => uses.flat())
      .flatMap((part) => argumentUnder(part, 0)?.name ?? [])
      .filter((name) => transition.parameters.some((one) => one.name === name && one.type.kind !== "struct")),
  );

/** How many signers a search chooses. A loop may check several signatures with one `recover`. */
export function signersOf(transition: Transition): number {
  const count = recoveriesIn(transition).flatMap(({ uses }) => uses).length;
  return count > 0 && transition.loops.length > 0 ? 3 * count : count;
}

/** A signature that fails can hide the next, so this goes on until no new digest shows. */
export function signed(net: Net, state: State, unsigned: Call, { signers, keys }: Signing): Call {
  const given = new Map(unsigned.arguments);
  const call = { ...unsigned, arguments: given };
  for (let done = 0; done < signers.length;) {
    const wanted = digestsOf(net, state, call);
    if (wanted.length <= done) break;
    for (const [index, { digest, operands, round }] of wanted.entries()) {
      const signature = keys.get(signers[index] ?? "")?.sign(digest);
      for (const [position, value] of (signature ? [signature.v, signature.r, signature.s] : []).entries()) {
        const target = operands[position] && argumentUnder(operands[position], round);
        const whole = target && given.get(target.name);
        if (target && whole !== undefined && (target.path[0] ?? -1) < itemsOf(whole).length)
          given.set(target.name, withPart(whole, target.path, value));
      }
    }
    done = wanted.length;
  }
  return call;
}

function digestsOf(net: Net, state: State, call: Call) {
  const recoveries = recoveriesIn(call.transition);
  const found: { recovery: Recovery; digest: string; operands: Expression[]; round: number }[] = [];
  const value = (expression: Expression, digest: Value) => {
    const recovery = recoveries.find((one) => one.digest === expression);
    if (!recovery) return;
    const [earlier, { uses }] = [found.filter((one) => one.recovery === recovery).length, recovery];
    found.push({
      recovery,
      digest: String(digest),
      operands: uses[earlier % uses.length] ?? [],
      round: Math.floor(earlier / uses.length),
    });
  };
  fire(net, state, call, { value });
  return found;
}
