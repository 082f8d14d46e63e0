import type { ReactNode } from "react";
import type { Command } from "../../language/edit/commands";
import type { ConstraintOutline, ViewOutline } from "../../language/outline";
import { DescriptionInput, NameInput } from "./common";
import { AddButton, Messages, RemoveButton, Row, Section, TextInput, TypeSelect } from "./fields";

interface CardProps {
  kind: "view" | "constraint";
  item: ViewOutline | ConstraintOutline;
  title: string;
  children: ReactNode;
}

function Card({ kind, item, title, children }: CardProps) {
  const identity = { kind, name: item.name.text };
  return (
    <div className="card">
      <Row>
        <NameInput label={`Name of ${title}`} of={identity} />
        <RemoveButton label={`Remove ${title}`} commands={[["removeDefinition", kind, identity.name]]} />
      </Row>
      {children}
      <DescriptionInput label={`Description of ${title}`} of={identity} value={item.description} />
      <Messages at={item.span} />
    </div>
  );
}

export function Constraints({ constraints }: { constraints: ConstraintOutline[] }) {
  return (
    <Section title="Constraints" hint="What must hold in every state. They are analysed and tested.">
      {constraints.map((constraint, index) => (
        <Card key={index} kind="constraint" item={constraint} title={`constraint ${index + 1}`}>
          <TextInput
            label={`Constraint ${index + 1}`}
            value={constraint.condition}
            change={(typed) => [["setConstraint", constraint.name.text, typed]]}
          />
        </Card>
      ))}
      <TextInput
        label="New constraint"
        placeholder="Add one: sum(BALANCES) == SUPPLY"
        value=""
        change={(typed) => [["addConstraint", typed]]}
      />
    </Section>
  );
}

export function Views({ views }: { views: ViewOutline[] }) {
  return (
    <Section title="Views">
      {views.map((view, index) => {
        const title = `view ${index + 1}`;
        const set =
          (part: "parameters" | "type" | "value") =>
          (typed: string): Command[] => [["setView", view.name.text, part, typed]];
        return (
          <Card key={index} kind="view" item={view} title={title}>
            <Row>
              <TextInput
                label={`Parameters of ${title}`}
                placeholder="id uint256"
                value={view.parameters}
                change={set("parameters")}
              />
              <TypeSelect label={`Type of ${title}`} value={view.type} also={["struct"]} change={set("type")} />
            </Row>
            <TextInput label={`Value of ${title}`} value={view.value} change={set("value")} />
          </Card>
        );
      })}
      <AddButton label="Add a view" commands={[["addView"]]} />
    </Section>
  );
}
