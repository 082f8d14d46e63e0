import { useId, useState } from "react";
import type { Field } from "../../service/pages/fields";
import type { Row, ViewPage } from "../../service/pages/pages";
import { act } from "../store/app";
import { Actions } from "./Actions";
import { FieldRow, readable } from "./Fields";
import { InstanceLink, Table } from "./Table";

export const Heading = ({ title, description, row }: { title: string; description?: string; row?: Row }) => (
  <header>
    <h2>{title}</h2>
    {row && <span className="app-status">{[`No. ${row.number}`, row.status].filter(Boolean).join(" · ")}</span>}
    {description && <span className="faint">{description}</span>}
  </header>
);

export function TableView({ view, detailItem }: { view: ViewPage; detailItem?: string }) {
  const fields = view.groups.flatMap((group) => group.fields).filter(({ type }) => type !== "hidden");
  const needsStatus =
    view.rows.items.some(({ status }) => status) && !fields.some(({ binding }) => binding === "status");
  const hasActions = view.actions.length > 0;
  const columns = ["Instance", needsStatus && "Status", ...fields.map(({ label }) => label), hasActions && "Actions"];
  return (
    <>
      <Heading {...view} />
      <Table
        label={view.title}
        columns={columns.filter((column) => column !== false)}
        of={view.rows}
        empty="There are no instances yet. Fill in a form, or press New instance."
      >
        {(row) => (
          <tr key={row.id}>
            <td>
              <InstanceLink {...row} item={detailItem} />
            </td>
            {row.error ? (
              <td colSpan={columns.length}>{row.error}</td>
            ) : (
              <>
                {needsStatus && <td>{row.status}</td>}
                {fields.map((field, index) => (
                  <td key={index}>{readable(field, row.values.get(field.binding))}</td>
                ))}
                {hasActions && (
                  <td>
                    <Actions actions={row.actions} instance={row.id} />
                  </td>
                )}
              </>
            )}
          </tr>
        )}
      </Table>
    </>
  );
}

/** A form, a card or a detail page. */
export function InstanceView({ view }: { view: ViewPage }) {
  const { kind, groups, row, actions } = view;
  const [typed, setTyped] = useState(new Map<string, string>());
  const form = useId();
  const valueOf = ({ binding }: Field) => typed.get(binding) ?? row?.values.get(binding) ?? "";
  const fields = groups.flatMap((group) => group.fields).filter(({ isEditable }) => isEditable);
  const obstacles = new Set(actions.map(({ obstacle }) => obstacle));
  const isStuck = actions.length > 0 && !obstacles.has(undefined);
  return (
    <article className={`app-${kind}`}>
      <Heading {...view} />
      {row?.error && <p className="outdated">{row.error}</p>}
      {!row && kind !== "form" && (
        <p className="faint">
          No instance is chosen.{" "}
          <button className="app-link" onClick={() => void act()}>
            Make one
          </button>
        </p>
      )}
      {(row ? !row.error : kind === "form") && (
        <>
          <form id={form} className="app-groups" onSubmit={(event) => event.preventDefault()}>
            {groups.map((group, index) => (
              <fieldset key={index}>
                {group.name && <legend>{group.name}</legend>}
                {group.fields.map((field, position) => (
                  <FieldRow
                    key={position}
                    field={field}
                    value={valueOf(field)}
                    onChange={(value) => setTyped(new Map(typed).set(field.binding, value))}
                  />
                ))}
              </fieldset>
            ))}
          </form>
          <Actions
            actions={actions}
            form={form}
            instance={row?.id}
            fields={fields}
            entries={new Map(fields.map((field) => [field.binding, valueOf(field)]))}
            onDone={() => setTyped(new Map())}
          />
          {isStuck && <p className="faint">{[...obstacles].join(". ")}. Choose another user, or press New instance.</p>}
        </>
      )}
    </article>
  );
}
