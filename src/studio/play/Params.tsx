import { useState } from "react";
import type { PlayView } from "../../play/view";
import { setParam } from "../store/play";

/** What the run is deployed with. The text's examples stay as they are. */
export const Params = ({ params }: Pick<PlayView, "params">) =>
  params.length > 0 && (
    <div className="params" role="group" aria-label="Deployed with">
      {params.map((param) => (
        <Param key={`${param.name} ${param.text}`} {...param} />
      ))}
    </div>
  );

function Param({ name, type, text }: PlayView["params"][number]) {
  const [fault, setFault] = useState<string>();
  return (
    <label title={`The param ${name}, of type ${type}`}>
      <code>{name}</code>
      <input
        defaultValue={text}
        spellCheck={false}
        aria-invalid={fault !== undefined}
        onKeyDown={({ key, currentTarget }) => key === "Enter" && currentTarget.blur()}
        onBlur={({ target: { value } }) =>
          value === text ? setFault(undefined) : void setParam(name, value).then(setFault)
        }
      />
      {fault && <em role="alert">{fault}</em>}
    </label>
  );
}
