import { useState } from "react";

interface Props {
  rates: ReadonlyMap<string, number>;
  onMove: (name: string, rate: number) => void;
  onCommit: (name: string, rate: number) => void;
}

const MOST_SLIDERS = 40;

export function Rates({ rates, ...handlers }: Props) {
  const [filter, setFilter] = useState("");
  const found = [...rates].filter(([name]) => name.toLowerCase().includes(filter.toLowerCase()));
  return (
    <>
      {(rates.size > MOST_SLIDERS || filter) && (
        <input
          aria-label="Find a transition"
          placeholder={`Find one of ${rates.size} transitions`}
          value={filter}
          onChange={({ target }) => setFilter(target.value)}
        />
      )}
      {found.slice(0, MOST_SLIDERS).map(([name, rate]) => (
        <Rate key={name} name={name} rate={rate} {...handlers} />
      ))}
    </>
  );
}

/** Rates differ by orders of magnitude, so a slider sets the exponent. Its left end is zero. */
const EXPONENTS = { least: -5, most: 3, step: 0.05 };

function Rate({ name, rate, onMove, onCommit }: Omit<Props, "rates"> & { name: string; rate: number }) {
  const [held, setHeld] = useState<number>();
  const rateAt = (exponent: number) => (exponent <= EXPONENTS.least ? 0 : Number((10 ** exponent).toPrecision(2)));
  const release = () => {
    if (held !== undefined) onCommit(name, rateAt(held));
    setHeld(undefined);
  };
  return (
    <div className="rate">
      <code title={name}>{name}</code>
      <input
        type="range"
        aria-label={`Rate of ${name}`}
        aria-valuetext={String(rate)}
        min={EXPONENTS.least}
        max={EXPONENTS.most}
        step={EXPONENTS.step}
        value={held ?? Math.max(EXPONENTS.least, Math.log10(Math.max(0, rate)))}
        onChange={({ target }) => {
          setHeld(target.valueAsNumber);
          onMove(name, rateAt(target.valueAsNumber));
        }}
        onPointerUp={release}
        onKeyUp={release}
        onBlur={release}
      />
      <NumberField label={`Exact rate of ${name}`} value={rate} onCommit={(typed) => onCommit(name, typed)} />
    </div>
  );
}

/** Takes a number from zero up, on Enter or when it is left. */
export function NumberField({
  label,
  value,
  onCommit,
}: {
  label: string;
  value: number;
  onCommit: (value: number) => void;
}) {
  const [typed, setTyped] = useState<string>();
  const isValid = typed === undefined || (typed.trim() !== "" && Number.isFinite(Number(typed)) && Number(typed) >= 0);
  const commit = () => {
    if (typed !== undefined && isValid) onCommit(Number(typed));
    setTyped(undefined);
  };
  return (
    <input
      className="number-field"
      inputMode="decimal"
      aria-label={label}
      aria-invalid={!isValid}
      title={isValid ? undefined : "A number from 0 up"}
      value={typed ?? value}
      onChange={({ target }) => setTyped(target.value)}
      onKeyDown={({ key }) => key === "Enter" && isValid && commit()}
      onBlur={commit}
    />
  );
}
