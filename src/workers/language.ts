import { expose } from "comlink";
import { editing } from "../toolchain/editing";

export type LanguageWorker = typeof editing;

expose(editing);
