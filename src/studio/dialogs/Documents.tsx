import { Trash2 } from "lucide-react";
import { useState } from "react";
import { AskingRow } from "../controls/AskingRow";
import { IconButton } from "../controls/IconButton";
import { useAnswer } from "../controls/answer";
import { deleteDocument, openStored } from "../documents/current";
import { listDocuments } from "../documents/library";
import type { StoredDocument } from "../documents/records";
import { useStudio } from "../store/store";
import { close } from "./closing";
import { showTime } from "./time";

export function Documents() {
  const [generation, setGeneration] = useState(0);
  return (
    <>
      <p className="lead">These are kept in this browser only. A document has the name of its schema.</p>
      <List key={generation} onDeleted={() => setGeneration(generation + 1)} />
    </>
  );
}

function List({ onDeleted }: { onDeleted: () => void }) {
  const documents = useAnswer(listDocuments);
  return (
    <ul className="documents">
      {documents?.map((document) => (
        <Row key={document.id} document={document} onDeleted={onDeleted} />
      ))}
    </ul>
  );
}

/** Another tab may have changed it since the list was read. */
async function open(id: string): Promise<void> {
  const document = (await listDocuments()).find((candidate) => candidate.id === id);
  if (document) await openStored(document);
}

function Row({ document: { id, name, changedAt }, onDeleted }: { document: StoredDocument; onDeleted: () => void }) {
  const isShown = useStudio((state) => state.documentId === id);
  const [isAsking, setAsking] = useState(false);
  if (isAsking) {
    return (
      <AskingRow
        question={`Delete ${name} and its earlier versions for good?`}
        verb="Delete"
        onYes={() => void deleteDocument(id).then(onDeleted)}
        onNo={() => setAsking(false)}
      />
    );
  }
  return (
    <li>
      <button className="entry grow" aria-current={isShown} onClick={() => close(() => isShown || open(id))}>
        <strong>{name}</strong>
        <span>{showTime(changedAt)}</span>
      </button>
      <IconButton icon={Trash2} label={`Delete ${name}`} onClick={() => setAsking(true)} />
    </li>
  );
}
