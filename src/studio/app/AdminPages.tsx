import { ArrowLeft } from "lucide-react";
import type { AdminPage, Row } from "../../service/pages/pages";
import { go } from "../store/app";
import { Actions } from "./Actions";
import { readable } from "./Fields";
import { InstanceLink, Table } from "./Table";
import { Heading } from "./Views";

const MOMENT = { type: "datetime" };

export function AdminPages({ page: { error, list, row, history } }: { page: AdminPage }) {
  if (row) return <AdminDetail row={row} history={history} />;
  return (
    <>
      <Heading title="Instances" />
      {error && <p className="faint">{error}</p>}
      {list && (
        <Table
          label="Instances"
          columns={["Instance", "Status", "Version", "Changed"]}
          of={list}
          empty="There are none yet."
        >
          {({ id, number, status, values, error: fault }) => (
            <tr key={id}>
              <td>
                <InstanceLink id={id} number={number} />
              </td>
              <td>{fault ?? status}</td>
              <td>{values.get("version")}</td>
              <td>{readable(MOMENT, values.get("updated_at"))}</td>
            </tr>
          )}
        </Table>
      )}
    </>
  );
}

function AdminDetail({ row, history }: { row: Row; history: AdminPage["history"] }) {
  return (
    <>
      <div className="app-actions">
        <button className="button quiet" onClick={() => void go({ instance: undefined })}>
          <ArrowLeft /> All instances
        </button>
        <Heading title="Instance" row={row} />
      </div>
      {row.error && <p className="outdated">{row.error}</p>}
      <Actions actions={row.actions} instance={row.id} asAdmin />
      {history && (
        <Table
          label="History"
          columns={["Version", "Event", "User", "When", "Data"]}
          of={history}
          empty="Nothing has happened yet."
        >
          {({ version, type, user, timestamp, data }) => (
            <tr key={version}>
              <td>{version}</td>
              <td>{type}</td>
              <td>{user}</td>
              <td>{readable(MOMENT, timestamp)}</td>
              <td>{data}</td>
            </tr>
          )}
        </Table>
      )}
      <div className="app-state" role="group" aria-label="State">
        {[...row.values].map(([binding, value]) => (
          <div key={binding} className="app-field">
            <span>{binding}</span>
            <span className="value">{value || "–"}</span>
          </div>
        ))}
      </div>
    </>
  );
}
