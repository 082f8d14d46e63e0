import type { EventOutline, RoleOutline } from "../../language/definitions";
import type { Command } from "../../language/edit/commands";
import type { Outline } from "../../language/outline";
import { allProblems } from "../store/build";
import { useStudio } from "../store/store";
import { Constraints, Outsiders, Scenarios, Views } from "./DefinitionFields";
import { SettingGas } from "./Gas";
import { Terms } from "./TermFields";
import { DescriptionInput, NameAndDescription, NameInput } from "./common";
import { AddButton, Checkbox, Messages, RemoveButton, Row, Section, Select, TextInput, TypeSelect } from "./fields";

const OWNERSHIPS: Record<string, string> = {
  on: "the deployer",
  twoStep: "the deployer; a new one must accept",
  off: "nobody",
};

export function NetForm({ outline }: { outline: Outline }) {
  const { settings, events, roles } = outline;
  return (
    <>
      <NameAndDescription kind="schema" item={outline} />
      <Terms outline={outline} />
      <Constraints constraints={outline.constraints} />
      <Scenarios scenarios={outline.scenarios} hasParams={outline.values.some(({ kind }) => kind === "param")} />
      <Views views={outline.views} />
      <Outsiders outsiders={outline.outsiders} />
      <Section title="Structs">
        {outline.structs.map((struct, index) => (
          <FieldsCard key={index} kind="struct" event={struct} title={`struct ${index + 1}`} />
        ))}
        <AddButton label="Add a struct" commands={[["addStruct"]]} />
      </Section>
      <Section title="Events">
        {events.map((event, index) => (
          <FieldsCard key={index} kind="event" event={event} title={`event ${index + 1}`} />
        ))}
        <AddButton label="Add an event" commands={[["addEvent"]]} />
      </Section>
      <Section title="Owner">
        <Select
          label="Owner"
          value={settings.ownership?.text ?? "on"}
          options={Object.keys(OWNERSHIPS)}
          titleOf={(word) => OWNERSHIPS[word] ?? word}
          change={(word) => [["setSetting", "ownership", word === "on" ? "" : word]]}
        />
        <Ownerless />
        <SettingGas setting="ownership" />
      </Section>
      <Section title="Roles" hint="The owner grants roles, and passes every role check.">
        {roles.map((role, index) => (
          <RoleCard key={index} role={role} title={`role ${index + 1}`} all={roles} />
        ))}
        <AddButton label="Add a role" commands={[["declareRole"]]} />
      </Section>
      <Section title="Labels">
        {(["version", "domain", "asset"] as const).map((setting) => (
          <Row key={setting}>
            <span className="word">{setting}</span>
            <TextInput
              label={setting}
              value={settings[setting]?.text ?? ""}
              change={(value) => [["setSetting", setting, value]]}
            />
          </Row>
        ))}
      </Section>
      <Checkbox
        label="Number each firing with a Fired event"
        checked={settings.sequencing?.text !== "off"}
        change={(on) => [["setSetting", "sequencing", on ? "" : "off"]]}
      />
      <SettingGas setting="sequencing" />
      <Checkbox
        label="Let places share storage slots, to save gas"
        checked={settings.packing?.text !== "off"}
        change={(on) => [["setSetting", "packing", on ? "" : "off"]]}
      />
    </>
  );
}

/** What needs an owner is reported where it stands, which is out of sight from here. */
function Ownerless() {
  const problem = useStudio((state) => allProblems(state).find(({ code }) => code === "ownership"));
  return problem && <Messages at={problem.span} />;
}

function FieldsCard({ kind, event, title }: { kind: "event" | "struct"; event: EventOutline; title: string }) {
  const name = event.name.text;
  const isEvent = kind === "event";
  return (
    <div className="card">
      <Row>
        <NameInput label={`Name of ${title}`} of={{ kind, name }} />
        <RemoveButton
          label={`Remove ${title}`}
          commands={[isEvent ? ["removeEvent", name] : ["removeDefinition", kind, name]]}
        />
        <Messages at={event.name.span} />
      </Row>
      <DescriptionInput label={`Description of ${title}`} of={{ kind, name }} value={event.description} />
      {event.fields.map(({ name: { text: field }, type, indexed, span }, index) => {
        const what = `field ${index + 1} of ${title}`;
        return (
          <Row key={index}>
            <NameInput
              label={`Name of ${what}`}
              of={{ kind: isEvent ? "field" : "member", name: field, within: name }}
            />
            <TypeSelect
              label={`Type of ${what}`}
              value={type}
              also={isEvent ? ["struct", "array"] : ["struct"]}
              change={(next) => [["setField", name, field, next, indexed, kind]]}
            />
            {isEvent && (
              <Checkbox
                label="indexed"
                name={`${what} is indexed`}
                checked={indexed}
                change={(on) => [["setField", name, field, type, on]]}
              />
            )}
            <RemoveButton label={`Remove ${what}`} commands={[["removeField", name, field, kind]]} />
            <Messages at={span} />
          </Row>
        );
      })}
      <AddButton label="Add a field" commands={[["addField", name, kind]]} />
    </div>
  );
}

function RoleCard({ role, title, all }: { role: RoleOutline; title: string; all: RoleOutline[] }) {
  const name = role.name.text;
  const inherit = (list: string): Command[] => [["setInherits", name, list.split(/[\s,]+/).filter(Boolean)]];
  return (
    <div className="card">
      <Row>
        <NameInput label={`Name of ${title}`} of={{ kind: "role", name }} />
        <RemoveButton label={`Remove ${title}`} commands={[["removeRole", name]]} />
      </Row>
      <DescriptionInput label={`Description of ${title}`} of={{ kind: "role", name }} value={role.description} />
      <Row>
        <span className="word">inherits</span>
        <TextInput
          label={`What ${title} inherits`}
          placeholder="nothing"
          value={role.inherits.join(", ")}
          suggestions={all.flatMap((other) => (other === role ? [] : other.name.text))}
          change={inherit}
        />
      </Row>
      <Messages at={role.span} />
    </div>
  );
}
