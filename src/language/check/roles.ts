import type { Name, RoleSyntax } from "../syntax/tree";
import { mayDeclare, type SchemaScope } from "./scope";

const NOT_ROLES = ["owner", "anyone"];

export function declareRoles(declarations: RoleSyntax[], scope: SchemaScope): void {
  const { findings, roles } = scope;
  const isRoleName = (name: Name) => {
    if (!NOT_ROLES.includes(name.text)) return true;
    return findings.error(
      "reserved-name",
      name.span,
      `${name.text} has its own meaning after requires, so it cannot be a role.`,
    );
  };
  for (const { name, inherits } of declarations) {
    if (!isRoleName(name) || !mayDeclare(findings, name, roles)) continue;
    findings.declare("role", name);
    roles.set(name.text, inherits.filter(isRoleName));
  }
  for (const parent of [...roles.values()].flat()) useRole(parent, scope);
  reportCycles(scope);
}

/** A role needs no declaration: naming it is enough. */
export function useRole(name: Name, { findings, roles }: SchemaScope): void {
  findings.refer("role", name);
  if (!roles.has(name.text)) roles.set(name.text, []);
}

/** Depth first, with its own stack, since a chain of roles may be longer than the call stack is deep. */
function reportCycles({ findings, roles }: SchemaScope): void {
  const visits = new Map<string, "open" | "done">();
  for (const root of roles.keys()) {
    const path = visits.has(root) ? [] : [{ role: root, next: 0 }];
    for (let top = path.at(-1); top; top = path.at(-1)) {
      const parent = roles.get(top.role)?.[top.next++];
      visits.set(top.role, parent ? "open" : "done");
      if (!parent) path.pop();
      else if (!visits.has(parent.text)) path.push({ role: parent.text, next: 0 });
      else if (visits.get(parent.text) === "open") {
        const through = parent.text === top.role ? "" : `, through ${parent.text}`;
        findings.error("role-cycle", parent.span, `${top.role} inherits from itself${through}. Break the cycle.`);
      }
    }
  }
}
