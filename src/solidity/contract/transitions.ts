import { type Expression, type ExpressionOf, partsOf } from "../../net/expression";
import { paymentArc } from "../../net/fire";
import { arcsOf, bodiesOf, expressionsIn, onlyTests, type Transition, type View } from "../../net/net";
import { type Code, natspec, paragraphs, routine, traced } from "../print/code";
import { ownerRule, roundsOver, writeBody, writeLoop, writeSteps } from "./bodies";
import type { ContractBuilder } from "./builder";
import { Checks, type ContractCheck } from "./checks";
import type { FunctionContext } from "./context";
import { LENGTHS_DIFFER } from "./errors";
import { Frame, variablesIn } from "./frame";
import { lockModifier } from "./money";
import { recordFiring } from "./ordering";
import { PreState } from "./pre-state";
import { eachRound, Settlement } from "./settlement";

/** Adds the function for a transition. Its paragraphs are the steps of the firing rule, in order. */
export function addTransition(transition: Transition, builder: ContractBuilder): ContractCheck[] {
  const { names } = builder;
  const [frame, checks] = [new Frame(builder, transition), new Checks(builder)];
  const settlement = new Settlement(transition, frame, checks);
  const body = functionBody({ transition, frame, checks, settlement });
  const qualifiers = [
    transition === builder.net.receive ? "public" : "external",
    ...mutability(transition, builder),
    ...(builder.callsOut ? [lockModifier(builder)] : []),
    ...(ownerRule(transition) ? ["onlyOwner"] : []),
    ...(transition.result ? [`returns (${names.types.located(transition.result.type, "memory")})`] : []),
  ];
  builder.add(
    "transitions",
    traced(transition.span, [
      natspec("notice", transition.description),
      transition.parameters.map((parameter) => natspec(`param ${names.of(parameter)}`, parameter.description)),
      routine(`function ${names.of(transition)}`, frame.parameters("calldata"), qualifiers, body),
    ]),
  );
  if (transition === builder.net.receive)
    builder.add("transitions", routine("receive", [], ["external payable"], `${names.of(transition)}();`));
  return checks.all;
}

function functionBody(context: FunctionContext): Code {
  const { transition, frame, settlement } = context;
  const used = variablesIn(expressionsIn(transition));
  for (const { array } of transition.loops.flatMap((loop) => loop.items)) used.add(array);

  const own = writeBody(transition, context);
  const loops = transition.loops.map((loop) => writeLoop(loop, context));
  const [payment, fired] = [
    [settlement.checkPayment(), own.notice?.check() ?? []],
    recordFiring(transition, frame.builder, own.firstWord),
  ];
  return paragraphs([
    transition.parameters.map(({ name }) => frame.mention(name, used)),
    own.checks,
    [own.preState, settlement.totals],
    ...(loops.length === 0
      ? [
          [own.arcs, payment],
          [own.events, fired],
        ]
      : [own.arcs, own.events, ...loops, [payment, fired]]),
    settlement.calls(),
    own.notice?.call ?? [],
    own.result ? `return ${own.result.text};` : [],
  ]);
}

function mutability(transition: Transition, { net, callsOut }: ContractBuilder): string[] {
  if (paymentArc(transition)) return ["payable"];
  const emits = net.sequencing || bodiesOf(transition).some(({ emissions }) => emissions.length > 0);
  if (emits || transition.notice || !arcsOf(transition).every(onlyTests)) return [];
  const reads =
    callsOut || transition.access.length > 0 || arcsOf(transition).length > 0 || readsChain(expressionsIn(transition));
  return [reads ? "view" : "pure"];
}

export function addView(view: View, builder: ContractBuilder): ContractCheck[] {
  const { names } = builder;
  const { steps, returned } = view;
  const [frame, checks] = [new Frame(builder, view), new Checks(builder)];
  const parts = partsOf([view.value]);
  const used = new Set([
    ...variablesIn(parts),
    ...(returned.kind === "each" ? returned.items.map(({ array }) => array) : []),
  ]);
  const preState = new PreState(frame, [view.value]);
  const body = [
    view.parameters.map(({ name }) => frame.mention(name, used)),
    writeSteps(steps, view.name, used, preState, { frame, checks }),
    returned.kind === "each"
      ? returnEach(returned, preState, frame)
      : [preState.keep([returned]), `return ${preState.writer.write(returned).text};`],
  ];
  const qualifiers = [
    "public",
    readsChain(parts) ? "view" : "pure",
    `returns (${names.types.located(view.result, "memory")})`,
  ];
  const code = routine(`function ${names.of(view)}`, frame.parameters("memory"), qualifiers, body);
  builder.add("views", traced(view.span, [natspec("notice", view.description), code]));
  return checks.all;
}

function returnEach({ items: all, operand, type }: ExpressionOf<"each">, { writer }: PreState, frame: Frame): Code {
  const { rounds, differ, items } = roundsOver(all, [operand], frame);
  const [declaration, { text: result }] = frame.declare(
    type,
    `new ${frame.builder.names.types.name(type)}(${rounds.count})`,
    "result",
  );
  return [
    differ ? `if (${differ}) revert ${frame.builder.error(LENGTHS_DIFFER)}();` : [],
    declaration,
    eachRound(rounds, [items, `${result}[${rounds.index}] = ${writer.write(operand).text};`]),
    `return ${result};`,
  ];
}

const CHAIN_READS = [
  "cell",
  "caller",
  "now",
  "epoch",
  "account",
  "hasRole",
  "param",
  "held",
  "outside",
  "self",
  "chainId",
  "owner",
];

const readsChain = (parts: Expression[]): boolean =>
  parts.some((part) =>
    part.kind === "view"
      ? readsChain(partsOf([part.view.value]))
      : CHAIN_READS.includes(part.kind) || (part.kind === "builtIn" && part.name === "eip712Domain"),
  );
