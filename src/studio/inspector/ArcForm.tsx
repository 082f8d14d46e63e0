import { ArrowLeftRight } from "lucide-react";
import type { ArcOutline, Outline } from "../../language/outline";
import { IconButton } from "../controls/IconButton";
import { run } from "../store/commands";
import { valuesIn } from "./common";
import { Messages, Row, Section, Select, TextInput } from "./fields";

const MEANINGS = {
  input: {
    count: "Needs this many tokens, and takes them.",
    value: "Needs the place to hold this value, and empties it.",
  },
  output: { count: "Adds this many tokens.", value: "Writes this value." },
};

export function ArcForm({ arc, outline }: { arc: ArcOutline; outline: Outline }) {
  const address = { transition: arc.transition, index: arc.index };
  const [place, transition] = [arc.place, arc.transition].map((name) =>
    outline.nodes.find((node) => node.name.text === name),
  );
  if (place?.kind !== "place" || transition?.kind !== "transition") return null;
  const [source, target] = arc.kind === "input" ? [place, transition] : [transition, place];
  const end = (which: "source" | "target", label: string, { kind, name }: typeof source) => (
    <Select
      label={label}
      value={name.text}
      options={outline.nodes.flatMap((node) => (node.kind === kind ? node.name.text : []))}
      change={(node) => [["reconnect", address, which, node]]}
    />
  );
  const meaning = MEANINGS[arc.kind][/^(u?int|amount)/.test(place.cellType) ? "count" : "value"];
  return (
    <>
      <Section title="From and to">
        <Row>
          {end("source", "From", source)}
          <IconButton icon={ArrowLeftRight} label="Reverse the arc" onClick={() => void run([["reverse", address]])} />
          {end("target", "To", target)}
        </Row>
      </Section>
      {place.keyTypes.length > 0 && (
        <Section title={`Which cell of ${arc.place}`}>
          {place.keyTypes.map((type, index) => (
            <Row key={index}>
              <span className="word">{type}</span>
              <TextInput
                label={`Key ${index + 1}`}
                value={arc.keys[index]?.text ?? ""}
                suggestions={valuesIn(transition, outline, type)}
                change={(key) => [["setKey", address, index, key]]}
              />
              <Messages at={arc.keys[index]?.span} />
            </Row>
          ))}
        </Section>
      )}
      <Section title="Weight" hint={`${meaning} A new name becomes a parameter.`}>
        <TextInput
          label="Weight"
          value={arc.weight.text}
          suggestions={valuesIn(transition, outline, place.cellType)}
          change={(weight) => [["setWeight", address, weight]]}
        />
        <Messages at={arc.weight.span} />
      </Section>
      <Messages at={arc.span} except={[arc.weight, ...arc.keys].map(({ span }) => span)} />
    </>
  );
}
