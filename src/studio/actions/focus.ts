// Keys belong to the pane that has the focus.

const OWN_KEYS = "input, textarea, select, [contenteditable], .monaco-editor, [role=dialog], [role=menu]";

export const hasOwnKeys = (target: EventTarget | null) =>
  target instanceof Element && target.closest(OWN_KEYS) !== null;

export const isCleanField = (target: EventTarget | null) =>
  target instanceof Element && target.matches(".inspector :is([data-clean=true], select, [type=checkbox])");

/** The header has no keys of its own, and the focus falls to the body when its node is deleted or renamed. */
export function isOnCanvas(target: EventTarget | null): boolean {
  if (target === document.body) return true;
  return (
    target instanceof Element &&
    target.closest(".canvas, .header") !== null &&
    !hasOwnKeys(target) &&
    !target.closest(".inspector")
  );
}

/** The text pane takes the Tab key, so there is another way from pane to pane. */
export function focusNextPane(): void {
  const stops = [
    ".text-pane :is(textarea.inputarea, .native-edit-context)",
    ".surface",
    ".bottom-panel [aria-selected=true]",
  ];
  const here = [".text-pane", ".canvas", ".bottom-panel"].findIndex((pane) => document.activeElement?.closest(pane));
  for (let step = 1; step <= stops.length; step++) {
    const stop = document.querySelector<HTMLElement>(stops[(here + step) % stops.length] ?? "");
    stop?.focus();
    if (stop === document.activeElement) return;
  }
}
