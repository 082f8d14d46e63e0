// What the store keeps for Play, Analysis and the App.
import type { RankedMove } from "../../analysis/ode/ranking";
import type { Step } from "../../analysis/runs/run";
import type { Analysis } from "../../analysis/verdicts/analyze";
import type { Network } from "../../live/networks";
import type { LiveView } from "../../live/watch";
import type { PlayView } from "../../play/view";
import type { Screen, Visit } from "../../service/pages/app";
import type { Exchange } from "../../service/pages/client";
import type { ChainRun } from "../../toolchain/replay";

export interface Play {
  /** Those past `position` can be stepped to. Those that no longer go are kept, in case the edit is undone. */
  steps: Step[];
  position: number;
  seed: number;
  view?: PlayView;
  /** The view is of an earlier text, since this one has errors. */
  isStale?: boolean;
  /** The node whose form or cells are open. */
  card?: string;
  /** A new object for each firing that is to be shown. */
  travel?: { transition: string };
  /** In a game, the moves of the player whose turn it is. */
  ranking?: RankedMove[];
  isOnChain?: boolean;
  chain?: ChainRun | { fault: string };
  /** Set while the canvas shows a real contract instead of a run. */
  live?: Live;
}

export interface Live {
  address: string;
  network: Network;
  view?: LiveView;
  /** Why the view is no longer kept up. */
  fault?: string;
  /** The call that the wallet or the chain has yet to answer. */
  sending?: string;
}

/** An analysis of one text. */
export interface Inquiry {
  documentId: string;
  text: string;
  limit: number;
  /** What is being done, while it runs. */
  doing?: string;
  analysis?: Analysis;
  /** Whether `analysis` is of this text. Until then the last one stays on screen. */
  isFresh?: boolean;
  /** Why there is no result. */
  fault?: string;
}

export interface AppSession {
  documentId: string;
  visit: Visit;
  screen?: Screen;
  /** Why there is no screen for the present text. */
  fault?: string;
  /** Of the last thing that was done. */
  exchange?: Exchange;
}
