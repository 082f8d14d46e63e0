import { useEffect, useRef, useState } from "react";

/**
 * What `ask` resolves to, once it has. It is asked again when it is another function, but only after the last answer
 * has come, so that questions never queue up.
 */
export function useAnswer<Answer>(ask: () => Promise<Answer>): Answer | undefined {
  const [answer, setAnswer] = useState<Answer>();
  const last = useRef<Promise<unknown>>(undefined);
  useEffect(() => {
    let isWanted = true;
    const next = () => (isWanted ? ask().then(setAnswer) : undefined);
    last.current = Promise.resolve(last.current).then(next, next);
    return () => void (isWanted = false);
  }, [ask]);
  return answer;
}
