import {
  AppWindow,
  Braces,
  ChartLine,
  CodeXml,
  Command,
  FileCode,
  FileDown,
  FileImage,
  FilePlus2,
  Files,
  FlaskConical,
  FolderOpen,
  History,
  Image,
  IndentIncrease,
  Keyboard,
  LayoutGrid,
  Link,
  Package,
  Redo2,
  Rocket,
  Scale,
  ShieldCheck,
  SunMoon,
  TriangleAlert,
  Undo2,
} from "lucide-react";
import { newDocument } from "../documents/current";
import { bundleObstacle, downloadBundle, exportAs, exportPicture, exportTikz, saveText } from "../documents/exporting";
import { pickFile } from "../documents/opening";
import { saveAllDocuments } from "../documents/persistence";
import { redo, undo } from "../store/commands";
import { formatText } from "../store/formatting";
import { type PanelName, studio, update } from "../store/store";
import { switchTheme } from "../store/theme";
import { startValidation } from "../store/validation";
import { actions, showDialog } from "./action";
import { ARRANGING } from "./arranging";
import { DRAWING, SELECTION, VIEW } from "./canvas";
import { focusNextPane } from "./focus";
import { PLAYING } from "./play";

const DOCUMENT = actions({
  newDocument: { title: "New net", icon: FilePlus2, run: newDocument },
  open: { title: "Open", icon: FolderOpen, keys: ["Mod+O"], scope: "everywhere", run: pickFile },
  examples: { title: "Examples", icon: LayoutGrid, run: showDialog("examples") },
  documents: { title: "Your documents…", icon: Files, run: showDialog("documents") },
  versions: { title: "Earlier versions…", icon: History, run: showDialog("versions") },
  save: { title: "Save as .btw", icon: FileDown, keys: ["Mod+S"], scope: "everywhere", run: saveText },
  saveAll: { title: "Save all documents", icon: FileDown, run: saveAllDocuments },
  share: { title: "Share", icon: Link, run: showDialog("share") },
  exportJson: { title: "Export JSON model", icon: Braces, run: () => exportAs("json") },
  exportPetriPilot: { title: "Export for petri-pilot", icon: Braces, run: () => exportAs("petri-pilot") },
  exportPnml: { title: "Export PNML", icon: CodeXml, run: () => exportAs("pnml") },
  exportPflow: { title: "Export pflow JSON-LD", icon: Braces, run: () => exportAs("pflow") },
  exportSchema: { title: "Export compiled schema", icon: Braces, run: () => exportAs("schema") },
  exportOpenApi: { title: "Export OpenAPI", icon: Braces, run: () => exportAs("openapi") },
  exportSvg: { title: "Export SVG", icon: FileImage, run: () => exportPicture("svg") },
  exportPng: { title: "Export PNG", icon: Image, run: () => exportPicture("png") },
  exportTikz: { title: "Export TikZ", icon: FileCode, run: exportTikz },
  validate: { title: "Validate", icon: FlaskConical, run: startValidation },
  bundle: {
    title: "Download bundle",
    icon: Package,
    isEnabled: (state) => !bundleObstacle(state),
    run: downloadBundle,
  },
});

const showPanel = (tab: PanelName) => () => update({ panel: { tab, isOpen: true } });

const GENERAL = actions({
  undo: {
    title: "Undo",
    icon: Undo2,
    keys: ["Mod+Z"],
    scope: "outside fields",
    isEnabled: ({ history, play }) => (play ? play.position > 0 : history.past.length > 0),
    run: () => (studio().play ? PLAYING.stepBack.run() : undo()),
  },
  redo: {
    title: "Redo",
    icon: Redo2,
    keys: ["Mod+Shift+Z", "Mod+Y"],
    scope: "outside fields",
    isEnabled: ({ history, play }) => (play ? play.position < play.steps.length : history.future.length > 0),
    run: () => (studio().play ? PLAYING.stepForward.run() : redo()),
  },
  format: {
    title: "Format the text",
    icon: IndentIncrease,
    keys: ["Alt+Shift+F"],
    scope: "everywhere",
    run: formatText,
  },
  problems: { title: "Show the problems", icon: TriangleAlert, run: showPanel("problems") },
  contract: { title: "Show the contract", icon: FileCode, run: showPanel("contract") },
  analysis: { title: "Analyse the net", icon: ShieldCheck, run: showPanel("analysis") },
  simulation: { title: "Simulate the net", icon: ChartLine, run: showPanel("simulation") },
  app: { title: "Run the net as an app", icon: AppWindow, run: showPanel("app") },
  deploy: { title: "Deploy, or watch a contract", icon: Rocket, run: showPanel("deploy") },
  theme: { title: "Switch between light and dark", icon: SunMoon, run: switchTheme },
  commands: {
    title: "All commands",
    icon: Command,
    keys: ["Mod+K"],
    scope: "everywhere",
    isUnlisted: true,
    run: showDialog("commands"),
  },
  shortcuts: { title: "Shortcuts", icon: Keyboard, keys: ["?"], scope: "outside fields", run: showDialog("shortcuts") },
  licences: { title: "Licences", icon: Scale, run: () => void window.open("./notices.txt", "_blank", "noopener") },
  nextPane: { title: "Go to the next pane", keys: ["F6"], scope: "everywhere", isUnlisted: true, run: focusNextPane },
});

export const ACTION_GROUPS = {
  Drawing: DRAWING,
  Selection: SELECTION,
  Arranging: ARRANGING,
  View: VIEW,
  Playing: PLAYING,
  Document: DOCUMENT,
  General: GENERAL,
};

export const ACTIONS = { ...DRAWING, ...SELECTION, ...ARRANGING, ...VIEW, ...PLAYING, ...DOCUMENT, ...GENERAL };

export type ActionName = keyof typeof ACTIONS;
