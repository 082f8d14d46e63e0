import type { AnalysisWorker } from "../../workers/analysis";
import type { AppWorker } from "../../workers/app";
import type { ChainWorker } from "../../workers/chain";
import type { LanguageWorker } from "../../workers/language";
import type { ToolchainWorker } from "../../workers/toolchain";
import { Background } from "./background";

/** In seconds: many times what the largest net takes. Work that has a Stop button has no such limit. */
const PATIENCE = { reading: 30, playing: 60, compiling: 300 };

const startLanguage = () => new Worker(new URL("../../workers/language.ts", import.meta.url), { type: "module" });
const startToolchain = () => new Worker(new URL("../../workers/toolchain.ts", import.meta.url), { type: "module" });
const startAnalyst = () => new Worker(new URL("../../workers/analysis.ts", import.meta.url), { type: "module" });
const startServer = () => new Worker(new URL("../../workers/app.ts", import.meta.url), { type: "module" });

const startChain = () => new Worker(new URL("../../workers/chain.ts", import.meta.url), { type: "module" });

export const language = new Background<LanguageWorker>(startLanguage, PATIENCE.reading);

export const toolchain = new Background<ToolchainWorker>(startToolchain, PATIENCE.compiling);

/** A second one, so that a long run holds up no compile, and can be stopped. */
export const validator = new Background<ToolchainWorker>(startToolchain);

/** For the SMTChecker. Analysis and Validate have one each, so that stopping one leaves the other's proof alone. */
export const prover = new Background<ToolchainWorker>(startToolchain);
export const validatorsProver = new Background<ToolchainWorker>(startToolchain);

export const analyser = new Background<AnalysisWorker>(startAnalyst);

/** Answers at once, while an analysis runs. */
export const player = new Background<AnalysisWorker>(startAnalyst, PATIENCE.playing);

/** Searches for dangers after each edit. */
export const sentry = new Background<AnalysisWorker>(startAnalyst);

export const simulator = new Background<AnalysisWorker>(startAnalyst, PATIENCE.playing);

/** It holds the app's instances, which a restart loses. So a firing that is asked for again never counts twice. */
export const server = new Background<AppWorker>(startServer, PATIENCE.playing);
/** It waits for the wallet, for as long as that takes. */
export const chain = new Background<ChainWorker>(startChain);
