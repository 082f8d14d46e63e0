import { useEffect, useState } from "react";
import { latestOnly } from "../store/latest";

/** What `ask` resolves to, once it has. It is asked again when it is another function. */
export function useAnswer<Answer>(ask: () => Promise<Answer>): Answer | undefined {
  const [answer, setAnswer] = useState<Answer>();
  const [askInTurn] = useState(() => latestOnly((newest: typeof ask) => newest().then(setAnswer)));
  useEffect(() => void askInTurn(ask), [askInTurn, ask]);
  return answer;
}
