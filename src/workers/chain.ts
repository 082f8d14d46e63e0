import { expose } from "comlink";
import { chainApi } from "./api/chain";
import { loadedSolc } from "./soljson";

const chain = chainApi(loadedSolc);

export type ChainWorker = typeof chain;

expose(chain);
