// Keys are written as "Mod+Shift+Z". Mod is Command on a Mac, and Ctrl elsewhere.

const IS_MAC = /Mac|iPhone|iPad/.test(navigator.userAgent);

export function keysOf(event: KeyboardEvent): string {
  // On a layout with no Latin letters, the key's position stands in.
  const typed = /^[^ -~]$/.test(event.key) ? (/^Key(.)$/.exec(event.code)?.[1] ?? event.key) : event.key;
  const isSymbol = /^[^a-z]$/i.test(typed);
  const held = [
    (IS_MAC ? event.metaKey : event.ctrlKey) && "Mod",
    (IS_MAC ? event.ctrlKey : event.metaKey) && "Other",
    event.altKey && "Alt",
    // Which symbols need Shift depends on the layout.
    event.shiftKey && !isSymbol && "Shift",
  ];
  return [...held.filter(Boolean), typed.length === 1 ? typed.toUpperCase() : typed].join("+");
}

export const showKeys = (keys: string) =>
  keys
    .replace("Mod+", IS_MAC ? "⌘" : "Ctrl+")
    .replace("Alt+", IS_MAC ? "⌥" : "Alt+")
    .replace("Escape", "Esc");
