import { onceClosed } from "../controls/Menu";
import { update } from "../store/store";

export function close(then?: () => unknown): void {
  if (then) onceClosed(then);
  update({ dialog: undefined });
}
