// Fields that several forms have.
import { arcId } from "../../language/arc-id";
import type { Identity } from "../../language/check/findings";
import type { Command } from "../../language/edit/commands";
import type { InLoop, NodeOutline, Outline, TransitionOutline } from "../../language/outline";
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

/** The names that an expression in this transition can use. */
export function valuesIn({ parameters, lets, loops }: TransitionOutline, { nodes }: Outline, type?: string): string[] {
  const kindOf = (name: string) => name.replace(/^(u?int\d*|amount)$/, "number");
  const all = [
    ...parameters.map((parameter) => [parameter.name.text, parameter.type]),
    ["caller", "address"],
    ...nodes.flatMap((node) =>
      node.kind === "place" && node.keyTypes.length === 0 && !node.isMoney ? [[node.name.text, node.cellType]] : [],
    ),
  ];
  const locals = [...lets.map(({ name }) => name.text), ...loops.flatMap(({ items }) => items)];
  return [
    ...all.flatMap(([name = "", own = ""]) => (type === undefined || kindOf(own) === kindOf(type) ? name : [])),
    ...locals,
  ];
}

interface WhenProps extends InLoop {
  label: string;
  kind: "guard" | "let" | "emission" | "arc";
  transition: TransitionOutline;
  index: number;
}

/** Moves a statement into or out of a loop. A transition with no loop needs none. */
export function WhenSelect({ label, kind, transition: { name, loops }, index, loop }: WhenProps) {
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

const MOST_CHOICES = 200;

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
  const arcs = outline.arcs.filter((arc) => arc[node.kind] === name);
  if (others.length === 0) return null;
  return (
    <Section title="Arcs">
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
