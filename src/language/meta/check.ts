import type { Span } from "../../net/diagnostic";
import type { Expression } from "../../net/expression";
import { type JsonObject, listIn, objectFrom, objectIn, textIn } from "../../net/json";
import type { Net } from "../../net/net";
import { readClaim } from "../check/claims";
import { asNumber } from "../check/convert";
import { Findings, MOST_SUGGESTIONS, replaceWith } from "../check/findings";
import type { SchemaScope } from "../check/scope";
import { closest, didYouMean } from "../suggest";
import { shorten } from "../syntax/cursor";
import { type MetaSyntax, type Name, textOf } from "../syntax/tree";
import { JsonDocument, type Path, showPath } from "./document";
import { inspectJson, type Named } from "./form";
import { META } from "./sections";

/** `meta` never affects the contract, so only broken JSON is an error. All else in it gets a warning. */
export function checkMeta([syntax, second]: MetaSyntax[], scope: SchemaScope): Pick<Net, "meta" | "objective"> {
  const { findings, file } = scope;
  if (second) findings.error("duplicate", second.json, "meta is given twice. Join the two objects.");
  if (!syntax) return { meta: objectFrom([]) };
  const document = new JsonDocument(textOf(file, syntax.json), syntax.json.start);
  for (const { code, span, message } of document.diagnostics) findings.error(code, span, message);
  const meta = objectIn(document.value);
  if (document.diagnostics.length > 0) return { meta };

  inspectJson(meta, META, {
    fault: (path, problem) => findings.warn("meta", document.spanAt(path), `${showPath(path)} ${problem}`),
    name(path, text, form, isKey) {
      const { start, end } = isKey ? document.keySpanAt(path) : document.spanAt(path);
      checkNamed({ text, span: { start: start + 1, end: end - 1 } }, form, path, scope);
    },
  });
  warnOfRepeatedViews(meta, document, findings);
  const hasObjective = textIn(objectIn(meta.simulation).objective)?.trim();
  return {
    meta,
    objective: hasObjective ? checkObjective(document.spanAt(["simulation", "objective"]), scope) : undefined,
  };
}

function checkNamed(name: Name, { of, isOpen }: { of: Named; isOpen?: boolean }, path: Path, scope: SchemaScope): void {
  const names = { place: scope.places, transition: scope.transitions, role: scope.roles }[of];
  if (names.has(name.text)) return scope.findings.refer(of, name);
  if (isOpen) return;
  const likely = scope.findings.diagnostics.length < MOST_SUGGESTIONS ? closest(name.text, names.keys()) : undefined;
  const message = `${showPath(path)} names ${shorten(name.text)}, which is not a ${of}.${didYouMean(likely)}`;
  scope.findings.warn("meta", name.span, message, ...(likely ? [replaceWith(name.span, likely)] : []));
}

function warnOfRepeatedViews(meta: JsonObject, document: JsonDocument, findings: Findings): void {
  const seen = new Set<string | undefined>();
  listIn(meta.views).forEach((view, index) => {
    const id = textIn(objectIn(view).id);
    if (id && seen.has(id))
      findings.warn("meta", document.spanAt(["views", index, "id"]), `views[${index}].id repeats ${shorten(id)}.`);
    seen.add(id);
  });
}

/** The expression inside a JSON string. Its escapes are replaced by text of the same length, so that offsets hold. */
function checkObjective({ start, end }: Span, scope: SchemaScope): Expression | undefined {
  const inside = scope.file.text
    .slice(start + 1, end - 1)
    .replace(/\\"(.*?)\\"/g, " '$1' ")
    .replace(/\\[nrt]/g, "  ");
  const { claim, findings } = readClaim(inside, scope, start + 1);
  const objective = asNumber(claim, "It", findings);
  const unknown = findings.accounts.find((name) => !scope.findings.accounts.includes(name));
  if (unknown !== undefined)
    findings.error("meta", { start, end }, `The net has no account called ${shorten(unknown)}.`);
  for (const { span, message, fixes = [] } of findings.diagnostics)
    scope.findings.warn("meta", span, `simulation.objective: ${message}`, ...fixes);
  scope.findings.references.push(...findings.references);
  return findings.errorCount === 0 ? objective : undefined;
}
