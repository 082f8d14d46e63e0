import { Copy, Trash2 } from "lucide-react";
import { useState } from "react";
import { AskingRow } from "../controls/AskingRow";
import { IconButton } from "../controls/IconButton";
import { useAnswer } from "../controls/answer";
import { copyText } from "../controls/copy";
import { showTime } from "../dialogs/time";
import type { StoredDeployment } from "../documents/deployments";
import { listDocuments } from "../documents/library";
import { complain, reasonOf, studio, useStudio } from "../store/store";
import { Refusals } from "./Offer";
import { forgetDeployment, useDeployments } from "./deploying";
import { watchContract } from "./live";
import { type Connection, switchTo } from "./wallet";

/** Those of this document or of its text. Those of a deleted document are listed everywhere, so that no address is lost. */
export function Deployments({ connection }: { connection?: Connection }) {
  const [documentId, text] = [useStudio((state) => state.documentId), useStudio((state) => state.text)];
  const documents = useAnswer(listDocuments);
  const isHere = (one: StoredDeployment) =>
    one.document === documentId || one.text === text || documents?.every(({ id }) => id !== one.document);
  const own = useDeployments((state) => state.all).filter(isHere);
  return (
    <>
      <ul className="deployments" aria-label="Deployments">
        {own.map((deployment) => (
          <Row
            key={deployment.id}
            deployment={deployment}
            connection={connection}
            isOfOtherText={deployment.text !== text}
          />
        ))}
      </ul>
      {connection && <OtherAddress connection={connection} />}
    </>
  );
}

function Row({
  deployment,
  connection,
  isOfOtherText,
}: {
  deployment: StoredDeployment;
  connection?: Connection;
  isOfOtherText: boolean;
}) {
  const { id, name, text, network, fate, hash, sentAt } = deployment;
  const [isAsking, setAsking] = useState(false);
  const isElsewhere = connection !== undefined && connection.network.id !== network.id;
  const waiting =
    !connection || isElsewhere
      ? `Connect to ${network.name} to see whether it arrived.`
      : hash
        ? "Waiting for the chain…"
        : "Waiting for the wallet. If you confirm it there, it is found.";
  if (isAsking)
    return (
      <AskingRow
        question="Forget this deployment? A contract stays on its chain."
        verb="Forget"
        onYes={() => forgetDeployment(id)}
        onNo={() => setAsking(false)}
      />
    );
  return (
    <li>
      <div className="grow">
        <b>{name}</b> on {network.name}{" "}
        <span className="faint">
          {showTime(sentAt)}
          {isOfOtherText && ", from another text"}
        </span>
        <p>
          {fate.kind === "deployed" ? (
            <code>{fate.address}</code>
          ) : fate.kind === "failed" ? (
            `Not deployed. ${fate.reason}`
          ) : (
            waiting
          )}
        </p>
      </div>
      {isElsewhere && fate.kind !== "failed" && (
        <button className="button" onClick={() => void switchTo(connection, network)}>
          Switch to {network.name}
        </button>
      )}
      {fate.kind === "deployed" && connection && !isElsewhere && (
        <button
          className="button"
          onClick={() =>
            void watchContract(connection, text, fate.address, fate.block).catch((error: unknown) =>
              complain(reasonOf(error)),
            )
          }
        >
          Watch live
        </button>
      )}
      {fate.kind === "deployed" && (
        <IconButton icon={Copy} label="Copy the address" onClick={() => void copyText(fate.address, "The address")} />
      )}
      <IconButton icon={Trash2} label="Forget this deployment" onClick={() => setAsking(true)} />
    </li>
  );
}

function OtherAddress({ connection }: { connection: Connection }) {
  const [address, setAddress] = useState("");
  const [fault, setFault] = useState<string>();
  return (
    <form
      className="other-address"
      onSubmit={(event) => {
        event.preventDefault();
        void watchContract(connection, studio().text, address)
          .then(() => undefined, reasonOf)
          .then(setFault);
      }}
    >
      <div className="split-head">
        <input
          className="grow"
          aria-label="Address to watch"
          placeholder="The address of a contract that was made from this net"
          spellCheck={false}
          value={address}
          onChange={({ target }) => setAddress(target.value)}
        />
        <button className="button" disabled={address.trim() === ""}>
          Watch
        </button>
      </div>
      <Refusals of={[fault]} />
    </form>
  );
}
