import { spanOver } from "../../net/diagnostic";
import type { AccessRule, Party } from "../../net/net";
import { setRequires } from "../edit/statements";
import { isNearMiss } from "../suggest";
import type { Name, TransitionSyntax } from "../syntax/tree";
import { checkExpression } from "./expressions";
import { replaceWith } from "./findings";
import { useRole } from "./roles";
import { FIXED_WORDS, type Scope } from "./scope";

/** With no `requires`, these are owner-only, as in bitwrap. */
export const OWNER_ONLY = ["mint", "tokenMint", "vaultHarvest", "createPoll", "closePoll"];

export const isOwnerOnlyByName = ({ name, abiName }: TransitionSyntax) =>
  [name, abiName].some((one) => OWNER_ONLY.includes(one?.text ?? ""));

export function checkAccess(syntax: TransitionSyntax, scope: Scope): AccessRule[] {
  const { name, requires } = syntax;
  if (requires) return requires.parts.flatMap((part) => checkPart(part, scope));
  if (isOwnerOnlyByName(syntax)) return [{ anyOf: [{ kind: "owner", name: "owner" }], span: name.span }];
  if (name.text.startsWith("mint") && !syntax.base) {
    const message = `${name.text} has no requires, so anyone can fire it. Only a fn called exactly mint is owner-only by default.`;
    const fixes = ["owner", "anyone"].map((who) => ({ title: `Add requires ${who}`, edits: setRequires(syntax, who) }));
    scope.findings.warn("open-mint", name.span, message, ...fixes);
  }
  return [];
}

/** A part that anyone satisfies is no rule at all. */
function checkPart(names: Name[], scope: Scope): AccessRule[] {
  const parties = names.map((name) => checkParty(name, scope));
  const [first, last] = [names[0], names.at(-1)];
  if (!first || !last || !parties.every((party) => party !== undefined)) return [];
  return [{ anyOf: parties, span: spanOver(first.span, last.span) }];
}

function checkParty(name: Name, scope: Scope): Party | undefined {
  const { text, span } = name;
  if (isAddress(text, scope)) {
    const address = checkExpression({ kind: "reference", name, keys: [], span }, scope);
    return address && { kind: "address", name: text, address };
  }
  if (text === "owner") return { kind: "owner", name: text };
  if (text === "anyone") return undefined;
  if (!scope.roles.has(text)) warnOfUnlikelyRole(name, scope);
  useRole(name, scope);
  return { kind: "role", name: text };
}

function isAddress(name: string, { parameters, places, fixed }: Scope): boolean {
  const place = places.get(name);
  if (fixed.get(name)?.type.kind === "address") return true;
  return parameters.get(name)?.type.kind === "address" || (place?.keys.length === 0 && place.cell.kind === "address");
}

/** Any unknown name is a role, so a slip of the finger would silently change who may fire. */
function warnOfUnlikelyRole({ text, span }: Name, scope: Scope): void {
  const { findings, parameters, places, roles } = scope;
  const message = `${text} is read as a role here`;
  if (
    parameters.get(text) ||
    places.get(text) ||
    scope.fixed.get(text) ||
    scope.allLocals.has(text) ||
    scope.views.has(text) ||
    FIXED_WORDS.includes(text)
  ) {
    return findings.warn(
      "unlikely-role",
      span,
      `${message}: only a parameter or register of type address names an account.`,
    );
  }
  const addresses = [...parameters.keys(), ...places.keys(), ...scope.fixed.keys()].filter((name) =>
    isAddress(name, scope),
  );
  const likely = [...addresses, ...roles.keys(), "owner", "anyone"].find((name) => isTypoOf(text, name));
  if (!likely) return;
  findings.warn(
    "unlikely-role",
    span,
    `${message}. Did you mean ${likely}? If not, declare role ${text}.`,
    replaceWith(span, likely),
  );
}

/** Names such as `signer1` and `signer2` are meant to be alike. */
const isTypoOf = (text: string, name: string) =>
  name.length >= 4 && isNearMiss(text, name) && text.replace(/\d/g, "") !== name.replace(/\d/g, "");
