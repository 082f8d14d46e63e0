// How a node, a note or a group is drawn.
import { groupId, titleIn } from "../../language/drawn-ids";
import type { NodeOutline, Outline } from "../../language/outline";
import { COLOURS, MARKS } from "../../net/look";
import { noteWithId } from "../graph/arranging";
import { useStudio } from "../store/store";
import { Row, Section, Select, TextInput } from "./fields";

export function LookFields({ node, outline }: { node: NodeOutline; outline: Outline }) {
  const name = node.name.text;
  const { label = "", colour = "", mark = "" } = outline.drawing.looks.get(name) ?? {};
  return (
    <Section title="On the canvas">
      <TextInput
        label="Label"
        isProse
        placeholder="A label, in any words"
        value={label}
        change={(text) => [["setLook", name, { label: text }]]}
      />
      <Row>
        <Select
          label="Colour"
          value={colour}
          options={["", ...COLOURS]}
          titleOf={(one) => one || "no colour"}
          change={(chosen) => [["setLook", name, { colour: COLOURS.find((one) => one === chosen) }]]}
        />
        {node.kind === "transition" && (
          <Select
            label="Drawn as"
            value={mark}
            options={["", ...MARKS]}
            titleOf={(one) => one || "a plain bar"}
            change={(chosen) => [["setLook", name, { mark: MARKS.find((one) => one === chosen) }]]}
          />
        )}
      </Row>
      <GroupSelect
        id={name}
        within={outline.drawing.groups.find(({ nodes }) => nodes.includes(name))?.title}
        outline={outline}
      />
    </Section>
  );
}

function GroupSelect({ id, within = "", outline }: { id: string; within?: string; outline: Outline }) {
  const titles = outline.drawing.groups.map(({ title }) => title).filter((title) => groupId(title) !== id);
  if (titles.length === 0) return null;
  return (
    <Select
      label="In the group"
      value={within}
      options={["", ...titles]}
      titleOf={(title) => (title ? `in ${title}` : "in no group")}
      change={(title) => [["joinGroup", [id], title || undefined]]}
    />
  );
}

export function NoteForm({ id }: { id: string }) {
  const text = useStudio((state) => noteWithId(id, state)?.text ?? "");
  return (
    <Section title="Words" hint="Shift+Enter starts a new line.">
      <TextInput label="Words" isProse value={text} change={(words) => [["setNote", id, words]]} />
    </Section>
  );
}

export function GroupForm({ id, outline }: { id: string; outline: Outline }) {
  const title = titleIn(id);
  return (
    <Section
      title="Title"
      hint="A node joins or leaves a group in its own form. One that is drawn inside the frame joins it."
    >
      <TextInput label="Title" isProse value={title} change={(to) => [["retitle", title, to]]} />
      <GroupSelect
        id={id}
        within={outline.drawing.groups.find((group) => group.title === title)?.within}
        outline={outline}
      />
    </Section>
  );
}
