import { ArrowUp } from "lucide-react";
import type { Command } from "../../language/edit/commands";
import type { Outline, TransitionOutline } from "../../language/outline";
import { IconButton } from "../controls/IconButton";
import { run } from "../store/commands";
import { Arcs, DescriptionInput, NameAndDescription, NameInput, valuesIn, WhenSelect } from "./common";
import { AddButton, AddSelect, Messages, RemoveButton, Row, Section, TextInput, TypeSelect } from "./fields";
import { Lets, Loops } from "./StepFields";

interface Props {
  transition: TransitionOutline;
  outline: Outline;
}

export function TransitionForm(props: Props) {
  const { transition, outline } = props;
  const { name, requires, parameters, guards, lets, loops, result, emissions } = transition;
  const arcs = outline.arcs.filter((arc) => arc.transition === name.text);
  const shownBelow = [name, requires, ...parameters, ...guards, ...lets, ...loops, result, ...emissions, ...arcs].map(
    (part) => part?.span,
  );
  return (
    <>
      <Messages at={transition.span} except={shownBelow} />
      <NameAndDescription kind="transition" item={transition} />
      <Access {...props} />
      <Parameters {...props} />
      <Guards {...props} />
      <Emissions {...props} />
      <Arcs node={transition} outline={outline} />
      <Lets transition={transition} />
      <Loops transition={transition} />
      <Result {...props} />
    </>
  );
}

function Access({ transition, outline }: Props) {
  const { name, requires, ownerOnlyByName } = transition;
  const accounts = valuesIn(transition, outline, "address").filter((value) => value !== "caller");
  return (
    <Section title="Who may fire" hint="The word owner, an address or a role. “a, b” needs both, and “a or b” either.">
      <TextInput
        label="Who may fire"
        placeholder={ownerOnlyByName ? "owner" : "anyone"}
        value={requires?.parts.map((part) => part.join(" or ")).join(", ") ?? ""}
        suggestions={["owner", "anyone", ...accounts, ...outline.roles.map((role) => role.name.text)]}
        change={(who) => [["setAccess", name.text, who]]}
      />
      <Messages at={requires?.span} />
    </Section>
  );
}

function Parameters({ transition: { name, parameters } }: Props) {
  return (
    <Section title="Parameters">
      {parameters.map((parameter, index) => {
        const address = { transition: name.text, index };
        const identity = { kind: "parameter", name: parameter.name.text, within: name.text } as const;
        const title = `parameter ${index + 1}`;
        return (
          <div key={index} className="parameter">
            <Row>
              <NameInput label={`Name of ${title}`} of={identity} />
              <TypeSelect
                label={`Type of ${title}`}
                value={parameter.type}
                also={["struct", "array"]}
                change={(type) => [["setParameterType", address, type]]}
              />
              {index > 0 && (
                <IconButton
                  icon={ArrowUp}
                  label={`Move ${title} up`}
                  onClick={() => void run([["raiseParameter", address]])}
                />
              )}
              <RemoveButton label={`Remove ${title}`} commands={[["removeStatement", "parameter", address]]} />
              <Messages at={parameter.span} />
            </Row>
            <details open={parameter.description !== "" || undefined}>
              <summary>Description</summary>
              <DescriptionInput label={`Description of ${title}`} of={identity} value={parameter.description} />
            </details>
          </div>
        );
      })}
      <AddButton label="Add a parameter" commands={[["newParameter", name.text]]} />
    </Section>
  );
}

function Result({ transition, outline }: Props) {
  const { name, result } = transition;
  return (
    <Section title="Returns">
      <TextInput
        label="Result"
        placeholder="nothing"
        value={result?.text ?? ""}
        suggestions={valuesIn(transition, outline)}
        change={(value) => [["setResult", name.text, value]]}
      />
      <Messages at={result?.span} />
    </Section>
  );
}

function Guards({ transition }: Props) {
  const { name, guards } = transition;
  return (
    <Section title="Only if">
      {guards.map(({ text, span, loop }, index) => {
        const removal: Command[] = [["removeStatement", "guard", { transition: name.text, index }]];
        return (
          <Row key={index}>
            <TextInput
              label={`Guard ${index + 1}`}
              value={text}
              change={(typed) => (typed.trim() ? [["setGuard", name.text, index, typed]] : removal)}
            />
            <WhenSelect
              label={`When guard ${index + 1} is checked`}
              kind="guard"
              transition={transition}
              index={index}
              loop={loop}
            />
            <RemoveButton label={`Remove guard ${index + 1}`} commands={removal} />
            <Messages at={span} />
          </Row>
        );
      })}
      <TextInput
        label="New guard"
        placeholder="Add a guard: amount > 0"
        value=""
        change={(typed) => [["setGuard", name.text, undefined, typed]]}
      />
    </Section>
  );
}

function Emissions({ transition, outline }: Props) {
  const name = transition.name.text;
  const options = outline.events.map((event): [string, Command[]] => [
    event.name.text,
    [["addEmission", name, event.name.text]],
  ]);
  return (
    <Section title="Emits">
      {transition.emissions.map(({ event, fields, span, loop }, index) => {
        const address = { transition: name, index };
        const declared = outline.events.find((candidate) => candidate.name.text === event)?.fields ?? [];
        const names = new Set([...declared.map((field) => field.name.text), ...fields.map((field) => field.name)]);
        return (
          <div key={index} className="card">
            <Row>
              <code className="grow">{event}</code>
              <WhenSelect
                label={`When ${event} is emitted`}
                kind="emission"
                transition={transition}
                index={index}
                loop={loop}
              />
              <RemoveButton label={`Stop emitting ${event}`} commands={[["removeStatement", "emission", address]]} />
            </Row>
            {[...names].map((field) => (
              <Row key={field}>
                <span className="word">{field}</span>
                <TextInput
                  label={`${field} of ${event}`}
                  placeholder={
                    [...transition.parameters, ...transition.lets].some(({ name }) => name.text === field)
                      ? field
                      : "empty"
                  }
                  value={fields.find((given) => given.name === field)?.value.text ?? ""}
                  suggestions={valuesIn(transition, outline, declared.find((each) => each.name.text === field)?.type)}
                  change={(value) => [["setEmissionField", address, field, value]]}
                />
              </Row>
            ))}
            <Messages at={span} />
          </div>
        );
      })}
      <AddSelect
        label="Emit an event"
        options={[...options, ["A new event, with these parameters", [["addEmission", name]]]]}
      />
    </Section>
  );
}
