import type { ValueOutline } from "../../language/definitions";
import type { Command } from "../../language/edit/commands";
import type { Outline, PlaceOutline } from "../../language/outline";
import { MONEY_TYPES } from "../../language/syntax/cursor";
import { Arcs, NameAndDescription } from "./common";
import { AddButton, Checkbox, Messages, RemoveButton, Row, Section, TextInput, TypeSelect } from "./fields";
import { asLiteral } from "./typed";

export function PlaceForm({ place, outline }: { place: PlaceOutline; outline: Outline }) {
  const { keyTypes, cellType } = place;
  const name = place.name.text;
  const retype = (keys: string[], cell = cellType): Command[] => [
    ["setPlaceType", name, (keys.length > 0 && !isMoney(cell) ? `map[${keys.join(", ")}]` : "") + cell],
  ];
  const hint = place.isMoney
    ? cellType === "erc721"
      ? "It is a collection outside the contract. An arc pulls or sends one token, whose id is the weight."
      : "It is outside the contract. An arc from it is a payment by the caller, and an arc to it sends money."
    : keyTypes.length === 0
      ? "With a key, it holds one per account or id."
      : undefined;
  return (
    <>
      <NameAndDescription kind="place" item={place} />
      <Section title="Holds" hint={hint}>
        <TypeSelect
          label="Type"
          also={["struct", "money"]}
          value={cellType}
          change={(type) => retype(keyTypes, type)}
        />
        {keyTypes.map((type, index) => (
          <Row key={index}>
            <span className="word">per</span>
            <TypeSelect
              label={`Type of key ${index + 1}`}
              value={type}
              change={(key) => retype(keyTypes.with(index, key))}
            />
            <RemoveButton label={`Remove key ${index + 1}`} commands={retype(keyTypes.toSpliced(index, 1))} />
          </Row>
        ))}
        {!place.isMoney && <AddButton label="Add a key" commands={retype([...keyTypes, "address"])} />}
        {(place.capacity ?? /^(u?int|amount|float)/.test(cellType)) && (
          <Row>
            <span className="word">at most</span>
            <TextInput
              label="Capacity"
              placeholder="no limit"
              value={place.capacity?.text ?? ""}
              change={(typed) => [["setCapacity", name, typed]]}
            />
          </Row>
        )}
        <Messages at={place.span} except={[place.name.span]} />
      </Section>
      {(!place.isMoney || place.initial.length > 0) && <InitialState place={place} terms={outline.values} />}
      {cellType !== "ether" && (
        <Checkbox
          label="Observable: has a public getter"
          checked={place.observable}
          change={(on) => [["setObservable", name, on]]}
        />
      )}
      <Arcs node={place} outline={outline} />
    </>
  );
}

const isMoney = (type: string) => MONEY_TYPES.some((word) => word === type);

const FIRST_VALUES: Record<string, string> = {
  address: "caller",
  bool: "true",
  string: '"text"',
  bytes: '"0x01"',
  bytes32: '"text"',
};

function InitialState({ place, terms }: { place: PlaceOutline; terms: ValueOutline[] }) {
  const { keyTypes, cellType, initial } = place;
  const name = place.name.text;
  const set = (keys: string[], value: string): Command => ["setInitial", name, keys, value];
  const hasAccounts = [...keyTypes, cellType].includes("address");
  const hint = hasAccounts
    ? "An account is caller (the deployer), an address, or a name to be given an address at deployment."
    : undefined;
  // After a change of type, entries of the old shape stay until they are removed.
  const isScalar = keyTypes.length === 0 && initial.every(({ keys }) => keys.length === 0);
  return (
    <Section title="At the start" hint={hint}>
      {isScalar ? (
        <>
          <TextInput
            label="Initial value"
            placeholder={place.tokens === undefined ? "empty" : "0"}
            value={initial[0]?.value ?? ""}
            suggestions={terms.length > 0 ? terms.map((term) => term.name.text) : undefined}
            change={(value) => [set([], asLiteral(value, cellType, terms))]}
          />
          <Messages at={initial[0]?.span} />
        </>
      ) : (
        initial.map(({ keys, value, span }, row) => (
          <Row key={row}>
            {keys.map((key, index) => (
              <TextInput
                key={index}
                label={`Key ${index + 1} of entry ${row + 1}`}
                value={key}
                change={(typed) => [
                  ["moveInitial", name, keys, keys.with(index, asLiteral(typed, keyTypes[index], terms))],
                ]}
              />
            ))}
            <TextInput
              label={`Value of entry ${row + 1}`}
              value={value}
              change={(typed) => [set(keys, asLiteral(typed, cellType, terms))]}
            />
            <RemoveButton label={`Remove entry ${row + 1}`} commands={[set(keys, "")]} />
            <Messages at={span} />
          </Row>
        ))
      )}
      {keyTypes.length > 0 && (
        <AddButton
          label="Add an entry"
          commands={[set(freshKeys(place), FIRST_VALUES[cellType] ?? fewBytes(cellType, 1) ?? "1")]}
        />
      )}
    </Section>
  );
}

/** For `bytes1` to `bytes31`, which may be too short for a word. */
function fewBytes(type: string, number: number): string | undefined {
  const size = Number(/^bytes(\d+)$/.exec(type)?.[1]);
  return size < 32 ? `0x${number.toString(16).padStart(2 * size, "0")}` : undefined;
}

function freshKeys({ keyTypes, initial }: PlaceOutline): string[] {
  const keyNumber = (type: string, number: number) => {
    if (type === "address") return number === 0 ? "caller" : `"account${number}"`;
    return type === "bool"
      ? String(number === 0)
      : /^(string|bytes)/.test(type)
        ? (fewBytes(type, number + 1) ?? `"key${number + 1}"`)
        : String(number + 1);
  };
  const candidates = Array.from({ length: initial.length + 1 }, (_, number) =>
    keyTypes.map((type) => keyNumber(type, number)),
  );
  return (
    candidates.find((keys) => !initial.some((entry) => String(entry.keys) === String(keys))) ?? initial[0]?.keys ?? []
  );
}
