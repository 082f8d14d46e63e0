import { ADDRESS } from "../../net/types";
import { isName } from "../syntax/lex";
import type { Completion, Names } from "./completion";
import type { Context } from "./context";
import { claimValuesAt, errorItems, keywords, outsideItems, transitionCall, variableItem } from "./values";
import { STEP_WORDS } from "./vocabulary";

/** `ownersFunctions` are those that the contract has besides its transitions. */
export function inScenario(context: Context, names: Names, ownersFunctions: Completion[]): Completion[] {
  const { line, open } = context;
  const accounts = accountItems(names);
  if (line.length === 0) {
    const callers = accounts.map((account) => ({ ...account, snippet: `${account.label}: $0` }));
    const answers = outsideItems(names).map((view) => ({ ...view, snippet: `${view.snippet} = $0` }));
    return [...callers, ...keywords([STEP_WORDS.wait, STEP_WORDS.expect]), ...answers];
  }
  if (line[1] !== ":") return claimValuesAt(context, names, accounts);
  if (line.length === 2) return [...names.transitions.map(transitionCall), ...ownersFunctions];
  if (line.includes("fails")) return line.at(-1) === "(" ? errorItems(names) : [];
  if (open.length > 0 || line.at(-1) === "pays") return claimValuesAt(context, names, accounts);
  if (!line.includes("pays")) return keywords([STEP_WORDS.pays, STEP_WORDS.fails]);
  return [...keywords([STEP_WORDS.fails]), ...claimValuesAt(context, names, [])];
}

function accountItems({ accounts, guests }: Names): Completion[] {
  const others = [...new Set([...accounts, ...guests, "alice", "bob"])].filter(
    (name) => name !== "deployer" && isName(name),
  );
  return [
    variableItem("local", "owner", ADDRESS, "The account that deployed the contract."),
    ...others.map((name) => variableItem("local", name, ADDRESS)),
  ];
}
