import { ArrowLeftRight } from "lucide-react";
import type { ArcOutline, Outline } from "../../language/outline";
import { type ArcKind, leavesPlace } from "../../net/net";
import { IconButton } from "../controls/IconButton";
import { run } from "../store/commands";
import { valuesIn, WhenSelect } from "./common";
import { Messages, Row, Section, Select, TextInput } from "./fields";

const MEANINGS = {
  input: {
    count: "Needs this many tokens, and takes them.",
    value: "Needs the place to hold this value, and empties it.",
  },
  read: {
    count: "Needs this many tokens, and leaves them.",
    value: "Needs the place to hold this value, and leaves it.",
  },
  inhibit: { count: "Needs fewer tokens than this.", value: "Needs the place to hold another value than this." },
  output: { count: "Adds this many tokens.", value: "Writes this value." },
  set: { count: "Leaves just this many tokens.", value: "Writes this value. 0 empties the cell." },
};

const ON_MONEY: Record<string, [input: string, output: string]> = {
  ether: ["The caller pays this much. msg.value is whatever was sent.", "Sends this much."],
  erc20: ["The caller pays this much.", "Sends this much."],
  erc721: ["Pulls the token with this id from the caller.", "Sends the token with this id."],
};

const KINDS: Record<ArcKind, string> = {
  input: "takes",
  read: "reads",
  inhibit: "inhibits",
  output: "puts",
  set: "sets",
};

const isKind = (word: string): word is ArcKind => word in KINDS;

export function ArcForm({ arc, outline }: { arc: ArcOutline; outline: Outline }) {
  const address = { transition: arc.transition, index: arc.index };
  const [place, transition] = [arc.place, arc.transition].map((name) =>
    outline.nodes.find((node) => node.name.text === name),
  );
  if (place?.kind !== "place" || transition?.kind !== "transition") return null;
  const [source, target] = leavesPlace(arc.kind) ? [place, transition] : [transition, place];
  const end = (which: "source" | "target", label: string, { kind, name }: typeof source) => (
    <Select
      label={label}
      value={name.text}
      options={outline.nodes.flatMap((node) => (node.kind === kind ? node.name.text : []))}
      change={(node) => [["reconnect", address, which, node]]}
    />
  );
  const fields = outline.structs.find(({ name }) => name.text === place.cellType)?.fields ?? [];
  const type = place.isMoney ? "uint256" : (fields.find(({ name }) => name.text === arc.field)?.type ?? place.cellType);
  const keyTypes = place.isMoney ? ["address"] : place.keyTypes;
  const meaning = place.isMoney
    ? ON_MONEY[place.cellType]?.[arc.kind === "input" ? 0 : 1]
    : MEANINGS[arc.kind][/^(u?int|amount|float)/.test(type) ? "count" : "value"];
  return (
    <>
      <Section title="From and to">
        <Row>
          {end("source", "From", source)}
          <IconButton icon={ArrowLeftRight} label="Reverse the arc" onClick={() => void run([["reverse", address]])} />
          {end("target", "To", target)}
        </Row>
        <Row>
          {!place.isMoney && (
            <Select
              label="Kind of arc"
              value={arc.kind}
              options={Object.keys(KINDS).filter((kind) => isKind(kind) && leavesPlace(kind) === leavesPlace(arc.kind))}
              titleOf={(kind) => (isKind(kind) ? KINDS[kind] : kind)}
              change={(kind) => (isKind(kind) ? [["setArcKind", address, kind]] : [])}
            />
          )}
          {fields.length > 0 && (
            <Select
              label="Field"
              value={arc.field ?? ""}
              options={["", ...fields.map(({ name }) => name.text)]}
              titleOf={(field) => (field ? `.${field}` : `the whole ${place.cellType}`)}
              change={(field) => [["setArcField", address, field]]}
            />
          )}
          <WhenSelect label="When it acts" kind="arc" transition={transition} index={arc.index} loop={arc.loop} />
        </Row>
      </Section>
      {keyTypes.length > 0 && (
        <Section title={`Which cell of ${arc.place}`}>
          {keyTypes.map((type, index) => (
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
          suggestions={valuesIn(transition, outline, type)}
          change={(weight) => [["setWeight", address, weight]]}
        />
        <Messages at={arc.weight.span} />
      </Section>
      <Messages at={arc.span} except={[arc.weight, ...arc.keys].map(({ span }) => span)} />
    </>
  );
}
