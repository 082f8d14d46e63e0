import type { Command } from "../../language/edit/commands";
import type { EventOutline, Outline, RoleOutline } from "../../language/outline";
import { DescriptionInput, NameAndDescription, NameInput } from "./common";
import { AddButton, Checkbox, Messages, RemoveButton, Row, Section, TextInput, TypeSelect } from "./fields";

export function NetForm({ outline }: { outline: Outline }) {
  const { settings, events, roles } = outline;
  return (
    <>
      <NameAndDescription kind="schema" item={outline} />
      <Section title="Events">
        {events.map((event, index) => (
          <EventCard key={index} event={event} title={`event ${index + 1}`} />
        ))}
        <AddButton label="Add an event" commands={[["addEvent"]]} />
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
    </>
  );
}

function EventCard({ event, title }: { event: EventOutline; title: string }) {
  const name = event.name.text;
  return (
    <div className="card">
      <Row>
        <NameInput label={`Name of ${title}`} of={{ kind: "event", name }} />
        <RemoveButton label={`Remove ${title}`} commands={[["removeEvent", name]]} />
        <Messages at={event.name.span} />
      </Row>
      <DescriptionInput label={`Description of ${title}`} of={{ kind: "event", name }} value={event.description} />
      {event.fields.map(({ name: { text: field }, type, indexed, span }, index) => {
        const what = `field ${index + 1} of ${title}`;
        return (
          <Row key={index}>
            <NameInput label={`Name of ${what}`} of={{ kind: "field", name: field, within: name }} />
            <TypeSelect
              label={`Type of ${what}`}
              value={type}
              change={(next) => [["setField", name, field, next, indexed]]}
            />
            <Checkbox
              label="indexed"
              name={`${what} is indexed`}
              checked={indexed}
              change={(on) => [["setField", name, field, type, on]]}
            />
            <RemoveButton label={`Remove ${what}`} commands={[["removeField", name, field]]} />
            <Messages at={span} />
          </Row>
        );
      })}
      <AddButton label="Add a field" commands={[["addField", name]]} />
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
