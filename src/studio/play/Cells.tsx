import type { PlayView } from "../../play/view";

const MOST_SHOWN = 300;

export function Cells({ marking }: Pick<PlayView, "marking">) {
  const all = marking.flatMap(({ place, cells }) => cells.map(({ keys, value }) => ({ cell: place + keys, value })));
  return (
    <dl className="cells">
      {all.slice(0, MOST_SHOWN).map(({ cell, value }) => (
        <div key={cell}>
          <dt>{cell}</dt>
          <dd>{value}</dd>
        </div>
      ))}
      {all.length > MOST_SHOWN && (
        <div>
          <dt>More cells</dt>
          <dd>{all.length - MOST_SHOWN}</dd>
        </div>
      )}
    </dl>
  );
}
