import { StrictMode } from "react";
import { createRoot } from "react-dom/client";
import firstText from "../../examples/auction.btw?raw";
import { resume, saveAsItChanges } from "./documents/current";
import { openLink } from "./documents/links";
import { App } from "./shell/App";
import { followText, readText } from "./store/reading";
import { studio, update } from "./store/store";
import { followSystemTheme } from "./store/theme";
import { language } from "./store/workers";
import "./theme.css";

language.warmUp();
followSystemTheme();
followText();
saveAsItChanges();
addEventListener("hashchange", () => void openLink());

void begin();

/** Not awaited at the top level: what it loads on demand imports from this chunk, and would wait for it for ever. */
async function begin(): Promise<void> {
  if (!(await openLink())) await resume(firstText);
  if (studio().text === firstText) update({ welcome: studio().documentId });

  createRoot(document.getElementById("studio") ?? document.body).render(
    <StrictMode>
      <App />
    </StrictMode>,
  );

  await readText();

  // A tab in the background draws no frames.
  const start = () => update({ hasStarted: true });
  if (document.hidden) start();
  else requestAnimationFrame(() => requestAnimationFrame(start));
}
