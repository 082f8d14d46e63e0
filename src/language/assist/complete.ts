import type { Checked } from "../check/check";
import { ownersFunctions } from "../check/scenarios";
import { completeMeta } from "../meta/complete";
import { ofKind } from "../syntax/tree";
import { inTransition, inView } from "./complete-body";
import { inSchema, inSignature } from "./complete-declaration";
import { inScenario } from "./complete-scenario";
import { type Completion, type Names, namesIn } from "./completion";
import { type Context, contextAt } from "./context";
import { deploymentValuesAt, keywords, placeItem, types, transitionCall } from "./values";
import { MODIFIERS, OUTSIDE_VIEW, SCHEMA, UNIT_WORDS } from "./vocabulary";

/** What can be written at `offset`, the likeliest first. */
export function complete(checked: Checked, offset: number): Completion[] {
  const { file, draft } = checked;
  const context = contextAt(file.text, offset);
  const names = namesIn(checked);
  const meta = ofKind(file.schema?.body, "meta").find(({ json }) => json.start < offset && offset < json.end);
  if (meta) return completeMeta(file.text, meta.json.start, offset, names);
  switch (context?.block.kind) {
    case undefined:
    case "meta":
      return [];
    case "file":
      return context.line.length === 0 && !file.schema ? keywords([SCHEMA]) : [];
    case "schema":
      return inSchema(context, names);
    case "struct":
      return context.line.at(-1) === ":" ? types(names) : [];
    case "event":
      return context.line.at(-1) === ":"
        ? types(names)
        : context.line.at(-2) === ":"
          ? keywords([MODIFIERS.indexed])
          : [];
    case "initial":
    case "entries":
      return inInitialState(context, names);
    case "transition":
      return inTransition(context, names, context.block.name);
    case "view":
      return inView(context, names, context.block.name);
    case "outside":
      return context.line.length === 0 ? keywords([OUTSIDE_VIEW]) : inSignature(context.line, names);
    case "scenario":
      return inScenario(
        context,
        names,
        (draft ? ownersFunctions(draft) : []).map(({ callee, parameters }) =>
          transitionCall({ name: callee, description: "", parameters }),
        ),
      );
  }
}

function inInitialState(context: Context, names: Names): Completion[] {
  const { block, line, open } = context;
  const isInValue = open.length > 0 || /^(\*\*|[-+*/%?:])$/.test(line.at(-1) ?? "");
  if (block.kind === "initial" && !isInValue) {
    const places = names.places
      .filter(({ money }) => !money)
      .map((place) => ({
        ...placeItem(place),
        snippet: `${place.name}: ${place.keys.length > 0 ? "{ $0 }" : "$0"}`,
      }));
    return [...places, ...(/^\d/.test(line.at(-1) ?? "") ? keywords(UNIT_WORDS) : [])];
  }
  const place =
    block.kind === "initial" && line.at(-1) === ":" && names.places.find(({ name }) => name === line.at(-2));
  return deploymentValuesAt(context, names).filter(({ type }) => !place || type?.kind === place.cell.kind);
}
