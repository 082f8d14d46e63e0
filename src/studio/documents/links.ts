import { complain } from "../store/store";
import { openText } from "./current";

/** In sessionStorage, while this tab edits a file. */
const TOKEN_KEY = "btw.token";

function hasToken(): boolean {
  try {
    return sessionStorage.getItem(TOKEN_KEY) !== null;
  } catch {
    return false;
  }
}

/** Resolves to whether the address held a net, or the token of a file. It is taken out of the address, which would soon be out of date. */
export async function openLink(): Promise<boolean> {
  const { hash, pathname, search } = location;
  if (hash.startsWith("#file=") || (!hash.startsWith("#net=") && hasToken()))
    return (await import("./file")).openFile(TOKEN_KEY);
  if (!hash.startsWith("#net=")) return false;
  const shared = (await import("../../formats/link")).fromFragment(hash);
  if ("problem" in shared) {
    complain(shared.problem);
    return false;
  }
  await openText(shared.text);
  history.replaceState(null, "", pathname + search);
  return true;
}
