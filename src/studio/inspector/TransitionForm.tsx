import { ArrowUp } from "lucide-react";
import type { Command } from "../../language/edit/commands";
import type { Outline, TransitionOutline } from "../../language/outline";
import { IconButton } from "../controls/IconButton";
import { run } from "../store/commands";
import { Calls, Extends } from "./CallFields";
import { FiringGas } from "./Gas";
import { Guards, Lets, Loops } from "./StepFields";
import { Arcs, DescriptionInput, lineageIn, NameAndDescription, NameInput, valuesIn, WhenSelect } from "./common";
import { AddButton, AddSelect, Messages, RemoveButton, Row, Section, TextInput, TypeSelect } from "./fields";

interface Props {
  transition: TransitionOutline;
  outline: Outline;
}

export function TransitionForm(props: Props) {
  const { transition, outline } = props;
  const { name, requires, parameters, guards, lets, loops, result, emissions, base, notice } = transition;
  const arcs = outline.arcs.filter((arc) => arc.transition === name.text);
  const shownBelow = [
    name,
    base,
    notice,
    requires,
    ...parameters,
    ...guards,
    ...lets,
    ...loops,
    result,
    ...emissions,
    ...arcs,
  ].map((part) => part?.span);
  return (
    <>
      <Messages at={transition.span} except={shownBelow} />
      <NameAndDescription kind="transition" item={transition} />
      <FiringGas name={name.text} />
      <Access {...props} />
      <Parameters {...props} />
      <Section title="Only if" hint={guards.length > 0 ? "To name its error, write “n > 0, TooFew”." : undefined}>
        {base && <p className="field-hint">First the guards of {base.text}.</p>}
        <Guards routine={transition} />
      </Section>
      <Emissions {...props} />
      <Arcs node={transition} outline={outline} />
      <Section title="Named values">
        <Lets routine={transition} />
      </Section>
      <Loops transition={transition} />
      <Result {...props} />
      <Extends {...props} />
      <Calls {...props} />
    </>
  );
}

function Access({ transition, outline }: Props) {
  const { name, requires, ownerOnlyByName, base } = transition;
  const accounts = valuesIn(transition, outline, "address").filter((value) => value !== "caller");
  return (
    <Section title="Who may fire" hint="The word owner, an address or a role. “a, b” needs both, and “a or b” either.">
      <TextInput
        label="Who may fire"
        placeholder={ownerOnlyByName ? "owner" : base ? `whoever may fire ${base.text}` : "anyone"}
        value={requires?.parts.map((part) => part.join(" or ")).join(", ") ?? ""}
        suggestions={["owner", "anyone", ...accounts, ...outline.roles.map((role) => role.name.text)]}
        change={(who) => [["setAccess", name.text, who]]}
      />
      <Messages at={requires?.span} />
    </Section>
  );
}

function Parameters({ transition, outline }: Props) {
  const { name, parameters, base } = transition;
  const inherited = lineageIn(outline, transition)
    .slice(0, -1)
    .flatMap((one) => one.parameters);
  return (
    <Section title="Parameters">
      {inherited.length > 0 && (
        <p className="field-hint">
          First those of {base?.text}: {inherited.map((one) => one.name.text).join(", ")}.
        </p>
      )}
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

function Emissions({ transition, outline }: Props) {
  const name = transition.name.text;
  const fillers = lineageIn(outline, transition).flatMap(({ parameters, lets }) => [...parameters, ...lets]);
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
                  placeholder={fillers.some(({ name }) => name.text === field) ? field : "empty"}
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
