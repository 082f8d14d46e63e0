import { expose } from "comlink";
import { app } from "../toolchain/app/app";

export type AppWorker = typeof app;

expose(app);
