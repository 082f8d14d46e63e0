import { check, type Checked } from "../language/check/check";
import type { SourceFile } from "../language/syntax/tree";
import { isError } from "../net/diagnostic";
import { nameClashes } from "../solidity/contract/names";
import { neverFiring } from "./firing";
import { trappedMoney } from "./money";
import { deploymentAndScenarios } from "./scenarios";
import { surprises } from "./surprises";
import { unusedParts } from "./unused";

/** All that can be said of a text without compiling it: the checker's findings, and the warnings that take a whole net. */
export function review(source: string | SourceFile): Checked {
  const checked = check(source);
  const clashes = checked.draft ? nameClashes(checked.draft) : [];
  const { net, file } = checked;
  const doubts = net
    ? [
        ...unusedParts(net, checked),
        ...neverFiring(net, file),
        ...trappedMoney(net, file),
        ...surprises(net, checked),
        ...deploymentAndScenarios(net),
      ]
    : [];
  const diagnostics = [...checked.diagnostics, ...clashes, ...doubts];
  return {
    ...checked,
    net: doubts.some(isError) ? undefined : net,
    diagnostics: diagnostics.sort((a, b) => a.span.start - b.span.start),
  };
}
