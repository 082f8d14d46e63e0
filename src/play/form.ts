// The form in which a player sets up one firing. Everything in it is text, as it is typed.
import { fairestCall } from "../analysis/runs/choose";
import { Describer } from "../analysis/runs/describe";
import { deploymentStep, type Interpreter, type Step, withoutDeployment } from "../analysis/runs/run";
import { signatureParameters, signed } from "../analysis/search/signing";
import { callFrom, inputsOf, type World } from "../analysis/search/world";
import type { OwnerAction } from "../net/administer";
import { dependsOn } from "../net/expand";
import { bodiesOf, endingOf, rootsOf, type Transition } from "../net/net";
import { grantId, SELF } from "../net/state";
import { ADDRESS, integerOf, isOfType, type Type, typeName, UINT256, type Value, ZERO_ADDRESS } from "../net/types";
import { BadValue, readValue } from "./values";

export interface Field {
  kind: "input" | "signer" | "wait" | "epochs" | "gift";
  /** Of the parameter, or of the place that a gift goes to. */
  name: string;
  type: string;
  text: string;
}

export interface Form {
  transition: string;
  caller: string;
  /** Those that the caller is to hold when it calls. */
  roles: string[];
  fields: Field[];
}

export interface Proposal {
  form: Form;
  /** Whether there is anything to choose that would change what the firing does. */
  hasChoices: boolean;
  /** The roles that each named account holds now. */
  accounts: Map<string, string[]>;
  roles: string[];
}

const SECONDS = { kind: "integer", signed: false, bits: 56 } as const;

/** Filled in with values that work, if any were found. */
export function propose(interpreter: Interpreter, world: World, transition: Transition): Proposal {
  const { net, actors } = interpreter;
  const describer = new Describer(interpreter);
  const { call, before, gifts, choice } = fairestCall(interpreter, world, transition);
  const roots = [...bodiesOf(transition).flatMap(rootsOf), ...endingOf(transition)];
  const signatures = signatureParameters(transition);
  const uses = (...kinds: string[]) => roots.some((root) => dependsOn(root, ({ kind }) => kinds.includes(kind)));
  const count = (kind: Field["kind"], name: string, value: bigint): Field => ({
    kind,
    name,
    type: "",
    text: String(value),
  });
  const fields = [
    ...inputsOf(transition)
      .filter(({ name }) => !signatures.has(name))
      .map(({ name, type }): Field => {
        const value = call.arguments.get(name) ?? "";
        return {
          kind: "input",
          name,
          type: typeName(type),
          text: type.kind === "string" ? String(value) : describer.value(value, type),
        };
      }),
    ...(choice.signing?.signers ?? []).map((signer): Field => ({
      kind: "signer",
      name: "",
      type: "address",
      text: describer.value(signer, ADDRESS),
    })),
    count("wait", "", call.now - world.now),
    ...(uses("epoch") ? [count("epochs", "", before.epoch - world.state.epoch)] : []),
    ...gifts.map(({ place, amount }) => count("gift", place.name, amount)),
  ];
  const roles = net.roles.map(({ name }) => name);
  const heldBy = (account: string, { grants } = world.state) =>
    roles.filter((role) => grants.has(grantId(role, account)));
  return {
    form: {
      transition: transition.name,
      caller: describer.value(call.caller, ADDRESS),
      roles: heldBy(call.caller, before),
      fields,
    },
    hasChoices: fields.length > 1 || uses("caller", "now", "hasRole"),
    accounts: new Map([...actors.everyone].map(([name, address]) => [name, heldBy(address)])),
    roles,
  };
}

export interface Review {
  /** By the index of the field. */
  faults: Map<number, string>;
  refusals: string[];
  /** Present if it can be taken. */
  step?: Step;
}

export function reviewForm(interpreter: Interpreter, world: World, form: Form): Review {
  const faults = new Map<number, string>();
  const transition = interpreter.transition(form.transition);
  if (!transition) return { faults, refusals: [`${form.transition} is no longer in the net.`] };
  const types = new Map(inputsOf(transition).map(({ name, type }) => [name, type]));
  const filled = form.fields.flatMap((field, index) => {
    const type: Type | undefined = {
      input: types.get(field.name),
      signer: ADDRESS,
      gift: UINT256,
      wait: SECONDS,
      epochs: SECONDS,
    }[field.kind];
    try {
      return type ? { ...field, value: readValue(field.text, type, interpreter.actors) } : [];
    } catch (thrown) {
      if (!(thrown instanceof BadValue)) throw thrown;
      faults.set(index, thrown.message);
      return [];
    }
  });
  const caller = interpreter.actors.everyone.get(form.caller) ?? form.caller;
  if (faults.size > 0) return { faults, refusals: [] };
  if (!isOfType(caller, ADDRESS) || caller === ZERO_ADDRESS || caller === SELF)
    return { faults, refusals: ["Choose a caller."] };

  const signers = filled.flatMap(({ kind, value }) => (kind === "signer" ? String(value) : []));
  if (!signers.every((signer) => interpreter.actors.keys.has(signer)))
    return { faults, refusals: ["Only an account with a name can sign."] };
  const taken = interpreter.take(
    world,
    withSignatures(stepFrom(form, caller, filled, interpreter, world), signers, interpreter, world),
  );
  if ("after" in taken) return { faults, refusals: [], step: taken.step };
  return { faults, refusals: taken.trial ? new Describer(interpreter).refusals(taken.trial) : [taken.reason] };
}

function withSignatures(step: Step, signers: string[], interpreter: Interpreter, world: World): Step {
  const { net, actors } = interpreter;
  const transition = step.firing && interpreter.transition(step.firing.transition);
  if (!step.firing || !transition || signers.length === 0) return step;
  // The usual values stand in for the signatures, which the form does not show.
  const given = new Map([...fairestCall(interpreter, world, transition).call.arguments, ...step.firing.arguments]);
  const call = signed(net, world.state, callFrom(transition, { ...step.firing, arguments: given, now: step.now }), {
    signers,
    keys: actors.keys,
  });
  return { ...step, firing: { ...step.firing, arguments: call.arguments } };
}

function stepFrom(
  form: Form,
  caller: string,
  filled: (Field & { value: Value })[],
  { net }: Interpreter,
  { state, now }: World,
): Step {
  const of = (kind: Field["kind"]) => filled.filter((field) => field.kind === kind);
  const amount = (kind: Field["kind"]) => integerOf(of(kind)[0]?.value ?? 0n);
  const preparation = net.roles.flatMap(({ name: role }): OwnerAction[] => {
    const isWanted = form.roles.includes(role);
    return isWanted === state.grants.has(grantId(role, caller))
      ? []
      : [{ kind: isWanted ? "grantRole" : "revokeRole", role, account: caller }];
  });
  if (amount("epochs") > 0n) preparation.push({ kind: "advanceEpoch", by: amount("epochs") });
  return {
    firing: {
      transition: form.transition,
      caller,
      arguments: new Map(of("input").map(({ name, value }) => [name, value])),
    },
    now: now + amount("wait"),
    preparation,
    gifts: of("gift").flatMap(({ name, value }) => (value === 0n ? [] : { place: name, amount: integerOf(value) })),
  };
}

/** The run with another value for one `param`, or why it cannot have that. */
export function withParam(interpreter: Interpreter, steps: Step[], name: string, text: string): Step[] | string {
  const { net, actors, start } = interpreter;
  const type = net.params.find((param) => param.name === name)?.type;
  try {
    const params = new Map(steps[0]?.deployment ?? start.state.params);
    const step = deploymentStep(type ? params.set(name, readValue(text, type, actors)) : params);
    const taken = interpreter.take(start, step);
    return "reason" in taken ? taken.reason : [step, ...withoutDeployment(steps)];
  } catch (thrown) {
    if (thrown instanceof BadValue) return thrown.message;
    throw thrown;
  }
}
