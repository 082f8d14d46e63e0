import { complain } from "../store/store";
import { openText } from "./current";

/** Resolves to whether the address held a net. It is taken out of the address, which would soon be out of date. */
export async function openLink(): Promise<boolean> {
  const { hash, pathname, search } = location;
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
