// The studio's one store. The text is the truth; the rest is derived from it, or says what the user is doing.
import { create } from "zustand";
import type { Detail, Positions } from "../../drawing/diagram";
import type { Placement } from "../../drawing/placement";
import type { Changes, Scene } from "../../drawing/scene";
import type { Change } from "../../language/edit/change";
import type { Problem } from "../../language/problems";
import type { Span } from "../../net/diagnostic";
import type { Point } from "../../net/point";
import type { GeneratedFile } from "../../toolchain/bundle";
import type { Progress } from "../../toolchain/progress";
import type { Compiled } from "../../workers/api/building";
import type { DangerReport } from "../../workers/api/dangers";
import type { Reading } from "../../workers/api/reading";
import type { InlineEdit, RubberBand, Tool } from "./drawing";
import { type History, NO_HISTORY } from "./history";
import type { AppSession, Inquiry, Play } from "./panels";

export interface Studio {
  /** Whether the first graph has been drawn, or has failed. The rest of the studio is loaded then. */
  hasStarted: boolean;
  documentId: string;
  text: string;
  /** Counts the texts, across documents. An answer from a worker is for one version. */
  version: number;
  /** How this text came from the one before. Missing when a document has just been opened. */
  lastChange?: { change: Change; source: ChangeSource };
  history: History;
  reading: ShownReading;

  /** Positions that are on screen but not yet in the text. */
  moves: Positions;
  reshaped?: Changes["reshaped"];
  detail: Detail;
  /** The nodes that were drawn last. That they are not joined up yet is no news. */
  young: string[];
  /** The document that a first visit opened on, until the visitor has done something. */
  welcome?: string;
  selection: Selection;
  tool: Tool;
  rubberBand?: RubberBand;
  inlineEdit?: InlineEdit;
  /** Where on the screen the canvas's menu is open. */
  menuAt?: Point;
  inspecting?: "selection" | "net";
  /** The user's choice. Until there is one, large nets have a minimap. */
  minimap?: boolean;
  /** Each new object asks for something once: to fit the net in view, to focus the inspector, to show a span. */
  fitRequest?: object;
  focusRequest?: object;
  textRequest?: { span: Span; movesCaret: boolean };

  compiler: CompilerState;
  build: Build;
  /** Of the last text that was searched. */
  dangers?: DangerReport | { source: string; fault: string };
  isPacking: boolean;
  validation?: Validation;
  /** Present while the canvas is in Play. */
  play?: Play;
  inquiry?: Inquiry;
  app?: AppSession;

  /** Why the browser is not keeping the work, if it is not. */
  storageFault?: string;
  /** With `btw studio FILE`: the file, and the document that stands for it. */
  file?: { name: string; documentId: string; fault?: string; isClashing?: boolean };
  notice?: Notice;
  dialog?: DialogName;
  conversion?: Conversion;
  panel: { tab: PanelName; isOpen: boolean };
  /** Which pane a narrow screen shows. */
  pane: "text" | "graph";
  /** The pane that has a wide window to itself. */
  alone?: "text" | "graph";
  theme: "light" | "dark";
}

export type ChangeSource = "typing" | "history" | "command";

/** The newest reading, with the last graph that there was. For a moment, that graph may be of a newer text. */
export interface ShownReading extends Reading {
  scene: Scene;
  text: string;
  /** Whether the graph and the outline are those of an earlier text. */
  isStale: boolean;
  /** 0 until the document has been read once. */
  version: number;
}

export interface Selection {
  /** By name. Notes, groups and the further spots of a place have the ids of `language/drawn-ids.ts`. */
  nodes: string[];
  /** By `arcId`. */
  arcs: string[];
  /** Which bend point of the one arc the keys act on. */
  bend?: number;
  /** Stays the same through a rename, so that the inspector keeps its focus. */
  serial: number;
  /** Selected because it has just been made, not because it was picked. */
  isNew?: boolean;
}

export type CompilerState =
  { kind: "loading"; fraction: number } | { kind: "ready"; version: string } | { kind: "failed"; reason: string };

/** The last text that had no errors, as far as it has been built. */
export interface Build {
  text?: string;
  contract?: GeneratedFile;
  compiled?: Compiled;
}

/** A run of Validate, for the text that it started from. */
export interface Validation {
  documentId: string;
  text: string;
  status: "running" | "passed" | "failed" | "stopped";
  progress: Progress[];
  /** Why it could not go on, if that was no fault of the net. */
  fault?: string;
}

export interface Notice {
  text: string;
  tone: "info" | "caution" | "problem";
  action?: { title: string; run(): void };
}

export type DialogName =
  "commands" | "find" | "connect" | "shortcuts" | "examples" | "documents" | "versions" | "share" | "conversion";

/** What there is to say about a file that was opened or exported. */
export interface Conversion {
  summary: string;
  problems: Problem[];
}

export type PanelName = "problems" | "contract" | "tests" | "play" | "analysis" | "simulation" | "app" | "deploy";

export const unread = (chosen: Placement["chosen"]): ShownReading => ({
  text: "",
  version: 0,
  isStale: false,
  problems: [],
  scene: { nodes: [], arcs: [], groups: [] },
  placement: { chosen, shown: new Map(), gone: new Map(), routes: new Map() },
});

export const useStudio = create<Studio>(() => ({
  hasStarted: false,
  documentId: "",
  text: "",
  version: 0,
  history: NO_HISTORY,
  reading: unread(new Map()),
  moves: new Map(),
  detail: "rules",
  young: [],
  selection: { nodes: [], arcs: [], serial: 0 },
  tool: "select",
  compiler: { kind: "loading", fraction: 0 },
  build: {},
  isPacking: false,
  panel: { tab: "problems", isOpen: false },
  pane: "graph",
  theme: "light",
}));

export const studio = useStudio.getState;

export const update = (changes: Partial<Studio>) => useStudio.setState(changes);

export const notify = (text: string, action?: Notice["action"]) => update({ notice: { text, tone: "info", action } });

export const complain = (text: string, action?: Notice["action"]) =>
  update({ notice: { text, tone: "problem", action } });

export const netName = ({ reading }: Studio) => reading.outline?.name.text || "Untitled";

const FEWEST_FOR_MINIMAP = 16;

export const hasMinimap = ({ minimap, reading }: Studio) => minimap ?? reading.scene.nodes.length >= FEWEST_FOR_MINIMAP;

export const reasonOf = (error: unknown) => (error instanceof Error ? error.message : String(error));
