import { expose } from "comlink";
import { lookForDangers } from "./api/dangers";
import { playing } from "./api/playing";

const analysis = { ...playing, lookForDangers };

export type AnalysisWorker = typeof analysis;

expose(analysis);
