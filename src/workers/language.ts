import { expose } from "comlink";
import type { editing } from "../toolchain/editing";
import { read } from "../toolchain/reading";

type Editing = typeof editing;

export type LanguageWorker = { read: typeof read } & Editing;

const loadEditing = async () => (await import("../toolchain/editing")).editing;

/** The code for any question but `read` is loaded when the first is asked. */
const forwarded =
  (name: keyof Editing) =>
  async (...given: unknown[]) =>
    ((await loadEditing())[name] as (...given: unknown[]) => unknown)(...given);

expose(new Proxy({}, { get: (_, name) => (name === "read" ? read : forwarded(name as keyof Editing)) }));
