import { inGas, useMeasured } from "../store/costs";

/** It keeps its line while it is being measured, so that the form does not jump. */
export function FiringGas({ name }: { name: string }) {
  const costs = useMeasured("costs");
  const gas = typeof costs === "object" ? costs.transitions.get(name) : undefined;
  return (
    <p className="field-hint gas-hint">
      {gas !== undefined ? `Its first call costs ${inGas(gas)}.` : costs && "No call was found to measure its gas by."}
    </p>
  );
}

export function SettingGas({ setting }: { setting: "sequencing" | "ownership" }) {
  const all = useMeasured("surcharges");
  const own = typeof all === "object" ? all[setting] : undefined;
  const subject = setting === "ownership" ? "An owner" : "That";
  const each =
    own?.firing === undefined
      ? ""
      : `, and ${own.firing < 50 ? "next to nothing" : own.firing.toLocaleString("en")} to a firing`;
  return (
    <p className="field-hint gas-hint">
      {own
        ? `${subject} adds ${inGas(own.deployment)} to the deployment${each}.`
        : typeof all === "object" && "This net needs an owner."}
    </p>
  );
}
