import { isError, type Diagnostic } from "../../net/diagnostic";
import type { Net } from "../../net/net";
import { drawnNames } from "../layout";
import { checkMeta } from "../meta/check";
import { parse } from "../syntax/parse";
import { ofKind, type SchemaSyntax, type SourceFile } from "../syntax/tree";
import { checkConstraints } from "./claims";
import { checkCapacity, checkSettings, declared, declareEvent, declarePlace } from "./declarations";
import { Findings, type Reference } from "./findings";
import { checkRequirements, declareFixed } from "./fixed";
import { checkInitialState } from "./initial";
import { declareOutside } from "./outside";
import { checkOwnerless } from "./ownership";
import { declareRoles } from "./roles";
import { checkScenarios } from "./scenarios";
import type { SchemaScope } from "./scope";
import { declareStructs } from "./structs";
import { checkReceive, checkTransitions, declareTransition } from "./transitions";
import { checkViews } from "./views";

export interface Checked {
  file: SourceFile;
  /** In the order of the text. */
  diagnostics: Diagnostic[];
  references: Reference[];
  /** Present only if there is no error. */
  net?: Net;
  /** The net without the parts that have errors. It serves the editor, and must never be built. */
  draft?: Net;
  /** The names of the schema, for reading a claim that is not in the text. */
  scope?: SchemaScope;
}

/** Reads a `.btw` text, and reports all that is wrong with it. */
export function check(source: string | SourceFile): Checked {
  const file = typeof source === "string" ? parse(source) : source;
  const findings = new Findings();
  const scope = emptyScope(file, findings);
  const draft = file.schema && checkSchema(file.schema, scope);
  const diagnostics = [...file.diagnostics, ...findings.diagnostics].sort((a, b) => a.span.start - b.span.start);
  return {
    file,
    diagnostics,
    references: findings.references,
    draft,
    scope,
    net: diagnostics.some(isError) ? undefined : draft,
  };
}

function emptyScope(file: SourceFile, findings: Findings): SchemaScope {
  return {
    file,
    findings,
    places: new Map(),
    events: new Map(),
    structs: new Map(),
    views: new Map(),
    fixed: new Map(),
    params: new Set(ofKind(file.schema?.body, "param").map(({ name }) => name.text)),
    outsiders: new Map(),
    errors: new Set(),
    allViews: new Set(ofKind(file.schema?.body, "view").map(({ name }) => name.text)),
    transitions: new Set(),
    roles: new Map(),
  };
}

function checkSchema(schema: SchemaSyntax, scope: SchemaScope): Net {
  const { file, findings } = scope;
  const { body } = schema;
  findings.declare("schema", schema.name);
  declareStructs(ofKind(body, "struct"), scope);
  for (const place of ofKind(body, "place")) declarePlace(place, scope);
  for (const event of ofKind(body, "event")) declareEvent(event, scope);
  for (const transition of ofKind(body, "transition")) declareTransition(transition, scope);
  declareRoles(ofKind(body, "role"), scope);
  const fixed = declareFixed(
    body.items.filter((item) => item.kind === "const" || item.kind === "param"),
    scope,
  );
  for (const place of ofKind(body, "place")) checkCapacity(place, scope);
  for (const outside of ofKind(body, "outside")) declareOutside(outside, scope);
  const requirements = checkRequirements(ofKind(body, "guard"), scope);
  checkInitialState(ofKind(body, "initial"), scope);
  checkViews(ofKind(body, "view"), scope);
  const transitions = checkTransitions(ofKind(body, "transition"), scope);
  const constraints = checkConstraints(ofKind(body, "constraint"), scope);
  for (const name of drawnNames(file)) {
    if (scope.places.has(name.text)) findings.refer("place", name);
    if (scope.transitions.has(name.text)) findings.refer("transition", name);
  }
  const net: Net = {
    ...declared(schema),
    ...fixed,
    requirements,
    outsiders: [...scope.outsiders.values()].filter((outsider) => outsider !== undefined),
    receive: checkReceive(ofKind(body, "receive"), transitions, scope),
    ...checkSettings(schema, findings),
    ...checkMeta(ofKind(body, "meta"), scope),
    places: [...scope.places.values()].filter((place) => place !== undefined),
    events: [...scope.events.values()].filter((event) => event !== undefined),
    roles: [...scope.roles].map(([name, parents]) => ({ name, inherits: parents.map((parent) => parent.text) })),
    structs: [...scope.structs.values()].filter((struct) => struct !== undefined),
    views: [...scope.views.values()].filter((view) => view !== undefined),
    constraints,
    transitions,
    accounts: findings.accounts,
    scenarios: [],
    guests: [],
  };
  checkOwnerless(net, findings);
  const scenarios = checkScenarios(ofKind(body, "scenario"), net, scope);
  return { ...net, scenarios, guests: [...findings.guests].filter((name) => !net.accounts.includes(name)) };
}
