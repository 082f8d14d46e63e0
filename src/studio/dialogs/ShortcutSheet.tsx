import type { Action } from "../actions/action";
import { ACTION_GROUPS } from "../actions/actions";
import { Keys } from "../controls/Keys";

type Row = [what: string, keys: string];

const POINTER: Row[] = [
  ["New place", "Double-click"],
  ["New transition", "Shift+double-click"],
  ["Draw an arc", "Drag from a rim"],
  ["Rename, or edit a weight", "Double-click it"],
  ["Select more", "Shift+click"],
  ["Move off the grid", "Alt+drag"],
  ["Pan", "Scroll, Space+drag"],
  ["Zoom", "Ctrl+scroll, pinch"],
  ["Next node or arc", "Tab"],
  ["Nudge; with Shift, further", "Arrows"],
];

const TEXT: Row[] = [
  ["Suggest", "Ctrl+Space"],
  ["Take the suggestion", "Tab"],
  ["Quick fix", "Mod+."],
  ["Rename everywhere", "F2"],
  ["Go to the definition", "F12"],
  ["Find the uses", "Shift+F12"],
  ["Outline", "Mod+Shift+O"],
  ["Next problem", "F8"],
  ["Comment out", "Mod+/"],
];

const rowsOf = (group: Record<string, Action>) =>
  Object.values(group).flatMap(({ title, keys }): Row[] => (keys?.[0] ? [[title, keys[0]]] : []));

export function ShortcutSheet() {
  const groups = [
    ["On the canvas", POINTER] as const,
    ...Object.entries(ACTION_GROUPS).map(([title, group]) => [title, rowsOf(group)] as const),
    ["In the text", TEXT] as const,
  ];
  return (
    <div className="shortcuts" tabIndex={0} role="group" aria-label="All shortcuts">
      <div>
        {groups.map(([title, rows]) => (
          <section key={title}>
            <h3>{title}</h3>
            <dl>
              {rows.map(([what, keys]) => (
                <div key={what}>
                  <dt>{what}</dt>
                  <dd>
                    <Keys of={keys} />
                  </dd>
                </div>
              ))}
            </dl>
          </section>
        ))}
      </div>
    </div>
  );
}
