import { useState } from "react";
import { useAnswer } from "../controls/answer";
import { restoreText } from "../documents/current";
import { readVersions } from "../documents/database";
import { inTurn } from "../store/commands";
import { notify, studio } from "../store/store";
import { close } from "./closing";
import { Preview } from "./Preview";
import { showTime } from "./time";

const ownVersions = () => readVersions(studio().documentId).catch(() => []);

async function restore(text: string): Promise<void> {
  await inTurn(() => restoreText(text));
  notify("That version is restored. The text that it replaced is now an earlier version too.");
}

export function Versions() {
  const versions = useAnswer(ownVersions);
  const [index, setIndex] = useState(0);
  const chosen = versions?.[index];
  if (!versions) return null;
  if (!chosen)
    return (
      <p className="lead">
        There are none yet. One is kept every few minutes while you work, and before a large deletion.
      </p>
    );
  return (
    <div className="versions">
      <ul>
        {versions.map(({ changedAt, text }, position) => (
          <li key={position}>
            <button className="entry" aria-current={position === index} onClick={() => setIndex(position)}>
              <strong>{showTime(changedAt)}</strong>
              <span>{text.trimEnd().split("\n").length} lines</span>
            </button>
          </li>
        ))}
      </ul>
      <pre tabIndex={0}>{chosen.text}</pre>
      <div>
        <Preview text={chosen.text} />
        <button className="button primary" onClick={() => close(() => restore(chosen.text))}>
          Restore this version
        </button>
      </div>
    </div>
  );
}
