// The parts that the forms are made of. Each runs commands, and shows a refusal or the checker's messages beside itself.
import { Plus, X } from "lucide-react";
import { type KeyboardEvent, type ReactNode, useId, useRef, useState } from "react";
import { useShallow } from "zustand/shallow";
import type { Command } from "../../language/edit/commands";
import { MONEY_TYPES } from "../../language/syntax/cursor";
import { type Span, touches } from "../../net/diagnostic";
import { TYPES } from "../../net/types";
import { IconButton } from "../controls/IconButton";
import { SeverityIcon } from "../controls/SeverityIcon";
import { focusCanvas } from "../graph/viewport";
import { Fixes } from "../problems/ProblemsPanel";
import { allProblems } from "../store/build";
import { refusalOf, run } from "../store/commands";
import { complain, useStudio } from "../store/store";

/** The problems that start within `at`, except those within `except`, which are shown elsewhere. */
export function Messages({ at, except = [] }: { at: Span | undefined; except?: (Span | undefined)[] }) {
  const isIn = (span: Span | undefined, offset: number) => span !== undefined && touches(span, offset);
  const problems = useStudio(
    useShallow((state) =>
      allProblems(state).filter(({ span }) => isIn(at, span.start) && !except.some((other) => isIn(other, span.start))),
    ),
  );
  return problems.map((problem, index) => (
    <div key={index} className="field-message">
      <SeverityIcon of={problem.severity} />
      <div>
        <p>{problem.message}</p>
        <Fixes of={problem} />
      </div>
    </div>
  ));
}

interface TextProps {
  label: string;
  value: string;
  change: (value: string) => Command[];
  placeholder?: string;
  suggestions?: string[];
  /** Prose, on several lines. Otherwise it is a piece of `.btw`. */
  isProse?: boolean;
}

/** Takes effect on Enter, or when it loses the focus. What is refused stays in the field. */
export function TextInput({ label, value, change, placeholder, suggestions, isProse }: TextProps) {
  const [draft, setDraft] = useState<string>();
  const [refusal, setRefusal] = useState<string>();
  const sent = useRef<string>(undefined);
  const id = useId();

  async function commit(element: HTMLElement) {
    if (draft === undefined || draft === sent.current) return;
    sent.current = draft;
    const reason = draft === value ? undefined : await refusalOf(change(draft));
    if (reason && !element.isConnected) complain(reason);
    setRefusal(reason);
    if (!reason) setDraft((now) => (now === draft ? undefined : now));
  }

  function onKeyDown(event: KeyboardEvent<HTMLElement>) {
    if (event.key === "Enter" && !event.shiftKey) {
      event.preventDefault();
      void commit(event.currentTarget);
    }
    if (event.key === "Escape" && draft !== undefined) {
      event.stopPropagation();
      setDraft(undefined);
      setRefusal(undefined);
    }
  }

  const Tag = isProse ? "textarea" : "input";
  return (
    <>
      <Tag
        className={isProse ? "prose" : "code"}
        aria-label={label}
        aria-invalid={refusal !== undefined}
        aria-describedby={refusal && `${id}refusal`}
        data-clean={draft === undefined}
        value={draft ?? value}
        placeholder={placeholder}
        list={suggestions && id}
        spellCheck={!!isProse}
        autoCapitalize="off"
        autoComplete="off"
        onChange={({ target }) => {
          sent.current = undefined;
          setDraft(target.value);
        }}
        onBlur={({ currentTarget }) => void commit(currentTarget)}
        onKeyDown={onKeyDown}
      />
      {suggestions && (
        <datalist id={id}>
          {suggestions.map((suggestion) => (
            <option key={suggestion} value={suggestion} />
          ))}
        </datalist>
      )}
      {refusal && (
        <div id={`${id}refusal`} className="field-message" role="alert">
          <SeverityIcon of="error" />
          <p>{refusal}</p>
        </div>
      )}
    </>
  );
}

interface SelectProps {
  label: string;
  value: string;
  options: string[];
  /** What to show for an option, if not the option itself. */
  titleOf?: (option: string) => string;
  change: (value: string) => Command[];
}

export function Select({ label, value, options, titleOf = String, change }: SelectProps) {
  return (
    <select className="code" aria-label={label} value={value} onChange={({ target }) => void run(change(target.value))}>
      {[...new Set([...options, value])].map((option) => (
        <option key={option} value={option}>
          {titleOf(option)}
        </option>
      ))}
    </select>
  );
}

/** `also` are the kinds of type that the field takes besides the plain ones. */
export function TypeSelect({
  also = [],
  ...props
}: Omit<SelectProps, "options"> & { also?: ("struct" | "array" | "money")[] }) {
  const structs = useStudio((state) => state.reading.outline?.structs);
  const own = also.includes("struct") ? (structs?.map(({ name }) => name.text) ?? []) : [];
  const [usual, rare] = [[...TYPES.keys()].slice(0, USUAL_TYPES), [...TYPES.keys()].slice(USUAL_TYPES)];
  const arrays = also.includes("array")
    ? [...usual.filter((type) => type !== "amount"), ...own].map((type) => `${type}[]`)
    : [];
  return (
    <Select
      {...props}
      options={[...usual, ...own, ...(also.includes("money") ? MONEY_TYPES : []), ...arrays, ...rare]}
    />
  );
}

const USUAL_TYPES = 8;

/** A list whose choices each add something. */
export function AddSelect({ label, options }: { label: string; options: [title: string, commands: Command[]][] }) {
  if (options.length === 0) return null;
  return (
    <select
      className="add"
      aria-label={label}
      value=""
      onChange={({ target }) => void run(options[Number(target.value)]?.[1] ?? [])}
    >
      <option value="" disabled>
        + {label}…
      </option>
      {options.map(([title], index) => (
        <option key={title} value={index}>
          {title}
        </option>
      ))}
    </select>
  );
}

export function Checkbox({
  label,
  name,
  checked,
  change,
}: {
  label: string;
  name?: string;
  checked: boolean;
  change: (on: boolean) => Command[];
}) {
  // It shows the click at once, and the text's answer when that has come.
  const [wanted, setWanted] = useState<boolean>();
  return (
    <label className="checkbox">
      <input
        type="checkbox"
        aria-label={name}
        checked={wanted ?? checked}
        onChange={({ target }) => {
          setWanted(target.checked);
          void run(change(target.checked)).then(() => setWanted(undefined));
        }}
      />
      {label}
    </label>
  );
}

export function AddButton({ label, commands }: { label: string; commands: Command[] }) {
  return (
    <button className="button quiet add" onClick={() => void run(commands)}>
      <Plus /> {label}
    </button>
  );
}

export function RemoveButton({ label, commands }: { label: string; commands: Command[] }) {
  async function remove(button: HTMLElement) {
    const form = button.closest<HTMLElement>(".inspector");
    await run(commands);
    // The button may be gone, and the next key must not reach the canvas by surprise.
    if (form?.isConnected) form.focus();
    else focusCanvas();
  }
  return <IconButton icon={X} label={label} onClick={({ currentTarget }) => void remove(currentTarget)} />;
}

export function Section({ title, hint, children }: { title: string; hint?: string; children: ReactNode }) {
  return (
    <section className="field">
      <h3>{title}</h3>
      {children}
      {hint && <p className="field-hint">{hint}</p>}
    </section>
  );
}

/** What is seldom needed stays out of sight until it is there. It never closes by itself, which would take the focus away. */
export function Disclosure({ title, isInUse, children }: { title: string; isInUse: boolean; children: ReactNode }) {
  const [wasInUse, setWasInUse] = useState(isInUse);
  if (isInUse && !wasInUse) setWasInUse(true);
  return (
    <details open={wasInUse || undefined}>
      <summary>{title}</summary>
      <div className="field">{children}</div>
    </details>
  );
}

export const Row = ({ children }: { children: ReactNode }) => <div className="field-row">{children}</div>;
