import { expose } from "comlink";
import { playing } from "../toolchain/playing";

export type AnalysisWorker = typeof playing;

expose(playing);
