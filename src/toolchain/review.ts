import { check, type Checked } from "../language/check/check";
import { nameClashes } from "../solidity/contract/names";

/** All that can be said of a text without compiling it: the checker's findings, and the generator's warnings. */
export function review(text: string): Checked {
  const checked = check(text);
  const clashes = checked.draft ? nameClashes(checked.draft) : [];
  return { ...checked, diagnostics: [...checked.diagnostics, ...clashes].sort((a, b) => a.span.start - b.span.start) };
}
