import { complain, notify } from "../store/store";

export async function copyText(text: string, what: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    notify(`${what} is on the clipboard.`);
  } catch {
    complain(`${what} could not be copied: the browser does not allow it here.`);
  }
}
