import { listed } from "../../net/words";
import type { Interpreter } from "../runs/run";
import { simulate, type Simulation } from "./simulate";
import { omissionsOf, settingsOf, type Settings } from "./system";

export interface Simulated extends Simulation, Pick<Settings, "span" | "rates"> {
  /** What the equations leave out. */
  notes: string[];
}

/** From the initial marking. `changed` has the rates that differ from those in the text. */
export function simulateNet({ net, start }: Interpreter, changed: Settings["rates"] = new Map()): Simulated {
  const settings = settingsOf(net);
  const rates = new Map([...settings.rates].map(([name, rate]) => [name, changed.get(name) ?? rate]));
  const notes = omissionsOf(net).map(({ what, names }) => `The equations leave out ${what} ${listed(names)}.`);
  return { ...simulate(net, start, { ...settings, rates }), span: settings.span, rates, notes };
}
