// What a transition has from another, and how it meets other contracts.
import { heirsOf } from "../../language/lineage";
import type { Outline, TransitionOutline } from "../../language/outline";
import { listed } from "../../net/words";
import { MOST_CHOICES, takesEther, transitionsIn } from "./common";
import { Checkbox, Disclosure, Messages, Row, Section, Select, TextInput } from "./fields";

interface Props {
  transition: TransitionOutline;
  outline: Outline;
}

export function Extends({ transition, outline }: Props) {
  const { name, base } = transition;
  const all = transitionsIn(outline);
  const heirs = heirsOf(transition, all);
  const others = all.filter((other) => other !== transition && !heirs.includes(other)).slice(0, MOST_CHOICES);
  if (all.length === 1 && !base) return null;
  const hints = [
    base && `It does all that ${base.text} does, and then its own part, as one firing.`,
    heirs.length > 0 && `A change here is also one of ${listed(heirs.map((heir) => heir.name.text))}.`,
  ];
  return (
    <Section title="Extends" hint={hints.filter(Boolean).join(" ")}>
      <Select
        label="Extends"
        value={base?.text ?? ""}
        options={["", ...others.map((other) => other.name.text)]}
        titleOf={(option) => option || "nothing"}
        change={(option) => [["setBase", name.text, option]]}
      />
      <Messages at={base?.span} />
    </Section>
  );
}

export function Calls({ transition, outline }: Props) {
  const { name, abiName, notice, receive } = transition;
  return (
    <div className="field">
      {(receive ?? takesEther(transition, outline)) && (
        <Checkbox
          label="Plain ether fires it too"
          checked={!!receive}
          change={(on) => [["setReceive", name.text, on]]}
        />
      )}
      <Messages at={receive} />
      <Disclosure title="For other contracts" isInUse={!!(abiName ?? notice)}>
        <Row>
          <span className="word">called as</span>
          <TextInput
            label="Name in the ABI"
            placeholder={name.text}
            value={abiName?.text ?? ""}
            change={(typed) => [["setAbiName", name.text, typed]]}
          />
        </Row>
        <Row>
          <span className="word">notifies</span>
          <TextInput
            label="Notifies"
            placeholder="to onReceived(caller)"
            value={notice?.text ?? ""}
            change={(typed) => [["setNotice", name.text, typed]]}
          />
          <Messages at={notice?.span} />
        </Row>
        <p className="field-hint">
          Overloads share a name. A recipient that has code is notified last of all, and must agree.
        </p>
      </Disclosure>
    </div>
  );
}
