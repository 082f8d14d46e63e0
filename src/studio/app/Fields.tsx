import { useId, type ChangeEvent } from "react";
import type { Field } from "../../service/pages/fields";

const INPUT_TYPES = new Map([
  ["number", "number"],
  ["email", "email"],
  ["date", "date"],
  ["datetime", "datetime-local"],
  ["password", "password"],
]);

/** A value as people read it. */
export function readable({ type }: Pick<Field, "type">, value = ""): string {
  if (type === "password") return "••••••";
  if (type === "checkbox") return value === "" ? "" : ["false", "0"].includes(value) ? "no" : "yes";
  const isMoment = ["date", "datetime"].includes(type) && /^\d{4}-\d\d-\d\dT/.test(value);
  if (!isMoment || Number.isNaN(Date.parse(value))) return value;
  return type === "date" ? new Date(value).toLocaleDateString() : new Date(value).toLocaleString();
}

interface Props {
  field: Field;
  value: string;
  onChange?: (value: string) => void;
  autoFocus?: boolean;
}

export function FieldRow(props: Props) {
  const { field, value } = props;
  const id = useId();
  if (field.type === "hidden") return null;
  if (!field.isEditable) {
    return (
      <div className="app-field" role="group" aria-labelledby={id}>
        <span id={id}>{field.label}</span>
        <span className="value">{readable(field, value) || "–"}</span>
      </div>
    );
  }
  return (
    <div className="app-field">
      <span>
        <label htmlFor={id}>{field.label}</label>
        {field.isRequired && <span aria-hidden> *</span>}
      </span>
      <Control {...props} id={id} />
    </div>
  );
}

function Control({
  field: { type, isRequired, placeholder, options },
  value,
  onChange,
  ...rest
}: Props & { id: string }) {
  const shared = { ...rest, required: isRequired };
  if (type === "checkbox") {
    return (
      <input
        {...shared}
        type="checkbox"
        checked={value === "true"}
        onChange={({ target }) => onChange?.(String(target.checked))}
      />
    );
  }
  const typed = {
    ...shared,
    value,
    onChange: ({ target }: ChangeEvent<{ value: string }>) => onChange?.(target.value),
  };
  if (type === "textarea") return <textarea {...typed} rows={2} placeholder={placeholder} />;
  if (type !== "select" || options.length === 0)
    return <input {...typed} type={INPUT_TYPES.get(type)} step="any" placeholder={placeholder} autoComplete="off" />;
  return (
    <select {...typed}>
      <option value="">{placeholder}</option>
      {options.map((option, index) => (
        <option key={index} value={option.value}>
          {option.label}
        </option>
      ))}
    </select>
  );
}
