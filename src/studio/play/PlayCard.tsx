// What opens on the canvas when a node is clicked in Play: the form of a transition, or the cells of a place.
import { useCallback, useId, useState } from "react";
import { titleIn } from "../../language/drawn-ids";
import type { Field, Form, Proposal } from "../../play/form";
import type { PlayView } from "../../play/view";
import { SeverityIcon } from "../controls/SeverityIcon";
import { useAnswer } from "../controls/answer";
import { shownNode } from "../graph/shown";
import { focusCanvas } from "../graph/viewport";
import { fireForm, pick, stepsSoFar } from "../store/play";
import { studio, useStudio } from "../store/store";
import { player } from "../store/workers";
import { Card, CellsOf } from "./Card";
import { Cells } from "./Cells";
import "./play.css";

export function PlayCard() {
  const name = useStudio(({ play }) => (play?.isStale ? undefined : play?.card));
  const view = useStudio(({ play }) => play?.view);
  const outline = useStudio(({ reading }) => reading.outline);
  if (name === undefined || !view) return null;
  const members = shownNode(name)?.members;
  if (members)
    return (
      <Card title={titleIn(name)}>
        <Inside names={members} view={view} />
      </Card>
    );
  const kind = outline?.nodes.find((node) => node.name.text === name)?.kind;
  if (!kind) return null;
  return (
    <Card title={name}>
      {kind === "transition" ? <Firing key={name} name={name} /> : <CellsOf names={[name]} marking={view.marking} />}
    </Card>
  );
}

/** What a folded group hides: the transitions that can fire, and the places that are not empty. */
function Inside({ names, view }: { names: string[]; view: PlayView }) {
  const enabled = names.filter((name) => view.nodes.get(name)?.light);
  return (
    <>
      <div className="choices">
        {enabled.map((name) => (
          <button key={name} className="button" onClick={({ shiftKey }) => void pick(name, shiftKey)}>
            Fire {name}
          </button>
        ))}
        {enabled.length === 0 && <p>Nothing in it can fire.</p>}
      </div>
      <Cells marking={view.marking.filter(({ place }) => names.includes(place))} />
    </>
  );
}

/** Asks about the state on screen. A text with errors has no answer. */
function ask<Answer>(question: (text: string, steps: ReturnType<typeof stepsSoFar>) => Promise<Answer>) {
  const { text, play } = studio();
  return question(text, play ? stepsSoFar(play) : []).catch(() => undefined);
}

function Firing({ name }: { name: string }) {
  const version = useStudio((state) => state.version);
  const answer = useAnswer(
    useCallback(
      async () => ({
        version,
        proposal: await ask((text, steps) => player.ask((worker) => worker.propose(text, steps, name))),
      }),
      [name, version],
    ),
  );
  return answer?.proposal && <FiringForm key={answer.version} proposal={answer.proposal} />;
}

const labelOf = ({ kind, name }: Field) =>
  ({
    input: name,
    signer: "Signed by",
    wait: "Seconds that pass first",
    epochs: "Epochs that pass first",
    gift: `An outsider first sends, of ${name}`,
  })[kind];

function FiringForm({ proposal: { form: first, accounts, roles } }: { proposal: Proposal }) {
  const [form, setForm] = useState(first);
  const review = useAnswer(
    useCallback(() => ask((text, steps) => player.ask((worker) => worker.review(text, steps, form))), [form]),
  );
  const change = (changes: Partial<Form>) => setForm({ ...form, ...changes });
  const id = useId();
  const field = (shown: Field, index: number) => (
    <label key={index}>
      <span>
        {labelOf(shown)} <small>{shown.type}</small>
      </span>
      <input
        value={shown.text}
        autoFocus={index === 0}
        spellCheck={false}
        list={shown.type === "address" ? id : undefined}
        aria-invalid={review?.faults.has(index)}
        onFocus={({ target }) => target.select()}
        onChange={({ target }) => change({ fields: form.fields.with(index, { ...shown, text: target.value }) })}
      />
      {review?.faults.has(index) && <em role="alert">{review.faults.get(index)}</em>}
    </label>
  );
  const names = [...accounts.keys()].map((name) => <option key={name}>{name}</option>);
  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        void fireForm(form).then(() => studio().play?.card === undefined && focusCanvas());
      }}
    >
      <div className="fields">
        {form.fields.map((shown, index) => shown.kind === "input" && field(shown, index))}
        <label>
          <span>Caller</span>
          <select
            value={form.caller}
            onChange={({ target }) => change({ caller: target.value, roles: accounts.get(target.value) ?? [] })}
          >
            {!accounts.has(first.caller) && <option>{first.caller}</option>}
            {names}
          </select>
        </label>
        {roles.map((role) => (
          <label key={role} className="tick">
            <input
              type="checkbox"
              checked={form.roles.includes(role)}
              onChange={({ target }) =>
                change({ roles: target.checked ? [...form.roles, role] : form.roles.filter((other) => other !== role) })
              }
            />
            has the role {role}
          </label>
        ))}
        {form.fields.map((shown, index) => shown.kind !== "input" && field(shown, index))}
        <datalist id={id}>{names}</datalist>
      </div>
      <ul className="refusals" aria-live="polite">
        {review?.refusals.map((refusal) => (
          <li key={refusal}>
            <SeverityIcon of="error" /> {refusal}
          </li>
        ))}
      </ul>
      <button className="button primary" disabled={review && !review.step}>
        Fire
      </button>
    </form>
  );
}
