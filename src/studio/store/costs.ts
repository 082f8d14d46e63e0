// Gas is measured only while it is on show, and only once the contract has stood still for a moment.
import { useEffect } from "react";
import { create } from "zustand";
import type { Costs, Surcharges } from "../../toolchain/costs";
import { presentCompilation } from "./build";
import { studio, useStudio } from "./store";
import { toolchain } from "./workers";

interface Measured {
  costs: Costs;
  surcharges: Surcharges;
}

/** In milliseconds. */
const PAUSE = 700;

/** The last of each, so that a form that opens again has it at once. Moving a node leaves the Solidity as it was. */
const useLast = create<{ [Kind in keyof Measured]?: { solidity: string; result: Measured[Kind] | "failed" } }>(
  () => ({}),
);

/** Nothing while it is being measured, or while there is no contract. */
export function useMeasured<Kind extends keyof Measured>(kind: Kind): Measured[Kind] | "failed" | undefined {
  const solidity = useStudio((state) => (presentCompilation(state)?.artifact ? state.build.contract?.text : undefined));
  const known = useLast((last) => last[kind]);
  const isKnown = known !== undefined && known.solidity === solidity;
  useEffect(() => {
    if (solidity === undefined || isKnown) return undefined;
    const measure = async () => {
      const result = await toolchain
        .ask<Promise<Costs | Surcharges>>((worker) => worker[kind](studio().build.text ?? ""))
        .catch(() => "failed");
      useLast.setState({ [kind]: { solidity, result } });
    };
    const timer = setTimeout(() => void measure(), PAUSE);
    return () => clearTimeout(timer);
  }, [kind, solidity, isKnown]);
  return isKnown ? known.result : undefined;
}

export const inGas = (gas: number) => `${gas.toLocaleString("en")} gas`;
