import { type Studio, studio, update } from "./store";

const KEY = "btw.theme";

const system = matchMedia("(prefers-color-scheme: dark)");

const systemTheme = () => (system.matches ? "dark" : "light");

function show(theme: Studio["theme"]): void {
  document.documentElement.dataset.theme = theme;
  update({ theme });
}

function chosenTheme(): Studio["theme"] | undefined {
  try {
    return (["light", "dark"] as const).find((theme) => theme === localStorage.getItem(KEY));
  } catch {
    return undefined;
  }
}

export function followSystemTheme(): void {
  const follow = () => show(chosenTheme() ?? systemTheme());
  system.addEventListener("change", follow);
  follow();
}

/** Switching back to the system's theme follows the system again. */
export function switchTheme(): void {
  const theme = studio().theme === "dark" ? "light" : "dark";
  show(theme);
  try {
    if (theme === systemTheme()) localStorage.removeItem(KEY);
    else localStorage.setItem(KEY, theme);
  } catch {
    // With storage blocked, the choice lasts as long as the page.
  }
}
