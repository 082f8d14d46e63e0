import { useState } from "react";
import { ANSWERS } from "../../analysis/verdicts/conclusions";
import { askIfPossible, stopAnalysis } from "../store/analysis";
import { RunButtons } from "./RunButtons";

/** Outlasts the component, which starts afresh with each text. */
const draft = { condition: "" };
const remember = (condition: string) => (draft.condition = condition);

export function Question() {
  const [condition, setCondition] = useState(draft.condition);
  const [answer, setAnswer] = useState<Awaited<ReturnType<typeof askIfPossible>> | "waiting">();
  async function ask() {
    setAnswer("waiting");
    setAnswer(await askIfPossible(condition));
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
      <label htmlFor="question">Can this happen?</label>
      <div className="split-head">
        <input
          id="question"
          className="grow"
          placeholder="A > 0 && B == 0"
          spellCheck={false}
          autoComplete="off"
          value={condition}
          readOnly={answer === "waiting"}
          onChange={({ target }) => {
            setCondition(remember(target.value));
            setAnswer(undefined);
          }}
        />
        <button className="button" disabled={condition.trim() === ""}>
          {answer === "waiting" ? "Stop" : "Ask"}
        </button>
      </div>
      <p role="status">
        {answer === "waiting"
          ? "Looking…"
          : answer && ("fault" in answer ? answer.fault : `${ANSWERS[answer.verdict]} ${answer.how}`)}
      </p>
      {typeof answer === "object" && "steps" in answer && <RunButtons run={answer.steps} subject="the answer" />}
    </form>
  );
}
