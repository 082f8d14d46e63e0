import { CircleCheck, CircleX, LoaderCircle, TriangleAlert } from "lucide-react";
import { useShallow } from "zustand/shallow";
import { counted } from "../../net/words";
import { initcodeExcess, SIZE_LIMIT, sizeOf } from "../../toolchain/size";
import { bundleObstacle } from "../documents/exporting";
import { presentCompilation, restartCompiler } from "../store/build";
import { openDangers } from "../store/dangers";
import { type Studio, update, useStudio } from "../store/store";

const ICONS = { error: CircleX, warning: TriangleAlert, spinning: LoaderCircle, good: CircleCheck };

function statusOf(state: Studio): { tone: keyof typeof ICONS; text: string } {
  const { compiler, isPacking } = state;
  const [obstacle, artifact] = [bundleObstacle(state), presentCompilation(state)?.artifact];
  if (compiler.kind === "failed") return { tone: "error", text: "The compiler did not load. Try again" };
  if (obstacle) return { tone: "error", text: obstacle };
  if (compiler.kind === "loading")
    return { tone: "spinning", text: `Loading the compiler · ${Math.round(100 * compiler.fraction)}%` };
  if (isPacking) return { tone: "spinning", text: "Writing tests…" };
  if (!artifact) return { tone: "spinning", text: "Compiling…" };
  const size = `${(sizeOf(artifact) / 1000).toFixed(1)} kB`;
  if (sizeOf(artifact) > SIZE_LIMIT || initcodeExcess(artifact))
    return { tone: "warning", text: `Too large to deploy · ${size}` };
  const { length } = openDangers(state);
  return length > 0
    ? { tone: "warning", text: `Compiles · ${counted(length, "danger")}` }
    : { tone: "good", text: `Compiles · ${size}` };
}

export function BuildStatus() {
  const { tone, text } = useStudio(useShallow(statusOf));
  const failure = useStudio(({ compiler }) => (compiler.kind === "failed" ? compiler.reason : undefined));
  const Icon = ICONS[tone];
  const showMore = () =>
    update({ panel: { tab: tone === "error" || tone === "warning" ? "problems" : "contract", isOpen: true } });
  return (
    <button
      id="build-status"
      className="button quiet build-status"
      title={failure}
      onClick={failure ? restartCompiler : showMore}
    >
      <Icon className={tone} />
      <span>{text}</span>
    </button>
  );
}
