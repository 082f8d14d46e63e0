import type { TransitionOutline } from "../../language/outline";
import { NameInput, WhenSelect } from "./common";
import { AddButton, Messages, RemoveButton, Row, Section, TextInput } from "./fields";

export function Lets({ transition }: { transition: TransitionOutline }) {
  const within = transition.name.text;
  return (
    <Section title="Named values">
      {transition.lets.map(({ name, value, span, loop }, index) => {
        const [address, title] = [{ transition: within, index }, `named value ${index + 1}`];
        return (
          <div key={index} className="card">
            <Row>
              <NameInput label={`Name of ${title}`} of={{ kind: "local", name: name.text, within }} />
              <WhenSelect
                label={`When ${title} is computed`}
                kind="let"
                transition={transition}
                index={index}
                loop={loop}
              />
              <RemoveButton label={`Remove ${title}`} commands={[["removeStatement", "let", address]]} />
            </Row>
            <TextInput label={`Value of ${title}`} value={value} change={(typed) => [["setLet", address, typed]]} />
            <Messages at={span} />
          </div>
        );
      })}
      <TextInput
        label="New named value"
        placeholder="Name a value: fee = amount / 100"
        value=""
        change={(typed) => [["addLet", within, typed]]}
      />
    </Section>
  );
}

export function Loops({ transition: { name, loops } }: { transition: TransitionOutline }) {
  const hint = loops.length > 0 ? "Each arc, guard and event says whether it acts once or in a loop." : undefined;
  return (
    <Section title="Loops" hint={hint}>
      {loops.map(({ text, span }, index) => {
        const address = { transition: name.text, index };
        return (
          <Row key={index}>
            <span className="word">for</span>
            <TextInput label={`Loop ${index + 1}`} value={text} change={(typed) => [["setLoop", address, typed]]} />
            <RemoveButton
              label={`Remove loop ${index + 1} with all that is in it`}
              commands={[["removeStatement", "loop", address]]}
            />
            <Messages at={span} />
          </Row>
        );
      })}
      <AddButton label="Add a loop over arrays" commands={[["addLoop", name.text]]} />
    </Section>
  );
}
