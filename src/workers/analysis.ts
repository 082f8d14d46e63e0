import { expose } from "comlink";
import { playing } from "./api/playing";

export type AnalysisWorker = typeof playing;

expose(playing);
