import { Copy } from "lucide-react";
import { toFragment } from "../../formats/link";
import { copyText } from "../controls/copy";
import { useStudio } from "../store/store";

/** Mail and chat programs start to cut links of about this length. */
const LONG_LINK = 8_000;

export function Share() {
  const text = useStudio((state) => state.text);
  const link = `${location.origin}${location.pathname}#${toFragment(text)}`;
  const isLocal = ["127.0.0.1", "localhost"].includes(location.hostname);
  return (
    <>
      <p className="lead">
        The link holds the whole net as it is now, and nothing is uploaded. Whoever follows it gets a copy.
      </p>
      <div className="share">
        <input className="grow" aria-label="Link" readOnly value={link} onFocus={(event) => event.target.select()} />
        <button className="button primary" onClick={() => void copyText(link, "The link")}>
          <Copy /> Copy
        </button>
      </div>
      {isLocal && (
        <p className="lead">
          It leads to this computer, so it works for others only if they run the studio on the same port.
        </p>
      )}
      {link.length > LONG_LINK && (
        <p className="lead">It is long, and some programs will cut it. The .btw file is safer.</p>
      )}
    </>
  );
}
