import { expose } from "comlink";
import type { editing } from "./api/editing";
import { draw, read } from "./api/reading";

type Editing = typeof editing;

export type LanguageWorker = { draw: typeof draw; read: typeof read } & Editing;

const loadEditing = async () => (await import("./api/editing")).editing;

/** The code for any question but `draw` and `read` is loaded when the first is asked. */
const forwarded =
  (name: keyof Editing) =>
  async (...given: unknown[]) =>
    ((await loadEditing())[name] as (...given: unknown[]) => unknown)(...given);

expose(new Proxy({ draw, read }, { get: (first, name) => first[name as "read"] ?? forwarded(name as keyof Editing) }));
