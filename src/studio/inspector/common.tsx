// Fields that several forms have.
import { arcId } from "../../language/arc-id";
import type { Identity } from "../../language/check/findings";
import type { InLoop, StepsOutline } from "../../language/definitions";
import type { Command } from "../../language/edit/commands";
import { lineagesAmong } from "../../language/lineage";
import type { NodeOutline, Outline, TransitionOutline } from "../../language/outline";
import { ARC_WORDS } from "../../language/syntax/statements";
import { leavesPlace } from "../../net/net";
import { inspect } from "../store/selection";
import { AddSelect, Messages, Section, Select, TextInput } from "./fields";

export function NameInput({ label, of }: { label: string; of: Identity }) {
  return <TextInput label={label} value={of.name} change={(name) => [["rename", of, name.trim()]]} />;
}

export function DescriptionInput({ label, of, value }: { label: string; of: Identity; value: string }) {
  return (
    <TextInput
      label={label}
      isProse
      placeholder="What it is for"
      value={value}
      change={(text) => [["describe", of, text]]}
    />
  );
}

export function NameAndDescription({
  kind,
  item,
}: {
  kind: Identity["kind"];
  item: Pick<Outline, "name" | "description">;
}) {
  const identity = { kind, name: item.name.text };
  return (
    <Section title="Name">
      <NameInput label="Name" of={identity} />
      <Messages at={item.name.span} />
      <DescriptionInput label="Description" of={identity} value={item.description} />
    </Section>
  );
}

export const transitionsIn = ({ nodes }: Outline) => nodes.filter((node) => node.kind === "transition");

/** The transition, after those that it extends. */
export const lineageIn = (outline: Outline, transition: TransitionOutline) =>
  lineagesAmong(transitionsIn(outline))(transition);

export function takesEther(transition: TransitionOutline, outline: Outline): boolean {
  const names = lineageIn(outline, transition).map(({ name }) => name.text);
  const wallets = outline.nodes.flatMap((node) =>
    node.kind === "place" && node.cellType === "ether" ? node.name.text : [],
  );
  return outline.arcs.some(
    (arc) => arc.kind === "input" && names.includes(arc.transition) && wallets.includes(arc.place),
  );
}

/** The names that an expression in this transition can use. */
export function valuesIn(transition: TransitionOutline, outline: Outline, type?: string): string[] {
  const lineage = lineageIn(outline, transition);
  const kindOf = (name: string) => name.replace(/^(u?int\d*|amount)$/, "number");
  const all = [
    ...lineage.flatMap(({ parameters }) => parameters).map((parameter) => [parameter.name.text, parameter.type]),
    ["caller", "address"],
    ...(takesEther(transition, outline) ? [["msg.value", "uint256"]] : []),
    ...outline.nodes.flatMap((node) =>
      node.kind === "place" && node.keyTypes.length === 0 && !node.isMoney ? [[node.name.text, node.cellType]] : [],
    ),
    ...outline.values.map((value) => [value.name.text, value.type]),
  ];
  return [
    ...all.flatMap(([name = "", own = ""]) => (type === undefined || kindOf(own) === kindOf(type) ? name : [])),
    ...lineage.flatMap(({ lets }) => lets).map(({ name }) => name.text),
    ...transition.loops.flatMap(({ items }) => items),
  ];
}

/** A transition, or a view. */
export type Routine = StepsOutline & Partial<Pick<TransitionOutline, "loops">>;

interface WhenProps extends InLoop {
  label: string;
  kind: "guard" | "let" | "emission" | "arc";
  transition: Routine;
  index: number;
}

/** Moves a statement into or out of a loop. A transition with no loop needs none. */
export function WhenSelect({ label, kind, transition: { name, loops = [] }, index, loop }: WhenProps) {
  if (loops.length === 0) return null;
  return (
    <Select
      label={label}
      value={String(loop ?? "")}
      options={["", ...loops.map((_, position) => String(position))]}
      titleOf={(option) => (option === "" ? "once" : `for ${loops[Number(option)]?.text}`)}
      change={(option) => [
        ["moveStatement", kind, { transition: name.text, index }, option === "" ? undefined : Number(option)],
      ]}
    />
  );
}

export const MOST_CHOICES = 200;

export function Arcs({ node, outline }: { node: NodeOutline; outline: Outline }) {
  const name = node.name.text;
  const others = outline.nodes
    .filter(({ kind }) => kind !== node.kind)
    .slice(0, MOST_CHOICES)
    .map((other) => other.name.text);
  const options = [
    ...others.map((other): [string, Command[]] => [`from ${other}`, [["connect", other, name]]]),
    ...others.map((other): [string, Command[]] => [`to ${other}`, [["connect", name, other]]]),
  ];
  const owners = node.kind === "place" ? [name] : lineageIn(outline, node).map((one) => one.name.text);
  const arcs = owners.flatMap((owner) => outline.arcs.filter((arc) => arc[node.kind] === owner));
  const bases = owners.slice(0, -1).filter((base) => arcs.some((arc) => arc.transition === base));
  if (others.length === 0) return null;
  return (
    <Section
      title="Arcs"
      hint={bases.length > 0 ? `Those of ${bases.join(" and ")} act in the same firing.` : undefined}
    >
      {arcs.map((arc) => {
        const cell = arc.place + arc.keys.map(({ text }) => `[${text}]`).join("") + (arc.field ? `.${arc.field}` : "");
        const word = ARC_WORDS.includes(arc.kind) ? `${arc.kind} ` : "";
        const [source, target] = leavesPlace(arc.kind) ? [cell, arc.transition] : [arc.transition, cell];
        return (
          <div key={arcId(arc)}>
            <button className="arc-link" onClick={() => inspect({ arcs: [arcId(arc)] })}>
              {source} <span>-|{word + arc.weight.text}|&gt;</span> {target}
            </button>
            <Messages at={arc.span} />
          </div>
        );
      })}
      <AddSelect label="Add an arc" options={options} />
    </Section>
  );
}
