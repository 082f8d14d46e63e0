import { SeverityIcon } from "../controls/SeverityIcon";
import { useStudio } from "../store/store";

export function ConversionReport() {
  const conversion = useStudio((state) => state.conversion);
  return (
    <>
      <p className="lead">{conversion?.summary}</p>
      <ul className="conversion" tabIndex={0} aria-label="Messages">
        {conversion?.problems.map(({ severity, line, message }, index) => (
          <li key={index}>
            <SeverityIcon of={severity} />
            <span className="lead">Line {line}</span>
            <span>{message}</span>
          </li>
        ))}
      </ul>
    </>
  );
}
