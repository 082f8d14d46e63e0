import type { Transition } from "../../net/net";
import type { Checks } from "./checks";
import type { Frame } from "./frame";
import type { Settlement } from "./settlement";

/** What the parts of one function share. */
export interface FunctionContext {
  transition: Transition;
  frame: Frame;
  checks: Checks;
  settlement: Settlement;
}
