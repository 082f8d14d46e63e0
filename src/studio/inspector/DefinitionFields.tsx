import type { ReactNode } from "react";
import type { ConstraintOutline, Item, OutsideOutline, ScenarioOutline, ViewOutline } from "../../language/definitions";
import type { Command } from "../../language/edit/commands";
import type { DefinitionKind } from "../../language/edit/definitions";
import { type Span, touches } from "../../net/diagnostic";
import { counted } from "../../net/words";
import { allProblems } from "../store/build";
import { useStudio } from "../store/store";
import { DescriptionInput, NameInput } from "./common";
import { AddButton, Disclosure, Messages, RemoveButton, Row, Section, TextInput, TypeSelect } from "./fields";
import { Guards, Lets } from "./StepFields";

interface CardProps {
  kind: DefinitionKind;
  item: Item;
  title: string;
  /** What stands beside the name. */
  beside?: ReactNode;
  /** What stands beside the description. */
  last?: ReactNode;
  /** The parts that show their own messages. */
  parts?: { span: Span }[];
  children: ReactNode;
}

export function Card({ kind, item, title, beside, last, parts = [], children }: CardProps) {
  const identity = { kind, name: item.name.text };
  return (
    <div className="card">
      <Row>
        <NameInput label={`Name of ${title}`} of={identity} />
        {beside}
        <RemoveButton label={`Remove ${title}`} commands={[["removeDefinition", kind, identity.name]]} />
      </Row>
      {children}
      <Row>
        <DescriptionInput label={`Description of ${title}`} of={identity} value={item.description} />
        {last}
      </Row>
      <Messages at={item.span} except={parts.map(({ span }) => span)} />
    </div>
  );
}

export function Constraints({ constraints }: { constraints: ConstraintOutline[] }) {
  return (
    <Section
      title="Constraints"
      hint="What must hold in every state, or with old(…) in every firing. They are analysed and tested."
    >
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
        const steps = [...view.guards, ...view.lets];
        const set =
          (part: "parameters" | "type" | "value") =>
          (typed: string): Command[] => [["setView", view.name.text, part, typed]];
        return (
          <Card key={index} kind="view" item={view} title={title} parts={steps}>
            <Row>
              <TextInput
                label={`Parameters of ${title}`}
                placeholder="id uint256"
                value={view.parameters}
                change={set("parameters")}
              />
              <TypeSelect
                label={`Type of ${title}`}
                value={view.type}
                also={["struct", "array"]}
                change={set("type")}
              />
            </Row>
            <Disclosure title="Named values and checks" isInUse={steps.length > 0}>
              <Lets routine={view} of={` of ${title}`} />
              <Guards routine={view} of={` of ${title}`} />
            </Disclosure>
            <Row>
              <span className="word">returns</span>
              <TextInput label={`Value of ${title}`} value={view.value} change={set("value")} />
            </Row>
          </Card>
        );
      })}
      <AddButton label="Add a view" commands={[["addView"]]} />
    </Section>
  );
}

export function Outsiders({ outsiders }: { outsiders: OutsideOutline[] }) {
  const hint =
    outsiders[0] &&
    `Only read, as in ${outsiders[0].name.text}.${outsiders[0].views[0]?.name.text ?? "name"}(). Deployment gives the address.`;
  return (
    <Section title="Outside contracts" hint={hint}>
      {outsiders.map((outsider, index) => (
        <OutsideCard key={index} outsider={outsider} title={`outside contract ${index + 1}`} />
      ))}
      <AddButton label="Add an outside contract" commands={[["addOutside"]]} />
    </Section>
  );
}

function OutsideCard({ outsider, title }: { outsider: OutsideOutline; title: string }) {
  const within = outsider.name.text;
  return (
    <Card kind="outside" item={outsider} title={title} parts={outsider.views}>
      {outsider.views.map(({ name: { text: name }, parameters, type, span }, index) => {
        const what = `view ${index + 1} of ${title}`;
        return (
          <div key={index} className="field">
            <Row>
              <span className="word">view</span>
              <NameInput label={`Name of ${what}`} of={{ kind: "signature", name, within }} />
              <RemoveButton label={`Remove ${what}`} commands={[["removeSignature", within, name]]} />
            </Row>
            <Row>
              <TextInput
                label={`Parameters of ${what}`}
                placeholder="no parameters"
                value={parameters}
                change={(typed) => [["setSignature", within, name, "parameters", typed]]}
              />
              <TypeSelect
                label={`Type of ${what}`}
                value={type}
                also={["struct"]}
                change={(typed) => [["setSignature", within, name, "type", typed]]}
              />
              <Messages at={span} />
            </Row>
          </div>
        );
      })}
      <AddButton label={`Add a view to ${within}`} commands={[["addSignature", within]]} />
    </Card>
  );
}

export function Scenarios({ scenarios, hasParams }: { scenarios: ScenarioOutline[]; hasParams: boolean }) {
  return (
    <Section title="Scenarios" hint="Your own tests: calls, and what should come of them.">
      {scenarios.map((scenario, index) => (
        <Card key={index} kind="scenario" item={scenario} title={`scenario ${index + 1}`} parts={scenario.steps}>
          <ScenarioSteps scenario={scenario} title={`scenario ${index + 1}`} hasParams={hasParams} />
        </Card>
      ))}
      <AddButton label="Add a scenario" commands={[["addScenario", "story", "", []]]} />
    </Section>
  );
}

function ScenarioSteps({
  scenario,
  title,
  hasParams,
}: {
  scenario: ScenarioOutline;
  title: string;
  hasParams: boolean;
}) {
  const {
    name: { text: name },
    params,
    steps,
  } = scenario;
  const hasProblem = useStudio((state) => allProblems(state).some(({ span }) => touches(scenario.span, span.start)));
  return (
    <Disclosure title={counted(steps.length, "step")} isInUse={steps.length === 0 || hasProblem}>
      {(hasParams || params !== "") && (
        <Row>
          <span className="word">params</span>
          <TextInput
            label={`Params of ${title}`}
            placeholder="their examples"
            value={params}
            change={(typed) => [["setScenarioParams", name, typed]]}
          />
        </Row>
      )}
      {steps.map(({ text, span }, index) => (
        <Row key={index}>
          <TextInput
            label={`Step ${index + 1} of ${title}`}
            value={text}
            change={(typed) => [["setStep", name, index, typed]]}
          />
          <RemoveButton label={`Remove step ${index + 1} of ${title}`} commands={[["setStep", name, index, ""]]} />
          <Messages at={span} />
        </Row>
      ))}
      <TextInput
        label={`New step of ${title}`}
        placeholder="alice: buy(1), wait … or expect …"
        value=""
        change={(typed) => [["setStep", name, undefined, typed]]}
      />
    </Disclosure>
  );
}
