import { useEffect, useState } from "react";

/** What `ask` resolves to, once it has. It is asked again when it is another function. */
export function useAnswer<Answer>(ask: () => Promise<Answer>): Answer | undefined {
  const [answer, setAnswer] = useState<Answer>();
  useEffect(() => {
    let isWanted = true;
    void ask().then((found) => isWanted && setAnswer(found));
    return () => void (isWanted = false);
  }, [ask]);
  return answer;
}
