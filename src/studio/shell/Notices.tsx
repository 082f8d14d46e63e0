import { TriangleAlert, X } from "lucide-react";
import { useEffect } from "react";
import { IconButton } from "../controls/IconButton";
import { saveText } from "../documents/exporting";
import { update, useStudio } from "../store/store";

const dismiss = () => update({ notice: undefined });

export function Notice() {
  const notice = useStudio((state) => state.notice);
  useEffect(() => {
    if (!notice || notice.action) return undefined;
    // Long enough to read it twice.
    const timer = setTimeout(dismiss, 3_000 + 70 * notice.text.length);
    return () => clearTimeout(timer);
  }, [notice]);
  const { action } = notice ?? {};
  return (
    <div className="notices" role="status" aria-label="Notices">
      {notice && (
        <div className="notice floating">
          {notice.tone !== "info" && <TriangleAlert className={notice.tone === "problem" ? "error" : "warning"} />}
          <p>{notice.text}</p>
          {action && (
            <button
              className="button"
              onClick={() => {
                dismiss();
                action.run();
              }}
            >
              {action.title}
            </button>
          )}
          <IconButton icon={X} label="Dismiss" onClick={dismiss} />
        </div>
      )}
    </div>
  );
}

export const StorageWarning = () => (
  <>
    <BrowserWarning />
    <FileWarning />
  </>
);

function FileWarning() {
  const file = useStudio((state) => (state.file?.documentId === state.documentId ? state.file : undefined));
  if (!file?.fault && !file?.isClashing) return null;
  const keep = async (side: "mine" | "theirs") => (await import("../documents/file")).resolveClash(side);
  return (
    <div className="storage-warning" role="alert">
      <TriangleAlert className="warning" />
      {file.fault ? (
        <p>{file.fault} Your changes are kept in this browser meanwhile.</p>
      ) : (
        <>
          <p>
            The text here and {file.name} on disk have gone different ways. The one that you do not keep becomes a
            document of its own.
          </p>
          <button className="button" onClick={() => void keep("mine")}>
            Keep mine
          </button>
          <button className="button" onClick={() => void keep("theirs")}>
            Keep the file's
          </button>
        </>
      )}
    </div>
  );
}

function BrowserWarning() {
  const fault = useStudio((state) => state.storageFault);
  if (!fault) return null;
  return (
    <div className="storage-warning" role="alert">
      <TriangleAlert className="warning" />
      <p>{fault}, so this work may be gone when the page closes.</p>
      <button className="button" onClick={() => void saveText()}>
        Save as .btw
      </button>
    </div>
  );
}
