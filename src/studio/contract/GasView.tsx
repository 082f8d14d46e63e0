import { inGas, useMeasured } from "../store/costs";
import { useStudio } from "../store/store";

export function GasView() {
  const costs = useMeasured("costs");
  const nodes = useStudio(({ reading }) => reading.outline?.nodes);
  if (typeof costs !== "object")
    return (
      <p className="empty">
        {costs ? "The gas could not be measured." : "The gas is measured once the contract has compiled…"}
      </p>
    );
  const transitions = (nodes ?? []).flatMap(({ kind, name }) => (kind === "transition" ? name.text : []));
  const row = (name: string, gas: number | undefined) => (
    <tr key={name}>
      <th scope="row">{name}</th>
      <td>{gas === undefined ? "no call found" : inGas(gas)}</td>
    </tr>
  );
  return (
    <div className="gas-view" tabIndex={0} role="group" aria-label="Gas">
      <table>
        <tbody>
          {row("the deployment", costs.deployment)}
          {transitions.map((name) => row(name, costs.transitions.get(name)))}
        </tbody>
      </table>
      <p className="faint">
        Whole transactions, each at its first call after deployment. A call costs 21,000 before it does anything, and
        about 22,000 for each empty slot that it fills. Play shows the gas of any run.
      </p>
    </div>
  );
}
