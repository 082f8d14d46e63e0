// Keeps the contract following the text, and says how far it has come.
import { proxy } from "comlink";
import { problemsIn, type Problem } from "../../language/problems";
import { isError } from "../../net/diagnostic";
import type { Compiled } from "../../workers/api/building";
import { openDangers } from "./dangers";
import { latestOnly } from "./latest";
import { reasonOf, studio, update, useStudio, type Studio } from "./store";
import { unfinishedNodeOf } from "./unfinished";
import { toolchain } from "./workers";

/** In milliseconds. A large net takes a core for seconds, and so waits for a longer pause. */
const pauseFor = ({ reading }: Studio) => Math.min(2_000, Math.max(250, 4 * reading.scene.nodes.length));

export const isBuildable = ({ reading }: Studio) => reading.version > 0 && !reading.problems.some(isError);

/** The compiler's answer for the text that is being shown, if it has come. */
export const presentCompilation = ({ build, reading }: Pick<Studio, "build" | "reading">) =>
  build.text === reading.text ? build.compiled : undefined;

export const allProblems = (state: Studio): Problem[] => [
  ...openDangers(state),
  ...state.reading.problems.filter((problem) => !unfinishedNodeOf(problem, state)),
  ...(presentCompilation(state)?.problems ?? []),
];

export async function loadCompiler(): Promise<void> {
  const showProgress = (fraction: number) => {
    toolchain.watch();
    if (studio().compiler.kind === "loading") update({ compiler: { kind: "loading", fraction } });
  };
  update({ compiler: { kind: "loading", fraction: 0 } });
  try {
    const version = await toolchain.ask((worker) => worker.load(proxy(showProgress)));
    update({ compiler: { kind: "ready", version } });
    await rebuild();
  } catch (error) {
    update({ compiler: { kind: "failed", reason: reasonOf(error) } });
  }
}

const rebuild = latestOnly(async () => {
  const { text } = studio().reading;
  if (!isBuildable(studio()) || presentCompilation(studio())) return;
  const isWanted = () => studio().reading.text === text;
  try {
    const { contract, problems } = await toolchain.ask((worker) => worker.contractOf(text));
    if (!isWanted()) return;
    if (!contract) return update({ build: { text, compiled: { problems } } });
    // A move, or a comment that describes nothing, leaves the Solidity as it was.
    const { contract: last, compiled: earlier } = studio().build;
    const isSame = last?.text === contract.text && earlier?.problems.length === 0;
    update({ build: { text, contract, compiled: isSame ? earlier : undefined } });
    if (isSame || studio().compiler.kind !== "ready") return;
    const compiled = await compileWhile(isWanted, text);
    if (studio().build.text === text) update({ build: { text, contract, compiled } });
  } catch (error) {
    if (isWanted()) update({ build: { ...studio().build, text, compiled: crashed(text, error) } });
    restartCompiler();
  }
});

/** In milliseconds: about twice what it takes to load solc again. */
const LONGEST_STALE_COMPILE = 5_000;

/** solc cannot be interrupted, so a long compile that a newer text is waiting for ends with its worker. */
function compileWhile(isWanted: () => boolean, text: string): Promise<Compiled> {
  const timer = setInterval(() => {
    if (!isWanted() && isBuildable(studio()) && !studio().isPacking) toolchain.stop("The text has changed.");
  }, LONGEST_STALE_COMPILE);
  return toolchain.ask((worker) => worker.compile(text)).finally(() => clearInterval(timer));
}

function crashed(text: string, error: unknown): Compiled {
  const message = `The compiler stopped on this net: ${reasonOf(error)}`;
  const span = studio().reading.outline?.name.span ?? { start: 0, end: 0 };
  return { problems: problemsIn(text, [{ severity: "error", code: "solc", message, span }]) };
}

/** After an exception, such as a stack overflow, solc's memory cannot be trusted. */
export function restartCompiler(): void {
  toolchain.stop("The compiler was restarted.");
  void loadCompiler();
}

export function followReading(): void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let typedAt = -Infinity;
  useStudio.subscribe((now, before) => {
    if (now.version !== before.version) {
      clearTimeout(timer);
      typedAt = now.lastChange?.source === "typing" ? performance.now() : -Infinity;
    }
    if (now.reading === before.reading) return;
    clearTimeout(timer);
    timer = setTimeout(() => void rebuild(), Math.max(0, typedAt + pauseFor(now) - performance.now()));
  });
}
