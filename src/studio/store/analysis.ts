import { proxy } from "comlink";
import type { Analysis } from "../../analysis/verdicts/analyze";
import { type QuestionKind, USUAL_LIMIT } from "../../analysis/verdicts/conclusions";
import type { Inquiry } from "./panels";
import { solcIn } from "./proving";
import { reasonOf, studio, update } from "./store";
import { analyser, prover } from "./workers";

const STOPPED = "The analysis was stopped.";

export async function startAnalysis(limit = studio().inquiry?.limit ?? USUAL_LIMIT): Promise<void> {
  if (studio().inquiry?.doing) stopAnalysis();
  const { documentId, text, inquiry: last } = studio();
  let inquiry: Inquiry = {
    documentId,
    text,
    limit,
    doing: "Analysing",
    analysis: last?.documentId === documentId ? last.analysis : undefined,
  };
  const change = (changes: Partial<Inquiry>) => {
    if (studio().inquiry === inquiry) update({ inquiry: (inquiry = { ...inquiry, ...changes }) });
  };
  update({ inquiry });
  try {
    const report = proxy(
      (doing: string, draft?: Analysis) =>
        inquiry.doing && change({ doing, ...(draft && { analysis: draft, isFresh: true }) }),
    );
    change({
      analysis: await analyser.ask((worker) => worker.analyze(text, limit, solcIn(prover), report)),
      doing: undefined,
      isFresh: true,
    });
  } catch (error) {
    change({ doing: undefined, analysis: inquiry.isFresh ? inquiry.analysis : undefined, fault: reasonOf(error) });
  }
}

export function stopAnalysis(): void {
  analyser.stop(STOPPED);
  prover.stop(STOPPED);
}

export function askIfPossible(kind: QuestionKind, condition: string) {
  const { text, inquiry } = studio();
  return analyser
    .ask((worker) => worker.answer(text, kind, condition, inquiry?.limit ?? USUAL_LIMIT, solcIn(prover)))
    .catch((error: unknown) => ({ fault: reasonOf(error) }));
}
