// Lists that are narrowed by typing.
import { Command } from "cmdk";
import { Circle, RectangleVertical } from "lucide-react";
import { type ReactNode, useState } from "react";
import { nameIn } from "../../language/drawn-ids";
import type { NodeOutline } from "../../language/outline";
import { ACTIONS, type ActionName } from "../actions/actions";
import { ActionLabel } from "../controls/Menu";
import { connect, isOfNet } from "../graph/editing";
import { shownNode, standInFor } from "../graph/shown";
import { centreOn, focusCanvas } from "../graph/viewport";
import { select, selectedPart, showInText } from "../store/selection";
import { studio, update } from "../store/store";
import { close } from "./closing";

interface Choice {
  text: string;
  label: ReactNode;
  choose(): unknown;
}

const MOST_SHOWN = 100;

function Picker({ prompt, choices }: { prompt: string; choices: Choice[] }) {
  const [query, setQuery] = useState("");
  const words = query.toLowerCase().split(/\s+/);
  const found = choices.filter(({ text }) => words.every((word) => text.toLowerCase().includes(word)));
  const rank = ({ text }: Choice) =>
    text.toLowerCase() === query.toLowerCase() ? -1 : text.toLowerCase().indexOf(words[0] ?? "");
  return (
    <Command label={prompt} shouldFilter={false} loop vimBindings={false}>
      <Command.Input placeholder={prompt} value={query} onValueChange={setQuery} />
      <Command.List>
        {found
          .sort((a, b) => rank(a) - rank(b))
          .slice(0, MOST_SHOWN)
          .map((choice) => (
            <Command.Item key={choice.text} value={choice.text} onSelect={() => close(() => choice.choose())}>
              {choice.label}
            </Command.Item>
          ))}
      </Command.List>
      {found.length === 0 && <p className="empty">Nothing matches.</p>}
    </Command>
  );
}

export function CommandPalette() {
  const names = (Object.keys(ACTIONS) as ActionName[]).filter(
    (name) => !ACTIONS[name].isUnlisted && (ACTIONS[name].isEnabled?.(studio()) ?? true),
  );
  const choices = names.map((name) => ({
    text: ACTIONS[name].title,
    label: <ActionLabel name={name} />,
    choose: () => ACTIONS[name].run(),
  }));
  return <Picker prompt="Type a command" choices={choices} />;
}

function nodeChoice(node: NodeOutline, choose: () => unknown): Choice {
  const name = node.name.text;
  const words = studio().reading.outline?.drawing.looks.get(name)?.label ?? name;
  const label = (
    <>
      {node.kind === "place" ? <Circle /> : <RectangleVertical />}
      <code>{name}</code> {words !== name && <span className="faint">{words}</span>}
    </>
  );
  return { text: words === name ? name : `${name} ${words}`, label, choose };
}

function goTo(name: string): void {
  const node = standInFor(name);
  update({ pane: "graph" });
  select({ nodes: [name] });
  if (node) centreOn(node, 1);
  focusCanvas();
  const part = selectedPart(studio());
  if (part) showInText(part.span);
}

const nodesOfNet = () => studio().reading.outline?.nodes ?? [];

export function NodeFinder() {
  return (
    <Picker prompt="Type a name" choices={nodesOfNet().map((node) => nodeChoice(node, () => goTo(node.name.text)))} />
  );
}

export function ConnectPicker() {
  const source = shownNode(studio().selection.nodes[0] ?? "");
  if (!isOfNet(source)) return <p className="empty">Select a node first.</p>;
  const targets = nodesOfNet().filter(({ kind }) => kind !== source.kind);
  return (
    <Picker
      prompt={`Where does the arc from ${nameIn(source.name)} end?`}
      choices={targets.map((node) => nodeChoice(node, () => connect(source.name, node.name.text)))}
    />
  );
}
