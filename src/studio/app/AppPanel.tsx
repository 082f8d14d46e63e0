import { CircleCheck, CircleX, Plus, RotateCcw } from "lucide-react";
import { useEffect } from "react";
import type { Screen, Visit } from "../../service/pages/app";
import type { Exchange } from "../../service/pages/client";
import { IconButton } from "../controls/IconButton";
import { act, go, showApp, startOver } from "../store/app";
import { useStudio } from "../store/store";
import { AdminPages } from "./AdminPages";
import { InstanceView, TableView } from "./Views";
import "./app.css";

export function AppPanel() {
  const app = useStudio(({ app: last, documentId }) => (last?.documentId === documentId ? last : undefined));
  const version = useStudio(({ reading }) => reading.version);
  useEffect(() => void showApp(), [version]);
  if (app?.fault) return <p className="empty">{app.fault}</p>;
  if (!app?.screen) return null;
  const { screen, visit, exchange } = app;
  const { content } = screen;
  return (
    <div className="app">
      <nav aria-label="App">
        <strong>{screen.brand}</strong>
        {screen.menu.map(({ id, label }) => (
          <button key={id} aria-current={id === screen.item && "page"} onClick={() => void go({ item: id })}>
            {label}
          </button>
        ))}
      </nav>
      <div className="app-main">
        <Controls screen={screen} visit={visit} />
        <div className="app-page" key={`${screen.item} ${screen.user}`} tabIndex={0} role="group" aria-label="Page">
          {!content && <p className="faint">There is no page for {screen.user}.</p>}
          {content?.kind === "admin" && <AdminPages page={content} />}
          {content?.kind === "table" && <TableView view={content} detailItem={screen.detailItem} />}
          {content && content.kind !== "admin" && content.kind !== "table" && <InstanceView view={content} />}
        </div>
        <div role="status">{exchange && <Outcome {...exchange} />}</div>
      </div>
    </div>
  );
}

function Controls({ screen: { users, user, attributes, instances }, visit }: { screen: Screen; visit: Visit }) {
  const typed = visit.attributes.get(user);
  const setAttribute = (name: string, value: string) =>
    go({ attributes: new Map(visit.attributes).set(user, new Map(typed).set(name, value)) });
  return (
    <div className="panel-controls">
      <label>
        User
        <select aria-label="User" value={visit.user ?? user} onChange={({ target }) => void go({ user: target.value })}>
          {users.map((id) => (
            <option key={id}>{id}</option>
          ))}
        </select>
      </label>
      {attributes.map((name) => (
        <label key={name}>
          user.{name}
          <input
            size={10}
            value={typed?.get(name) ?? ""}
            onChange={({ target }) => void setAttribute(name, target.value)}
          />
        </label>
      ))}
      <label>
        Instance
        <select
          aria-label="Instance"
          value={visit.instance ?? ""}
          onChange={({ target }) => void go({ instance: target.value || undefined })}
        >
          <option value="">none</option>
          {instances.map((id, index) => (
            <option key={id} value={id}>
              No. {index + 1}
            </option>
          ))}
        </select>
      </label>
      <button className="button" onClick={() => void act()}>
        <Plus /> New instance
      </button>
      <span className="grow" />
      <span className="faint">Instances last until the page is closed.</span>
      <IconButton icon={RotateCcw} label="Forget all instances" onClick={() => void startOver()} />
    </div>
  );
}

const Outcome = ({ request, status, error }: Exchange) => (
  <p className="outcome">
    {error ? <CircleX className="error" /> : <CircleCheck className="good" />}
    <span>{error ?? "Done."}</span>
    <code className="faint">
      {request} → {status}
    </code>
  </p>
);
