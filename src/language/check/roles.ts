import type { Name, RoleSyntax } from "../syntax/tree";
import { inDependencyOrder } from "./order";
import { mayDeclare, type SchemaScope } from "./scope";

export const NOT_ROLES = ["owner", "anyone"];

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

function reportCycles({ findings, roles }: SchemaScope): void {
  inDependencyOrder(roles, (role, parent) => {
    const through = parent.text === role ? "" : `, through ${parent.text}`;
    findings.error("role-cycle", parent.span, `${role} inherits from itself${through}. Break the cycle.`);
  });
}
