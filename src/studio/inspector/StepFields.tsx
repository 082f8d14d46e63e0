import type { GuardOutline } from "../../language/definitions";
import type { Command } from "../../language/edit/commands";
import type { TransitionOutline } from "../../language/outline";
import { NameInput, type Routine, WhenSelect } from "./common";
import { AddButton, Messages, RemoveButton, Row, Section, TextInput } from "./fields";

interface Props {
  routine: Routine;
  /** Ends each label, in a form that has several routines. */
  of?: string;
}

/** As it stands between the parentheses. */
export const checkText = ({ text, error }: GuardOutline) => (error ? `${text}, ${error}` : text);

export function Guards({ routine, of = "" }: Props) {
  const name = routine.name.text;
  return (
    <>
      {routine.guards.map((guard, index) => {
        const removal: Command[] = [["removeStatement", "guard", { transition: name, index }]];
        const title = `${index + 1}${of}`;
        return (
          <Row key={index}>
            <TextInput
              label={`Guard ${title}`}
              value={checkText(guard)}
              change={(typed) => (typed.trim() ? [["setGuard", name, index, typed]] : removal)}
            />
            <WhenSelect
              label={`When guard ${title} is checked`}
              kind="guard"
              transition={routine}
              index={index}
              loop={guard.loop}
            />
            <RemoveButton label={`Remove guard ${title}`} commands={removal} />
            <Messages at={guard.span} />
          </Row>
        );
      })}
      <TextInput
        label={`New guard${of}`}
        placeholder="Add a guard: amount > 0"
        value=""
        change={(typed) => [["setGuard", name, undefined, typed]]}
      />
    </>
  );
}

export function Lets({ routine, of = "" }: Props) {
  const within = routine.name.text;
  return (
    <>
      {routine.lets.map(({ name, value, span, loop }, index) => {
        const [address, title] = [{ transition: within, index }, `named value ${index + 1}${of}`];
        return (
          <div key={index} className="card">
            <Row>
              <NameInput label={`Name of ${title}`} of={{ kind: "local", name: name.text, within }} />
              <WhenSelect
                label={`When ${title} is computed`}
                kind="let"
                transition={routine}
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
        label={`New named value${of}`}
        placeholder="Name a value: fee = amount / 100"
        value=""
        change={(typed) => [["addLet", within, typed]]}
      />
    </>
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
