// What a deployment and a call share: fields that are checked as they are typed, and a button that sends only what was tried.
import { useEffect, useState } from "react";
import type { Offer } from "../../live/deploying";
import type { Input } from "../../live/values";
import { SeverityIcon } from "../controls/SeverityIcon";
import { reasonOf } from "../store/store";

const PAUSE = 250;

/** `offer` is missing while it is not for the present texts. `review` is asked again whenever it is another function. */
export function useOffer<Found extends Offer>(
  texts: string[],
  review: (texts: string[]) => Promise<Found>,
): { offer?: Found; fault?: string } {
  const [last, setLast] = useState<{ texts: string[]; review: typeof review; offer?: Found; fault?: string }>();
  useEffect(() => {
    let isWanted = true;
    const ask = async () => {
      const outcome = await review(texts).then(
        (offer) => ({ offer }),
        (error: unknown) => ({ fault: reasonOf(error) }),
      );
      if (isWanted) setLast({ texts, review, ...outcome });
    };
    const timer = setTimeout(() => void ask(), PAUSE);
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  }, [texts, review]);
  return last?.texts === texts && last.review === review ? last : {};
}

interface InputsProps {
  inputs: Input[];
  texts: string[];
  faults?: Offer["faults"];
  onChange: (texts: string[]) => void;
}

/** A field that is still empty is no mistake yet. */
export const Inputs = ({ inputs, texts, faults, onChange }: InputsProps) =>
  inputs.map(({ name, type, description, example }, index) => {
    const fault = texts[index] ? faults?.get(index) : undefined;
    return (
      <label key={index} className="chain-input" title={description}>
        <span>
          {name} <small>{type}</small>
        </span>
        <input
          value={texts[index] ?? ""}
          placeholder={type === "address" ? "0x…, or me" : example && `such as ${example}`}
          spellCheck={false}
          autoComplete="off"
          aria-invalid={fault !== undefined}
          onChange={({ target }) => onChange(texts.with(index, target.value))}
        />
        {fault && <em role="alert">{fault}</em>}
      </label>
    );
  });

export const Refusals = ({ of }: { of: (string | undefined)[] }) => (
  <ul className="refusals" aria-live="polite">
    {[...new Set(of)].map(
      (refusal) =>
        refusal && (
          <li key={refusal}>
            <SeverityIcon of="error" /> {refusal}
          </li>
        ),
    )}
  </ul>
);
