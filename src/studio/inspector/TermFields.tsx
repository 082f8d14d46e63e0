import type { GuardOutline, ValueOutline } from "../../language/definitions";
import type { Outline } from "../../language/outline";
import { Card } from "./DefinitionFields";
import { AddButton, Checkbox, Messages, RemoveButton, Row, Section, Select, TextInput, TypeSelect } from "./fields";
import { checkText } from "./StepFields";
import { asLiteral } from "./typed";

const KINDS = { param: "param, such as", const: "constant" };

export function Terms({ outline }: { outline: Outline }) {
  const { values, requirements } = outline;
  const param = values.find(({ kind }) => kind === "param");
  const hint = param
    ? "A param is given at deployment. Its example is only for Play and the tests."
    : "Values that never change. A param is given at deployment.";
  return (
    <Section title="Terms" hint={hint}>
      {values.map((value, index) => (
        <TermCard key={index} term={value} title={`term ${index + 1}`} all={values} />
      ))}
      <Row>
        <AddButton label="Add a param" commands={[["addValue", "param"]]} />
        <AddButton label="Add a constant" commands={[["addValue", "const"]]} />
      </Row>
      {requirements.map((requirement, index) => (
        <Requirement key={index} requirement={requirement} index={index} />
      ))}
      {param && (
        <TextInput
          label="New check at deployment"
          placeholder={`Check at deployment: ${sampleCheck(param)}`}
          value=""
          change={(typed) => [["setRequirement", undefined, typed]]}
        />
      )}
    </Section>
  );
}

const sampleCheck = ({ name, type }: ValueOutline) =>
  /^(u?int|amount)/.test(type) ? `${name.text} > 0` : "a condition";

function TermCard({ term, title, all }: { term: ValueOutline; title: string; all: ValueOutline[] }) {
  const { kind, type, value, observable } = term;
  const name = term.name.text;
  const typeSelect = (
    <TypeSelect
      label={`Type of ${title}`}
      value={type}
      also={["struct"]}
      change={(next) => [["setValueType", name, next]]}
    />
  );
  const checkbox = (
    <Checkbox
      label="observable"
      name={`${title} is observable`}
      checked={observable}
      change={(on) => [["setValueObservable", name, on]]}
    />
  );
  return (
    <Card kind={kind} item={term} title={title} beside={typeSelect} last={kind === "param" && checkbox}>
      <Row>
        <Select
          label={`Kind of ${title}`}
          value={kind}
          options={Object.keys(KINDS)}
          titleOf={(option) => (option === "const" ? KINDS.const : KINDS.param)}
          change={(option) => [["setValueKind", name, option === "const" ? "const" : "param"]]}
        />
        <TextInput
          label={`${kind === "param" ? "Example" : "Value"} of ${title}`}
          placeholder={kind === "param" ? "an example" : undefined}
          value={value}
          change={(typed) => [["setValue", name, asLiteral(typed, type, all)]]}
        />
      </Row>
    </Card>
  );
}

function Requirement({ requirement, index }: { requirement: GuardOutline; index: number }) {
  const title = `check ${index + 1} at deployment`;
  return (
    <Row>
      <span className="word">deploy if</span>
      <TextInput
        label={`Condition of ${title}`}
        value={checkText(requirement)}
        change={(typed) => [["setRequirement", index, typed]]}
      />
      <RemoveButton label={`Remove ${title}`} commands={[["setRequirement", index, ""]]} />
      <Messages at={requirement.span} />
    </Row>
  );
}
