import { expose } from "comlink";
import { app } from "../service/pages/app";

export type AppWorker = typeof app;

expose(app);
