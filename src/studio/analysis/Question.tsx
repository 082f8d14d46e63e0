import { useState } from "react";
import { ANSWERS, type QuestionKind } from "../../analysis/verdicts/conclusions";
import { askIfPossible, stopAnalysis } from "../store/analysis";
import { RunButtons } from "./RunButtons";

/** Outlasts the component, which starts afresh with each text. */
const draft = { kind: "can" as QuestionKind, condition: "" };

const QUESTIONS: Record<QuestionKind, string> = {
  can: "Can this happen?",
  "always-can": "Is this always still possible?",
};

export function Question() {
  const [{ kind, condition }, setQuestion] = useState({ ...draft });
  const [answer, setAnswer] = useState<Awaited<ReturnType<typeof askIfPossible>> | "waiting">();
  function change(changes: Partial<typeof draft>) {
    setQuestion({ ...Object.assign(draft, changes) });
    setAnswer(undefined);
  }

  async function ask() {
    setAnswer("waiting");
    setAnswer(await askIfPossible(kind, condition));
  }
  return (
    <form
      className="question"
      onSubmit={(event) => {
        event.preventDefault();
        if (answer === "waiting") stopAnalysis();
        else void ask();
      }}
    >
      <select
        aria-label="Question"
        value={kind}
        disabled={answer === "waiting"}
        onChange={({ target }) => change({ kind: target.value as QuestionKind })}
      >
        {Object.entries(QUESTIONS).map(([value, words]) => (
          <option key={value} value={value}>
            {words}
          </option>
        ))}
      </select>
      <div className="split-head">
        <input
          aria-label={QUESTIONS[kind]}
          className="grow"
          placeholder="A > 0 && B == 0"
          spellCheck={false}
          autoComplete="off"
          value={condition}
          readOnly={answer === "waiting"}
          onChange={({ target }) => change({ condition: target.value })}
        />
        <button className="button" disabled={condition.trim() === ""}>
          {answer === "waiting" ? "Stop" : "Ask"}
        </button>
      </div>
      <p role="status">
        {answer === "waiting"
          ? "Looking…"
          : answer && ("fault" in answer ? answer.fault : `${ANSWERS[kind][answer.verdict]} ${answer.how}`)}
      </p>
      {typeof answer === "object" && "steps" in answer && <RunButtons run={answer.steps} subject="the answer" />}
    </form>
  );
}
