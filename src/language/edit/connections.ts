export interface Endpoint {
  kind: "place" | "transition";
  name: string;
}

/** Why an arc cannot run from `source` to `target`, if it cannot. */
export function whyNotConnect(source: Endpoint, target: Endpoint): string | undefined {
  if (source.kind !== target.kind) return undefined;
  const other = otherKind(source.kind);
  if (source.name === target.name) return `An arc cannot end where it starts. Lead it to a ${other}.`;
  return `An arc cannot join two ${source.kind}s. Put a ${other} between ${source.name} and ${target.name}.`;
}

export const otherKind = (kind: Endpoint["kind"]) => (kind === "place" ? "transition" : "place");
