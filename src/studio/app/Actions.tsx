// The buttons of a page. One whose transition needs more than the page has asks for it first.
import { useState } from "react";
import type { Deed } from "../../service/pages/app";
import type { Action } from "../../service/pages/pages";
import { act } from "../store/app";
import { FieldRow } from "./Fields";

interface Props extends Partial<Omit<Deed, "action">> {
  actions: Action[];
  /** The id of the form whose fields must be valid first. */
  form?: string;
  onDone?: () => void;
}

export function Actions({ actions, form, onDone, instance, fields = [], entries, asAdmin = false }: Props) {
  const [asking, setAsking] = useState<string>();
  const [answers, setAnswers] = useState(new Map<string, string>());
  const open = actions.find(({ id, obstacle }) => id === asking && !obstacle);
  const ask = (id?: string) => {
    setAsking(id);
    setAnswers(new Map());
  };
  const fire = async ({ id, asks }: Action) => {
    const deed = { action: id, instance, asAdmin, fields: [...fields, ...asks] };
    if (!(await act({ ...deed, entries: new Map([...(entries ?? []), ...answers]) }))) return;
    ask();
    onDone?.();
  };
  const buttons = actions.map((action) => (
    <button
      key={action.id}
      className="button"
      form={form}
      disabled={action.obstacle !== undefined}
      title={action.obstacle}
      onClick={(event) => {
        event.preventDefault();
        if (event.currentTarget.form?.reportValidity() === false) return;
        if (action.asks.length > 0) ask(action.id);
        else void fire(action);
      }}
    >
      {action.id}
    </button>
  ));
  if (!open) return <div className="app-actions">{buttons}</div>;
  return (
    <form
      className="app-asks"
      aria-label={open.id}
      onSubmit={(event) => {
        event.preventDefault();
        void fire(open);
      }}
    >
      {open.asks.map((field, index) => (
        <FieldRow
          key={field.binding}
          field={field}
          autoFocus={index === 0}
          value={answers.get(field.binding) ?? ""}
          onChange={(value) => setAnswers(new Map(answers).set(field.binding, value))}
        />
      ))}
      <div className="app-actions">
        <button className="button primary">{open.id}</button>
        <button type="button" className="button" onClick={() => ask()}>
          Cancel
        </button>
      </div>
    </form>
  );
}
