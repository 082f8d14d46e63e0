import { EXAMPLES, KINDS } from "../documents/examples";
import { openContent } from "../documents/opening";
import { close } from "./closing";
import { Preview } from "./Preview";

export function Gallery() {
  return (
    <>
      <p className="lead">Each opens as a document of its own, so your work stays as it is.</p>
      <div className="galleries">
        {Object.entries(KINDS).map(([kind, title]) => (
          <section key={kind} aria-label={title}>
            <h3>{title}</h3>
            <ul className="gallery">
              {EXAMPLES.filter((example) => example.kind === kind).map(({ file, name, summary, text }) => (
                <li key={file}>
                  <button onClick={() => close(() => openContent(name, () => text))}>
                    <Preview text={text} />
                    <strong>{name}</strong>
                    <span>{summary}</span>
                  </button>
                </li>
              ))}
            </ul>
          </section>
        ))}
      </div>
    </>
  );
}
