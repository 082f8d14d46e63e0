// Text that a Solidity developer would read as one thing, and that means another.
import { OWNER_ONLY } from "../language/check/access";
import type { Checked } from "../language/check/check";
import type { Identity } from "../language/check/findings";
import { editBetween } from "../language/edit/change";
import { indentAt, insertAt, removeItems } from "../language/edit/items";
import { freeName, wordsIn } from "../language/edit/names";
import { EditRefusal } from "../language/edit/refusal";
import { rename } from "../language/edit/rename";
import { EditSession } from "../language/edit/session";
import { setRequires } from "../language/edit/statements";
import { lineEndOf } from "../language/lines";
import { type SourceFile, textOf, type TransitionSyntax } from "../language/syntax/tree";
import type { Diagnostic, Fix, Span } from "../net/diagnostic";
import { partsOf } from "../net/expression";
import { arcsOf, contractExpressions, deploymentRoots, type Net, type Transition } from "../net/net";
import { declarationsOf } from "./unused";

/** A fix that renames checks the whole text again, so only so many warnings get one. */
const MOST_RENAMES = 8;

export function surprises(net: Net, checked: Checked): Diagnostic[] {
  const declarations = declarationsOf(checked.file, "transition");
  const renamer = new Renamer(checked);
  const inTransitions = net.transitions.flatMap((transition) => {
    const syntax = declarations.get(transition.name);
    if (!syntax) return [];
    return [
      ...ownerParameter(transition, syntax, renamer),
      ...(transition === net.receive ? [] : specialName(transition, renamer)),
      ...paidForOwnerOnly(transition, syntax),
      ...requireAfterLoop(syntax, checked.file),
    ];
  });
  return [...inTransitions, ...accountsOfConstraints(net)];
}

const warning = (code: string, span: Span, message: string, fixes: Fix[] = []): Diagnostic[] => [
  { severity: "warning", code, message, span, fixes },
];

class Renamer {
  private left = MOST_RENAMES;

  constructor(private readonly checked: Checked) {}

  /** `finish` may edit the renamed text further. */
  fix(
    identity: Identity,
    wanted: string,
    title: (name: string) => string,
    finish?: (session: EditSession) => void,
  ): Fix[] {
    if (this.left-- <= 0) return [];
    const { text } = this.checked.file;
    const [session, name] = [new EditSession(this.checked), freeName(wanted, wordsIn(text))];
    try {
      rename(session, identity, name);
      finish?.(session);
    } catch (thrown) {
      if (thrown instanceof EditRefusal) return [];
      throw thrown;
    }
    return [{ title: title(name), edits: [editBetween(text, session.file.text)] }];
  }
}

function ownerParameter(
  { name, access, base }: Transition,
  { requires }: TransitionSyntax,
  renamer: Renamer,
): Diagnostic[] {
  const [party] = access
    .slice(base?.access.length)
    .flatMap(({ anyOf }) => anyOf)
    .flatMap((one) => (one.kind === "address" && one.name === "owner" && one.address.kind === "parameter" ? one : []));
  if (!party || !requires) return [];
  const identity: Identity = { kind: "parameter", name: "owner", within: name };
  const written = requires.parts.map((part) => part.map(({ text }) => text).join(" or ")).join(", ");
  const restore = (session: EditSession) => session.apply(setRequires(session.get("transition", name), written));
  return warning(
    "owner-parameter",
    party.address.span,
    `owner is the parameter here, not the contract's owner: anyone can call ${name} by passing their own address. Rename the parameter.`,
    [
      ...renamer.fix(identity, "account", (to) => `Rename it to ${to}, and require the contract's owner`, restore),
      ...renamer.fix(identity, "holder", (to) => `Rename it to ${to}, and require ${to}`),
    ],
  );
}

const SPECIAL_NAMES = new Map([
  [
    "constructor",
    {
      instead: "configure",
      unlike:
        "It does not run at deployment, and can be called again at any time. Put starting values in initial_state, or rename it.",
    },
  ],
  [
    "receive",
    {
      instead: "deposit",
      unlike:
        "It does not run when ether is sent with no call. For that, rename it, and write receive and its name outside any fn.",
    },
  ],
  [
    "fallback",
    {
      instead: "handle",
      unlike: "It does not run when a call matches no function: the contract refuses that. Rename it.",
    },
  ],
]);

function specialName({ name, span }: Transition, renamer: Renamer): Diagnostic[] {
  const special = SPECIAL_NAMES.get(name);
  if (!special) return [];
  const fixes = renamer.fix({ kind: "transition", name }, special.instead, (to) => `Rename it to ${to}`);
  return warning(
    "special-name",
    span,
    `${name} is an ordinary fn here, not Solidity's ${name}. ${special.unlike}`,
    fixes,
  );
}

function paidForOwnerOnly(transition: Transition, syntax: TransitionSyntax): Diagnostic[] {
  const { name, span } = transition;
  // A harvest is the owner's own money coming in.
  if (syntax.requires || !OWNER_ONLY.includes(name) || !/mint/i.test(name)) return [];
  const price = arcsOf(transition).find(
    ({ kind, keys }) => kind === "input" && keys.some((key) => key.kind === "caller"),
  );
  if (!price) return [];
  return warning(
    "paid-mint",
    span,
    `${name} takes payment from ${price.place.name}, but only the owner can call it: that is the default for this name. Say who may, with requires.`,
    ["anyone", "owner"].map((who) => ({ title: `Add requires ${who}`, edits: setRequires(syntax, who) })),
  );
}

function requireAfterLoop({ body }: TransitionSyntax, file: SourceFile): Diagnostic[] {
  const loop = body?.items.find(({ kind }) => kind === "loop");
  if (!body || !loop) return [];
  // The lets go along, since a require may use them.
  const late = body.items.filter(
    ({ kind, span }) => (kind === "guard" || kind === "let") && span.start > loop.span.start,
  );
  const gap = lineEndOf(file.text) + indentAt(file, loop.span.start);
  const moved = insertAt(loop.span.start, late.map(({ span }) => textOf(file, span) + gap).join(""));
  const message =
    "This require stands after a for, but is checked before it, on the state before the firing. " +
    "To limit what the rounds do, put it inside the for, or give the place a capacity.";
  return late
    .filter(({ kind }) => kind === "guard")
    .flatMap(({ span }) =>
      warning("require-after-loop", span, message, [
        { title: "Move it above the for", edits: [moved, ...removeItems(file, late)] },
      ]),
    );
}

function accountsOfConstraints(net: Net): Diagnostic[] {
  if (net.accounts.length === 0) return [];
  const seen = new Set(
    [...contractExpressions(net), ...partsOf(deploymentRoots(net))].flatMap((part) =>
      part.kind === "account" ? part.name : [],
    ),
  );
  return partsOf(net.constraints.map(({ condition }) => condition)).flatMap((part) => {
    if (part.kind !== "account" || seen.has(part.name)) return [];
    seen.add(part.name);
    const message =
      `Only a constraint names the account ${part.name}, yet that makes it a parameter of the constructor. ` +
      "To say something of every account, use all, sum, count, minOf or maxOf.";
    return warning("constraint-account", part.span, message);
  });
}
