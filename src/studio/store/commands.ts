// Gestures and forms change the text through commands, which the language worker turns into edits, one at a time.
import { arcId } from "../../language/arc-id";
import type { Command, Outcome } from "../../language/edit/commands";
import type { Effects } from "../../language/edit/session";
import { redone, undone, type Group } from "./history";
import { withReading } from "./reading";
import { complain, notify, reasonOf, studio, update, type Selection } from "./store";
import { changed, edited } from "./text";
import { language } from "./workers";

let queue: Promise<unknown> = Promise.resolve();
let waiting = 0;

/** Runs `work` once the commands before it have landed, and at once if there are none. */
export function inTurn<Result>(work: () => Result | Promise<Result>): Promise<Result> {
  const result = waiting++ === 0 ? (async () => work())() : queue.then(work);
  queue = result.catch(() => {}).then(() => waiting--);
  return result;
}

/** A function is called when its turn comes, and so sees what the commands before it did. */
type Plan = Command[] | (() => Command[] | Promise<Command[]>);

function attempt(plan: Plan, group?: Group): Promise<Outcome> {
  return inTurn(async () => {
    try {
      return await land(typeof plan === "function" ? await plan() : plan, group);
    } catch (error) {
      return { refusal: `Nothing was changed. ${reasonOf(error)}` };
    }
  });
}

export async function run(plan: Plan, group?: Group): Promise<Outcome> {
  const outcome = await attempt(plan, group);
  if ("refusal" in outcome) complain(outcome.refusal);
  return outcome;
}

/** For a form: resolves to the reason if the commands are refused. */
export const refusalOf = async (plan: Plan, group?: Group) => {
  const outcome = await attempt(plan, group);
  return "refusal" in outcome ? outcome.refusal : undefined;
};

const MOST_YOUNG = 6;

/** Edits fit only the text that they were computed for. If a key was typed meanwhile, they are computed again. */
async function land(commands: Command[], group?: Group): Promise<Outcome> {
  for (;;) {
    const { text, version, reading, selection, detail } = studio();
    const outcome = await language.ask((worker) => worker.edit(text, commands, reading.placement, detail));
    if (studio().version !== version) continue;
    if ("refusal" in outcome || outcome.change.length === 0) return outcome;

    if (outcome.renamed) renames.set(outcome.renamed.from, outcome.renamed.to);
    const next = edited(outcome.change, group);
    const read = withReading(outcome.reading, next.text, next.version);
    const isUndisturbed = studio().selection.serial === selection.serial;
    const made = commands.some(([name]) => name === "addNode") ? (outcome.nodes ?? []) : [];
    const young = [
      ...studio().young.map((name) => (name === outcome.renamed?.from ? outcome.renamed.to : name)),
      ...made,
    ];
    update({
      ...next,
      ...read,
      young: young.slice(-MOST_YOUNG),
      selection: selectionAfter(outcome, isUndisturbed) ?? read.selection,
    });
    if (outcome.notice) notify(outcome.notice);
    return outcome;
  }
}

function selectionAfter({ nodes, arcs, renamed }: Effects, isUndisturbed: boolean): Selection | undefined {
  const { selection } = studio();
  if (renamed)
    return { ...selection, nodes: selection.nodes.map((name) => (name === renamed.from ? renamed.to : name)) };
  if (!isUndisturbed || (!nodes && !arcs)) return undefined;
  const made = { nodes: nodes ?? [], arcs: arcs?.map(arcId) ?? [] };
  const isSame = String([made.nodes, made.arcs]) === String([selection.nodes, selection.arcs]);
  return isSame ? selection : { ...made, serial: selection.serial + 1, isNew: true };
}

const renames = new Map<string, string>();

/** A gesture may begin on a node whose new name is still on its way. */
export const presentName = (name: string) =>
  name.includes(" ") || studio().reading.placement.shown.has(name) ? name : (renames.get(name) ?? name);

function travel(direction: typeof undone): void {
  void inTurn(() => {
    const [history, change] = direction(studio().history) ?? [];
    if (history && change) update({ ...changed(change, history, "history"), inlineEdit: undefined });
  });
}

export const undo = () => travel(undone);

export const redo = () => travel(redone);
