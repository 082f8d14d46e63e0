import { StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { listenForShortcuts } from "./actions/shortcuts";
import { resume, saveAsItChanges } from "./documents/current";
import { EXAMPLES } from "./documents/examples";
import { installWhenLoaded } from "./documents/offline";
import { openDroppedFiles, openLink, openPastedNets } from "./documents/opening";
import { listenForClipboard } from "./graph/clipboard";
import { App } from "./shell/App";
import { followReading, loadCompiler } from "./store/build";
import { followPlay } from "./store/play";
import { followText, readText } from "./store/reading";
import { followSystemTheme } from "./store/theme";
import "./theme.css";

followSystemTheme();
followText();
followReading();
followPlay();
saveAsItChanges();
openDroppedFiles();
openPastedNets();
listenForShortcuts();
listenForClipboard();
installWhenLoaded();
addEventListener("hashchange", () => void openLink());

if (!(await openLink())) await resume(EXAMPLES[0]?.text ?? "");

createRoot(document.getElementById("studio") ?? document.body).render(
  <StrictMode>
    <App />
  </StrictMode>,
);

// The compiler is by far the largest download, so it starts after the graph is there.
await readText();
await loadCompiler();
