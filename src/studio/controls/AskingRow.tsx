interface Props {
  question: string;
  /** On the button that does it. */
  verb: string;
  onYes: () => void;
  onNo: () => void;
}

/** Stands in for a row of a list while its removal is to be confirmed. */
export const AskingRow = ({ question, verb, onYes, onNo }: Props) => (
  <li>
    <p className="grow">{question}</p>
    <button className="button" onClick={onYes}>
      {verb}
    </button>
    <button className="button" autoFocus onClick={onNo}>
      Keep
    </button>
  </li>
);
