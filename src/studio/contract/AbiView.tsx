import { Copy } from "lucide-react";
import type { AbiItem, AbiParameter } from "../../toolchain/solc";
import { copyText } from "../controls/copy";

const GROUPS: [title: string, has: (item: AbiItem) => boolean][] = [
  ["Changes state", ({ type, stateMutability = "" }) => type !== "event" && stateMutability.endsWith("payable")],
  ["Reads", ({ stateMutability }) => stateMutability === "view" || stateMutability === "pure"],
  ["Events", ({ type }) => type === "event"],
  ["Errors", ({ type }) => type === "error"],
];

const listOf = (parameters: AbiParameter[] = []) =>
  parameters.map(({ type, indexed, name }) => [type, indexed && "indexed", name].filter(Boolean).join(" ")).join(", ");

export function AbiView({ abi }: { abi: AbiItem[] | undefined }) {
  if (!abi) return <p className="empty">The ABI comes when the contract has compiled.</p>;
  return (
    <div className="abi" tabIndex={0} role="group" aria-label="ABI">
      <button className="button" onClick={() => void copyText(JSON.stringify(abi, null, 2), "The ABI")}>
        <Copy /> Copy as JSON
      </button>
      {GROUPS.map(([title, has]) => (
        <section key={title}>
          <h3>{title}</h3>
          {abi.filter(has).map(({ type, name = type, inputs, outputs }, index) => (
            <code key={index}>
              <b>{name}</b>({listOf(inputs)}){outputs?.length ? ` → ${listOf(outputs)}` : ""}
            </code>
          ))}
        </section>
      ))}
    </div>
  );
}
