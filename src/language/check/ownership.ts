import { partsOf } from "../../net/expression";
import { contractExpressions, type Net } from "../../net/net";
import type { Findings } from "./findings";

/** With no owner, all that needs one would be dead, or open to nobody. */
export function checkOwnerless(net: Net, findings: Findings): void {
  if (net.ownership !== "off") return;
  const fault = (span: Net["span"], what: string) =>
    findings.error("ownership", span, `${what}, but the schema has ownership off.`);
  for (const { identity, span } of findings.references.filter((one) => one.identity.kind === "role"))
    fault(span, `Only an owner can grant the role ${identity.name}`);
  for (const { name, access, base } of net.transitions) {
    for (const { span } of access.filter(
      (rule) => !base?.access.includes(rule) && rule.anyOf.some(({ kind }) => kind === "owner"),
    ))
      fault(span, `${name} is for the owner, by requires or by its name`);
  }
  const parts = new Set(contractExpressions(net));
  for (const { span } of [...parts].filter(({ kind }) => kind === "epoch"))
    fault(span, "Only an owner can advance the epoch");
  for (const { kind, span } of [...parts, ...partsOf(net.constraints.map(({ condition }) => condition))])
    if (kind === "owner") fault(span, "contractOwner() is the owner");
}
